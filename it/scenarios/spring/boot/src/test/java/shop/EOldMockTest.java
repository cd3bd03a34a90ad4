package shop;

import org.springframework.boot.test.mock.mockito.MockBean;

@SuppressWarnings("removal")
class EOldMockTest extends CPlainTest {
  @MockBean App.Billing billing;
}
