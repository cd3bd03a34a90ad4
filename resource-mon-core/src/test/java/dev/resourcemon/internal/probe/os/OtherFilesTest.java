package dev.resourcemon.internal.probe.os;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFilesTest {
  /** Later than any real file's time. */
  private static final long START = 4_000_000_000_000L;

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "dumps/java_pid7.hprof, 0, fork",
    "dumps/java_pid7.hprof, -1000, none",
    "dumps/export.hprof, 0, none",
    "crash-%p.log, 0, fork",
    "coverage.exec, 0, fork",
    "own/session-1/execution-1/7-a.hprof, 0, fork",
    "own/session-1/execution-1/7-a.spool, 0, none",
    "reports/TEST-shop.CartTest.xml, 0, Maven",
    "temp/surefire-me/stdout-1.deferred, 0, Maven",
    "temp/stderr123deferred, 0, Maven",
    "temp/stdout123.txt, 0, none",
  })
  void findsWhatOthersWroteDuringAClass(String path, long after, String writer) throws IOException {
    Path file = root.resolve(path.replace("%p", Long.toString(ProcessHandle.current().pid())));
    Files.createDirectories(file.getParent());
    Files.write(file, new byte[200_000]);
    Files.setLastModifiedTime(file, FileTime.fromMillis(START + after));
    Properties settings = new Properties();
    settings.setProperty(OtherFiles.OWN_FOLDER, root + "/own");
    settings.setProperty(OtherFiles.REPORTS_FOLDER, root + "/reports");
    settings.setProperty(OtherFiles.MAVEN_TEMP_FOLDER, root + "/temp");
    List<String> options =
        List.of(
            "-XX:HeapDumpPath=" + root + "/dumps",
            "-XX:HeapDumpPath=" + root + "/own/../dumps",
            "-XX:ErrorFile=" + root + "/crash-%p.log",
            "-javaagent:agent.jar=destfile=" + root + "/coverage.exec,append=false");

    assertThat(OtherFiles.changedSince(START, settings, options))
        .extracting(found -> found.bytes + (found.byFork ? " fork" : " Maven"))
        .isEqualTo(writer.equals("none") ? List.of() : List.of("200000 " + writer));
  }
}
