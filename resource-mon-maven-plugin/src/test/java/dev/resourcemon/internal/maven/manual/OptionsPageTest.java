package dev.resourcemon.internal.maven.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds docs/options.md to the options that the code reads, and to the plugin's descriptor. */
class OptionsPageTest {
  private static final String OPTION = "(?:tinybird|resourceMon)\\.[a-z]\\w*";
  private static final String VARIABLE = "TINYBIRD_[A-Z_]+";
  private static final String PAGE = Page.of(Page.ROOT.resolve("docs/options.md")).text();

  private static List<MojoDescriptor> goals;

  @BeforeAll
  static void readDescriptor() throws Exception {
    try (Reader xml =
        Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"), UTF_8)) {
      goals = new PluginDescriptorBuilder().build(xml).getMojos();
    }
  }

  @Test
  void listsExactlyTheOptionsThatTheCodeReads() {
    Set<String> read =
        Page.productSources().stream()
            .flatMap(source -> Page.found("\"(" + OPTION + "|" + VARIABLE + ")\"", source))
            .collect(toSet());
    assertThat(listed(OPTION + "|" + VARIABLE)).containsExactlyInAnyOrderElementsOf(read);
  }

  /** Maven warns of an element that no goal declares, and check refuses it. */
  @Test
  void listsExactlyTheElementsThatTheGoalsDeclare() {
    Stream<String> elements =
        listed(OPTION + "|<\\w+>").map(name -> name.replaceAll("^\\w+\\.|[<>]", ""));
    assertThat(elements)
        .containsExactlyInAnyOrderElementsOf(parameters().map(Parameter::getName).collect(toSet()));
  }

  @Test
  void givesTheDefaultsThatTheGoalsDeclare() {
    assertThat(parameters().filter(each -> each.getDefaultValue() != null))
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(Page.found("\\." + each.getName() + "` \\| ([^|]*) \\|", PAGE))
                    .singleElement()
                    .satisfies(
                        cell ->
                            assertThat(cell.split("[`, ]+"))
                                .as(each.getName())
                                .contains(each.getDefaultValue())));
  }

  @Test
  void listsExactlyTheGoals() {
    assertThat(Page.found("(?m)^\\| \\[?`([a-z-]+)`", PAGE))
        .containsExactlyInAnyOrderElementsOf(goals.stream().map(MojoDescriptor::getGoal).toList());
  }

  @Test
  void noPageUsesAnOptionOrAGoalThatIsNotListed() {
    List<String> options = listed(OPTION).toList();
    List<String> names = goals.stream().map(MojoDescriptor::getGoal).toList();
    for (Page page : Page.all()) {
      assertThat(Page.found("(?:-D|`)(" + OPTION + ")", page.text()))
          .as("%s", page)
          .isSubsetOf(options);
      assertThat(Page.found("resource-mon:([a-z-]+)", page.text()))
          .as("%s", page)
          .isSubsetOf(names);
    }
  }

  /** The names in the first column of the page's tables. */
  private static Stream<String> listed(String regex) {
    return Page.found("(?m)^\\| ([^|]*) \\|", PAGE)
        .flatMap(cell -> Page.found("`(" + regex + ")`", cell));
  }

  /** Those that a user can set. The help goal is Maven's own. */
  private static Stream<Parameter> parameters() {
    return goals.stream()
        .filter(goal -> !goal.getGoal().equals("help"))
        .flatMap(goal -> goal.getParameters().stream())
        .filter(Parameter::isEditable);
  }
}
