package dev.resourcemon.internal.hang;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.probe.Secrets;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Takes thread dumps with the JDK's {@code jcmd}. A plain SIGQUIT would print the dump on the
 * fork's standard output, which is Surefire's channel.
 */
final class Jcmd {
  private static final int TIMEOUT_SECONDS = 20;
  private static final String NO_ANSWER = "the JVM did not answer jcmd";

  private Jcmd() {}

  /** Writes the dump to the file, with its secrets masked. An interrupt ends the tool. */
  static ThreadDump dump(long process, File file) throws IOException, InterruptedException {
    Process tool = jcmd(process, "Thread.print").start();
    // On a thread of its own, since reading a pipe heeds neither a time limit nor an interrupt.
    FutureTask<File> copy = new FutureTask<>(() -> copyMasked(tool, file));
    Thread copier = new Thread(copy, "resource-mon-thread-dump");
    copier.setDaemon(true);
    copier.start();
    boolean whole = false;
    try {
      tool.getOutputStream().close();
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(
                  new FileInputStream(copy.get(TIMEOUT_SECONDS, TimeUnit.SECONDS)), UTF_8))) {
        ThreadDump dump = new ThreadDump(lines);
        whole = !dump.isEmpty();
        if (whole) {
          return dump;
        }
      }
      throw new IOException(NO_ANSWER);
    } catch (TimeoutException e) {
      throw new IOException(NO_ANSWER, e);
    } catch (ExecutionException e) {
      throw new IOException(file + " cannot be written", e);
    } finally {
      if (!whole) {
        tool.destroyForcibly().waitFor(1, TimeUnit.SECONDS);
        copier.join(1000);
        file.delete();
      }
    }
  }

  /** Adds them to the dump in the file. The fork must be of JDK 21 or later. */
  static VirtualThreadDump addVirtualThreads(long process, File file, List<String> testClasses)
      throws IOException, InterruptedException {
    // The fork itself writes this dump, with no masks, so it goes where only its user can read.
    Path folder = Files.createTempDirectory("resource-mon-threads");
    File whole = folder.resolve("threads.txt").toFile();
    Path answer = folder.resolve("answer.txt");
    Process tool = null;
    try {
      tool =
          jcmd(process, "Thread.dump_to_file", "'" + whole + "'")
              .redirectOutput(answer.toFile())
              .start();
      tool.getOutputStream().close();
      // A fork that exits meanwhile leaves half a list, and only the answer tells.
      if (!tool.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)
          || !new String(Files.readAllBytes(answer), UTF_8).contains("Created ")) {
        throw new IOException("the JVM did not list them all");
      }
      try (BufferedReader in =
              new BufferedReader(new InputStreamReader(new FileInputStream(whole), UTF_8));
          Writer out = new OutputStreamWriter(new FileOutputStream(file, true), UTF_8)) {
        VirtualThreadDump dump = new VirtualThreadDump(in, testClasses, Secrets.ofThisProcess());
        for (String line : dump.lines()) {
          out.write(line + '\n');
        }
        return dump;
      }
    } finally {
      if (tool != null) {
        tool.destroyForcibly();
      }
      Folders.delete(folder);
    }
  }

  private static ProcessBuilder jcmd(long process, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(find(process).getPath(), "-J-Xmx32m", Long.toString(process));
    builder.command().addAll(Arrays.asList(command));
    // These are meant for the build's JVMs, and may name an agent or a debugger's port.
    builder
        .environment()
        .keySet()
        .removeAll(Arrays.asList("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder.redirectErrorStream(true);
  }

  private static File copyMasked(Process tool, File file) throws IOException {
    Secrets secrets = Secrets.ofThisProcess();
    try (BufferedReader in =
            new BufferedReader(new InputStreamReader(tool.getInputStream(), UTF_8));
        Writer out = new OutputStreamWriter(new FileOutputStream(file), UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        // A frame is code, by which the stuck test's thread is found.
        out.write(line.startsWith("\tat ") ? line : secrets.mask(line));
        out.write('\n');
        // The file's time must be that of the dump, and not that of the tool's end.
        if (!in.ready()) {
          out.flush();
        }
      }
    }
    return file;
  }

  /** That of the fork's own JDK, else that of Maven's. On Java 8, the home is the JDK's jre. */
  private static File find(long process) throws IOException {
    File bin = new File("/proc/" + process + "/exe").getCanonicalFile().getParentFile();
    File mavens = new File(System.getProperty("java.home"), "bin");
    String name = File.separatorChar == '\\' ? "jcmd.exe" : "jcmd";
    for (File folder : new File[] {bin, mavens}) {
      for (String path : new String[] {name, "../../bin/" + name}) {
        if (new File(folder, path).canExecute()) {
          return new File(folder, path);
        }
      }
    }
    throw new IOException("neither its Java nor Maven's has jcmd");
  }
}
