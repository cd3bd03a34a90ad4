package dev.resourcemon.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  /** Each step is a type and the field that leads on. */
  private static String chainFromOrders(String... steps) {
    List<Reference> path = new ArrayList<>();
    path.add(new Reference("java.lang.Class", "LOG", "Class Name: shop.Orders"));
    for (String step : steps) {
      String[] words = (step + " ").split(" ", -1);
      path.add(new Reference(words[0], words[1], ""));
    }
    return Reference.chain("", path).replace("\u2192", ">");
  }

  @Test
  void aShortChainIsWhole() {
    assertThat(
            chainFromOrders("a.Log all", "java.util.ArrayList data", "java.lang.Object[]", "int[]"))
        .isEqualTo("Orders.LOG > Log.all > ArrayList > int[]");
  }

  @Test
  void aLongChainKeepsTheFieldsThatHoldCollections() {
    assertThat(
            chainFromOrders(
                "a.Logger parent",
                "a.Logger aai",
                "a.Attachable appenders",
                "java.util.concurrent.CopyOnWriteArrayList array",
                "java.lang.Object[]",
                "a.ListAppender list",
                "java.util.ArrayList data",
                "java.lang.Object[]",
                "a.Event message",
                "java.lang.String value",
                "byte[]"))
        .isEqualTo(
            "Orders.LOG > ... > Attachable.appenders > ListAppender.list > Event.message > byte[]");
  }
}
