package shop;

import org.springframework.test.context.bean.override.convention.TestBean;

class COwnBeanTest extends Base {
  @TestBean App.Mail mail;

  static App.Mail mail() {
    return new App.Mail() {};
  }
}
