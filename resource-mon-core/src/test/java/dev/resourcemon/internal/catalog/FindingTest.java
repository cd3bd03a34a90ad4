package dev.resourcemon.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The catalogue is the list. A failure shows the line that the page should have. */
class FindingTest {
  @Test
  void theManualHasEveryFindingInOrder() throws IOException {
    List<String> table =
        Files.readAllLines(Path.of("../docs/findings.md")).stream()
            .dropWhile(line -> !line.startsWith("| Finding |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .map(line -> line.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1"))
            .toList();
    List<String> expected = Arrays.stream(Finding.values()).map(FindingTest::tableRow).toList();
    assertThat(table).as(String.join("\n", expected)).isEqualTo(expected);
  }

  @Test
  void theManualHasEveryBudgetKeyAndIgnoreOption() throws IOException {
    String gate = Files.readString(Path.of("../docs/gate.md"));
    assertThat(BudgetKey.all().stream().map(each -> each.key))
        .doesNotHaveDuplicates()
        .allSatisfy(key -> assertThat(gate).contains("`" + key + "`"));
    String options = Files.readString(Path.of("../docs/options.md"));
    assertThat(LeakKind.ignoreKeys())
        .allSatisfy(key -> assertThat(options).contains("." + key + "`"));
  }

  @Test
  void releasedBudgetKeysStay() {
    assertThat(BudgetKey.all().stream().map(each -> each.key + " " + each.scope + " " + each.unit))
        .contains(
            "duration TEST TIME",
            "cpu TEST TIME",
            "allocation TEST BYTES",
            "leakedThreads TEST COUNT",
            "leakedDescriptors TEST COUNT",
            "beforeTest TEST TIME",
            "classSetUp CLASS_START TIME",
            "classTearDown CLASS_END TIME",
            "classLeakedThreads CLASS_END COUNT",
            "classLeakedDescriptors CLASS_END COUNT",
            "classLeakedProcesses CLASS_END COUNT",
            "keptHeap CLASS_END BYTES",
            "keptMetaspace CLASS_END BYTES",
            "keptOffHeap CLASS_END BYTES",
            "leftOnDisk CLASS_END BYTES",
            "forkKeptHeap FORK BYTES",
            "limitUse FORK SHARE");
  }

  @Test
  void eachAdviceIsOneSentenceThatFitsATerminal() {
    assertThat(Finding.values())
        .allSatisfy(
            finding ->
                assertThat(finding.definition().advice())
                    .matches("[A-Z].{10,90}\\.")
                    .doesNotContain(". "));
  }

  private static String tableRow(Finding finding) {
    Definition definition = finding.definition();
    return "| %s | %s | %s | %s |"
        .formatted(finding.title(), definition.meaning, listedFrom(finding), definition.advice());
  }

  private static String listedFrom(Finding finding) {
    boolean counted = finding.definition().unit() == Unit.COUNT;
    // Such a finding's floor holds only for rows that cannot tell harm from the rest.
    if (counted && Arrays.stream(Harm.values()).anyMatch(harm -> harm.finding == finding)) {
      return "any that harm";
    }
    return finding.floor() <= (counted ? 1 : 0) ? "any" : finding.amount(finding.floor());
  }
}
