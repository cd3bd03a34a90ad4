package dev.resourcemon.it.bench;

import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.PortableProbe;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.recorder.Attempt;
import dev.resourcemon.internal.recorder.CheckpointMeter;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.recorder.Reruns;
import dev.resourcemon.internal.recorder.TestMeter;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import oshi.SystemInfo;
import oshi.software.os.OSFileStore;
import oshi.software.os.OSProcess;
import oshi.util.GlobalConfig;

/** What recording one test costs in the fork, beside the same snapshots through plain OSHI. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class RecordingBenchmark {
  private static final TestName NAME =
      new TestName("com.acme.shop.CartTest", "adds(int)[2]", "[2] 2", 1);

  private Path file;
  private SystemProbe probe;
  private SpoolWriter spool;
  private Recorder recorder;
  private Recorder portable;
  private SystemProbe portableProbe;
  private SystemInfo oshi;
  private OSFileStore store;

  @Setup(Level.Trial)
  public void open() throws IOException {
    file = Files.createTempFile(Path.of("target"), "benchmark", ".spool");
    Path usage = Cgroup.read(Path.of("/")).memoryUsageFile();
    ProbeSettings probes =
        new ProbeSettings(new File("target"), usage == null ? null : usage.toFile(), null);
    probe = probes.openProbe();
    spool = new SpoolWriter(file.toFile(), "17");
    TestMeter meter = new TestMeter(probe, probes.disk(), new Beans());
    recorder = new Recorder(meter, new CheckpointMeter(meter, probes), spool, new Reruns(false));
    portableProbe =
        new PortableProbe(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(File::new)
                .filter(jar -> jar.getName().matches("(oshi|jna|slf4j)-.*"))
                .toList(),
            null);
    TestMeter slow = new TestMeter(portableProbe, probes.disk(), new Beans());
    portable = new Recorder(slow, new CheckpointMeter(slow, probes), spool, new Reruns(false));
    GlobalConfig.set(GlobalConfig.OSHI_UTIL_MEMOIZER_EXPIRATION, 0);
    oshi = new SystemInfo();
    store = oshi.getOperatingSystem().getFileSystem().getFileStores().get(0);
  }

  @TearDown(Level.Trial)
  public void close() throws IOException {
    probe.close();
    portableProbe.close();
    spool.close();
    Files.delete(file);
  }

  /** Back to back, so that one test's end serves as the next one's start. */
  @Benchmark
  public void recordOneTest() {
    record(recorder);
  }

  @Benchmark
  public void recordThroughThePortableProbe() {
    record(portable);
  }

  private static void record(Recorder recorder) {
    Attempt attempt = recorder.open(NAME, NAME);
    recorder.startHere();
    recorder.stopHere();
    recorder.close(attempt);
  }

  @Benchmark
  public void twoOshiSnapshots(Blackhole sink) {
    for (int i = 0; i < 2; i++) {
      sink.consume(oshi.getHardware().getProcessor().getSystemCpuLoadTicks());
      sink.consume(oshi.getHardware().getMemory().getAvailable());
      store.updateAttributes();
      sink.consume(store.getUsableSpace());
      OSProcess self = oshi.getOperatingSystem().getCurrentProcess();
      sink.consume(self.getResidentSetSize() + self.getOpenFiles() + self.getBytesRead());
    }
  }

  public static void main(String[] arguments) throws RunnerException {
    Map<String, Result<?>> results = new HashMap<>();
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(RecordingBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      results.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult());
    }
    Result<?> own = results.get("recordOneTest");
    Result<?> plain = results.get("twoOshiSnapshots");
    System.out.printf(
        "| Recording one test | at most 15 µs | %.1f ± %.1f µs |%n",
        own.getScore(), own.getScoreError());
    Result<?> slow = results.get("recordThroughThePortableProbe");
    System.out.printf(
        "| The same through the portable probe | at most 50 µs | %.1f ± %.1f µs |%n",
        slow.getScore(), slow.getScoreError());
    System.out.printf(
        "| The same through plain OSHI | at least 20× that | %.0f µs, %.0f× |%n",
        plain.getScore(), plain.getScore() / own.getScore());
  }
}
