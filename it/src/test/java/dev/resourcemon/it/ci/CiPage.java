package dev.resourcemon.it.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.resourcemon.it.installing.FreshMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pipelines of docs/ci.md, so that the tests run what users copy. */
final class CiPage {
  private CiPage() {}

  static JsonNode firstYamlUnder(String heading) throws IOException {
    String page = Files.readString(FreshMachine.CHECKOUT.resolve("docs/ci.md"));
    Matcher block = Pattern.compile("(?s)## " + heading + "\n.*?```yaml\n(.*?)```").matcher(page);
    assertThat(block.find()).as("a block of YAML under %s", heading).isTrue();
    return Job.yaml(block.group(1));
  }
}
