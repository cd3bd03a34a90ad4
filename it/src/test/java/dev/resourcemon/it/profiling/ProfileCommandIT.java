package dev.resourcemon.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Rows;
import dev.resourcemon.it.support.Scenario;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the commands that ordinary builds print. */
class ProfileCommandIT {
  private static final String LEAD = "To see why: mvn ";
  private static final String APART = "To tell the classes apart: mvn ";

  private final Scenario reactor = Scenario.of("reactor");

  @Test
  void aFindingLeadsToANestedParameterizedTestOfOneModule() {
    reactor.write(
        "stock/src/test/java/shop/CountTest.java",
        """
        package shop;
        class CountTest {
          @org.junit.jupiter.api.Nested class Yearly {
            @org.junit.jupiter.params.ParameterizedTest
            @org.junit.jupiter.params.provider.ValueSource(ints = {1, 2000})
            void counts(int millis) throws Exception { Thread.sleep(millis); }
            @org.junit.jupiter.api.Test void countsNothing() {}
          }
        }
        """);

    Build ordinary =
        reactor
            .mvn(
                "test",
                Rows.TO_FILE,
                "-pl",
                "stock",
                "-DargLine=-Xlog:class+load:file=fork.classes")
            .env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:class+load:file=maven.classes")
            .run()
            .assertGreen();

    for (String loaded :
        List.of(reactor.read("stock/fork.classes"), reactor.read("maven.classes"))) {
      assertThat(loaded.lines()).anyMatch(line -> line.contains(" dev.resourcemon.internal."));
      assertThat(
              loaded
                  .lines()
                  .filter(
                      line ->
                          line.matches(
                              ".* (jdk\\.jfr\\.|dev\\.resourcemon\\S*(\\.profile\\.|Profil(er|ing|eData))).*")))
          .isEmpty();
    }
    assertThat(ordinary.log()).contains(" '-Dtest=shop.CountTest$Yearly#counts' ");
    Build profiled =
        reactor
            .mvn(printedBy(ordinary))
            .with("-Dtinybird.file=profiled.ndjson")
            .run()
            .assertGreen();
    assertThat(new Rows(reactor.rows("profiled.ndjson")).column("test_nodeid"))
        .containsExactly(
            "shop.CountTest$Yearly#counts(int)[1]", "shop.CountTest$Yearly#counts(int)[2]");
    assertThat(profiled.log()).contains("% sleeping at shop.CountTest$Yearly.counts:6");
  }

  @Test
  void aFailedCheckLeadsToAnIntegrationTestAndAProfiledOneSkipsTheBaseline() {
    reactor.write(
        "cart/src/test/java/shop/PayIT.java",
        "package shop; class PayIT { @org.junit.jupiter.api.Test void pays() throws Exception { Thread.sleep(1500); } }");
    reactor.edit(
        "cart/pom.xml",
        "<plugins>",
        """
        <plugins><plugin>
          <groupId>dev.resourcemon</groupId><artifactId>resource-mon-maven-plugin</artifactId>
          <executions><execution><goals><goal>check</goal></goals></execution></executions>
          <configuration><budgets><budget><duration>1s</duration></budget></budgets></configuration>
        </plugin>""");

    Build failed =
        reactor.mvn("verify", "-DresourceMon.summary=false", "-Dtest=CartTest").run().assertRed();

    Build profiled =
        reactor
            .mvn(printedBy(failed))
            .with(Rows.TO_FILE, "-DresourceMon.baseline=missing.ndjson", "-DresourceMon.warnOnly")
            .run()
            .assertGreen();
    assertThat(Rows.of(reactor).column("test_nodeid"))
        .contains("shop.PayIT#pays")
        .noneMatch(id -> id.matches("shop.(Checkout|Price|Shelf).*"));
    assertThat(profiled.log())
        .contains(
            "% sleeping at shop.PayIT.pays:1",
            "does not compare with the baseline", "went over a limit")
        .doesNotContain("missing.ndjson", LEAD);
  }

  @Test
  void aPortLeadsToTheLineThatOpenedIt() {
    Scenario scenario = Scenario.of("known-origins");
    Build ordinary =
        scenario.mvn("test", Rows.TO_FILE, "-Dtest=FListensTest,GTidyTest").run().assertGreen();

    Build profiled = scenario.mvn(printedBy(ordinary)).run().assertGreen();

    assertThat(ordinary.log()).doesNotContain("opened at");
    assertThat(profiled.log())
        .contains("1 opened at shop.Work.listen:")
        .doesNotContain("GTidyTest");
  }

  @Test
  void classesThatRanTogetherAreToldApart() {
    Scenario scenario = Scenario.of("leak-among-parallel");
    Build ordinary = scenario.mvn("test", Rows.TO_FILE).run().assertGreen();

    Build apart = scenario.mvn(printedBy(ordinary, APART)).run().assertGreen();

    assertThat(ordinary.log()).containsPattern("Kept heap .* classes that ran together");
    assertThat(apart.log())
        .containsPattern("Kept heap .* shop.BLeakyTest")
        .containsPattern("Leaked threads .* shop.BLeakyTest")
        .doesNotContain("ran together");
  }

  @Test
  void classesThatRanTogetherStillGetTheLineThatKeptHeap() {
    Build profiled =
        Scenario.of("leak-among-parallel").mvn("test", "-DresourceMon.profile").run().assertGreen();

    assertThat(profiled.log())
        .containsPattern("Kept heap .* classes that ran together")
        .contains("byte[] allocated at shop.BLeakyTest.works:", "held by BLeakyTest.KEPT");
  }

  private static String[] printedBy(Build build) {
    return printedBy(build, LEAD);
  }

  /** None of these words holds a blank or a quote of its own. */
  private static String[] printedBy(Build build, String lead) {
    String line = build.log().lines().filter(each -> each.contains(lead)).findFirst().orElseThrow();
    String command = line.substring(line.indexOf(lead) + lead.length());
    return Arrays.stream(command.split(" "))
        .map(word -> word.replaceAll("['\"]", ""))
        .toArray(String[]::new);
  }
}
