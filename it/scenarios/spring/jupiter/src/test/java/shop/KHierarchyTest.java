package shop;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.ContextHierarchy;
import org.springframework.test.context.junit.jupiter.SpringExtension;

@ExtendWith(SpringExtension.class)
@ContextHierarchy({
  @ContextConfiguration(classes = KHierarchyTest.Parent.class),
  @ContextConfiguration(classes = App.class)
})
class KHierarchyTest {
  @Configuration
  static class Parent {}

  @Test
  void runs() {}
}
