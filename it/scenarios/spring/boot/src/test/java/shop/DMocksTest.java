package shop;

import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;

class DMocksTest extends CPlainTest {
  @MockitoBean App.Mail mail;
  @MockitoSpyBean App.Billing billing;
}
