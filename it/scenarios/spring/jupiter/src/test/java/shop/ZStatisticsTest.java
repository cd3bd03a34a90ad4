package shop;

import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate;
import org.springframework.test.util.ReflectionTestUtils;

/** Writes down what Spring itself says of its cache, and the order of eviction. */
public class ZStatisticsTest {
  @Test
  public void writes() throws Exception {
    Object cache =
        ReflectionTestUtils.getField(
            DefaultCacheAwareContextLoaderDelegate.class, "defaultContextCache");
    StringBuilder text = new StringBuilder(cache.toString().replaceFirst("@\\w+", ""));
    for (Object key : ((Map<?, ?>) ReflectionTestUtils.getField(cache, "contextMap")).keySet()) {
      text.append("\n").append(((MergedContextConfiguration) key).getTestClass().getName());
    }
    Files.write(
        java.nio.file.Paths.get("target/statistics.txt"), text.toString().getBytes("UTF-8"));
  }
}
