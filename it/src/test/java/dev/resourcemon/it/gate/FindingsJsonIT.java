package dev.resourcemon.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Scenario;
import dev.resourcemon.it.support.Tools;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What real builds leave for machines: findings.json, and annotations on GitHub. */
class FindingsJsonIT {
  private static final String CART_TEST = "cart/src/test/java/shop/CartTest.java";

  private final Scenario gate = Scenario.of("gate");

  private Mvn onGitHub(String... arguments) {
    return gate.mvn(arguments)
        .env("GITHUB_ACTIONS", "true")
        .env("GITHUB_WORKSPACE", gate.directory().getParent().toString());
  }

  private JsonNode findings() throws IOException {
    JsonNode json = new ObjectMapper().readTree(gate.read("target/resource-mon/findings.json"));
    DocumentedSchema.check(json);
    return json;
  }

  private int lineOf(String text) {
    List<String> lines = gate.read(CART_TEST).lines().map(String::strip).toList();
    assertThat(lines).contains(text);
    return lines.indexOf(text) + 1;
  }

  static JsonNode only(JsonNode array, String field, String value) {
    List<JsonNode> found =
        array.valueStream().filter(each -> each.path(field).asText().equals(value)).toList();
    assertThat(found).as("%s %s in %s", field, value, array).hasSize(1);
    return found.get(0);
  }

  @Test
  void aFailedGateIsInTheFileAndOnItsLineWithTheSummaryAndTheReportOff() throws IOException {
    Build build =
        onGitHub("verify", "-Pbudgets", "-Dworse")
            .with("-DresourceMon.summary=false", "-DresourceMon.report=false")
            // It puts a prefix before what goes to System.out.
            .home(Tools.maven("4.0.0-rc-5"))
            .run()
            .assertRed();

    JsonNode json = findings();
    assertThat(json.get("version").asInt()).isEqualTo(1);
    assertThat(json.get("exit_status").asInt()).isEqualTo(3);
    assertThat(json.get("gate"))
        .extracting(each -> each.get("module").asText() + " " + each.get("verdict").asText())
        .containsExactly(
            "scenario:gate nothing_judged",
            "scenario:gate-cart failed",
            "scenario:gate-stock not_run");
    JsonNode over = only(json.at("/gate/1/violations"), "measure", "allocation");
    assertThat(over.get("test").asText()).isEqualTo("shop.CartTest#fills");
    assertThat(over.get("class").asText()).isEqualTo("shop.CartTest");
    assertThat(over.get("limit").asLong()).isEqualTo(30_000_000);
    assertThat(over.get("value").asLong()).isBetween(40_000_000L, 42_000_000L);
    assertThat(over.at("/source/file").asText()).isEqualTo(CART_TEST);
    assertThat(over.at("/source/line").asInt()).isEqualTo(lineOf("void fills() {"));
    JsonNode kept = only(json.get("findings"), "kind", "kept_heap");
    assertThat(kept.get("class").asText()).isEqualTo("shop.CartTest");
    assertThat(kept.get("value").asLong()).isBetween(37_000_000L, 44_000_000L);
    assertThat(kept.at("/source/line").asInt()).isEqualTo(lineOf("class CartTest {"));

    String place = "file=gate/" + CART_TEST + ",line=";
    assertThat(build.log().lines())
        .anyMatch(line -> line.startsWith("::error " + place + lineOf("void fills() {") + ","))
        .anyMatch(
            line ->
                line.startsWith(
                    "::warning " + place + lineOf("class CartTest {") + ",title=Kept heap"));
  }

  @Test
  void aProfileNamesTheLineOfTheCauseAndAnnotationsCanBeTurnedOff() throws IOException {
    Build build =
        onGitHub("test", "-pl", ".,cart", "-Dworse", "-DresourceMon.profile")
            .with("-DresourceMon.annotations=false")
            .run()
            .assertGreen();

    JsonNode json = findings();
    assertThat(json.get("gate")).isEmpty();
    JsonNode allocation = only(json.get("findings"), "kind", "allocation");
    assertThat(allocation.at("/cause_source/file").asText()).isEqualTo(CART_TEST);
    assertThat(allocation.at("/cause_source/line").asInt()).isEqualTo(lineOf("void fills() {") + 1);
    assertThat(build.log().lines()).noneMatch(line -> line.startsWith("::"));
  }
}
