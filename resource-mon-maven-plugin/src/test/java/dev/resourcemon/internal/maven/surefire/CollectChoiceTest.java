package dev.resourcemon.internal.maven.surefire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollectChoiceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<budgets><budget/><budget><keptHeap>5MB</keptHeap></budget></budgets> | true",
        "<budgets><budget><keptMetaspace>5MB</keptMetaspace></budget></budgets> | true",
        "<budgets><budget><keptOffHeap>5MB</keptOffHeap></budget></budgets> | true",
        "<budgets><budget><forkKeptHeap>5MB</forkKeptHeap></budget></budgets> | true",
        "<compare>allocation , leaks</compare> | true",
        "<budgets><budget><keptHeap>none</keptHeap></budget></budgets> | false",
        "<budgets><budget><duration>2s</duration></budget></budgets> | false",
        "<compare>allocation</compare><budgets>keptHeap</budgets> | false"
      })
  void aGateThatJudgesKeptMemoryNeedsEveryReading(String xml, boolean needs) throws Exception {
    Xpp3Dom configuration = Xpp3DomBuilder.build(new StringReader("<c>" + xml + "</c>"));
    assertThat(CollectChoice.judgesKeptMemory(configuration)).isEqualTo(needs);
  }
}
