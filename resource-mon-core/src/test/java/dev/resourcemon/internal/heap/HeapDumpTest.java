package dev.resourcemon.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeapDumpTest {
  private static final String CACHE =
      "org.springframework.test.context.cache.DefaultContextCache contextMap";
  private static final String DELEGATE =
      "org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate";
  private static final String THREAD = "java.lang.Thread threadLocals";
  private static final String REFERENCE = "java.lang.ref.Reference referent";

  @TempDir Path folder;
  private DumpBuilder dump = new DumpBuilder(8);

  private Holdings read(byte[] bytes) throws IOException {
    try (HeapDump opened = new HeapDump(Files.write(folder.resolve("a.hprof"), bytes), folder)) {
      return opened.holdings();
    }
  }

  private Holder holder() throws IOException {
    return read(dump.build()).largest;
  }

  private static String chain(Holder holder) {
    return holder.chain.replace("\u2192", ">");
  }

  private static long[] times(int count, LongSupplier each) {
    return LongStream.generate(each).limit(count).toArray();
  }

  private long events(int size) {
    return dump.list(times(10, () -> dump.object("shop.Event body", dump.bytes(size))));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void itNamesTheHeaviestStaticFieldWithItsExactSize(int idBytes) throws IOException {
    dump = new DumpBuilder(idBytes);
    dump.setStatic("shop.Small", "FEW", events(104)).setStatic("shop.Bus", "SEEN", events(1000));

    Holder holder = holder();

    assertThat(chain(holder)).isEqualTo("Bus.SEEN > Event.body > byte[]");
    assertThat(holder.bytes).isEqualTo(16 + (16 + 10 * 4) + 10 * (16 + 1000));
    assertThat(holder.isPluggedIn).isFalse();
    assertThat(folder.toFile().list()).containsExactly("a.hprof");
  }

  @Test
  void aLongChainKeepsTheLinkThatGrew() throws IOException {
    long spy = dump.object("test.Spy heard", events(1000));
    long registry = dump.object("org.bus.Registry all", dump.list(dump.object("test.Quiet"), spy));
    long bus = dump.object("org.bus.Bus impl", dump.object("org.bus.Impl registry", registry));
    dump.setStatic("shop.Orders", "BUS", bus);

    assertThat(chain(holder())).isEqualTo("Orders.BUS > ... > Spy.heard > Event.body > byte[]");
    assertThat(holder().isPluggedIn).isTrue();
  }

  @Test
  void aLinkedListIsOneStep() throws IOException {
    long last = 0;
    for (int i = 0; i < 50_000; i++) {
      last = dump.object("shop.Node next value", last, dump.bytes(48));
    }
    dump.setStatic("shop.Queue", "HEAD", last);

    assertThat(chain(holder())).isEqualTo("Queue.HEAD > Node.next > Node.value > byte[]");
  }

  @Test
  void aWeakReferenceHoldsNothing() throws IOException {
    long data = events(1000);
    dump.extend("java.lang.ref.WeakReference", REFERENCE)
        .setStatic("shop.Weak", "SEEN", dump.object("java.lang.ref.WeakReference", data))
        .setStatic("java.util.Strong", "ALL", dump.list(dump.list(data)));

    assertThat(holder().chain).startsWith("Strong.ALL");
  }

  @Test
  void springsCacheWinsOverAShorterWayToItsContexts() throws IOException {
    long[] contexts =
        times(3, () -> dump.object("org.springframework.Context beans", events(1000)));
    dump.setStatic("org.springframework.boot.SpringApplication", "hook", dump.array(contexts))
        .setStatic(DELEGATE, "cache", dump.object(CACHE, dump.list(contexts)));

    assertThat(holder().known).isEqualTo(KnownHolder.SPRING_CONTEXTS);
    assertThat(holder().chain).contains("DefaultContextCache.contextMap");
  }

  @Test
  void oneSwollenBeanIsNotTheFaultOfSpringsCache() throws IOException {
    long bean = dump.object("shop.Audit entries", events(1000));
    long context = dump.object("org.springframework.Context beans", dump.list(bean));
    dump.setStatic(DELEGATE, "cache", dump.object(CACHE, dump.list(context)));

    assertThat(holder().known).isNull();
    assertThat(holder().chain).contains("Audit.entries");
  }

  @Test
  void aTestInstanceThatPointsAtAStaticCacheIsNotItsHolder() throws IOException {
    long data = events(1000);
    dump.setStatic("org.testng.TestNG", "m_instance", dump.object("shop.CartTest cache", data))
        .setStatic("shop.Caches", "ALL", dump.list(dump.list(data)));

    assertThat(holder().chain).startsWith("Caches.ALL");
    assertThat(holder().known).isNull();
  }

  @Test
  void testNgAlsoKeepsInstancesAsTheKeysOfItsMapOfMethods() throws IOException {
    long instances =
        dump.list(
            dump.object("shop.Broker queues", events(500)),
            dump.object("shop.Broker queues", events(500)));
    dump.setStatic(
        "org.testng.TestNG",
        "m_instance",
        dump.list(dump.object("org.testng.ClassMethodMap classMap", instances)));

    assertThat(holder().known).isEqualTo(KnownHolder.TESTNG_INSTANCES);
    assertThat(holder().isPluggedIn).isFalse();
  }

  @Test
  void theValuesOfManyThreadsAddUpUnderTheirThreadLocal() throws IOException {
    String entry = "java.lang.ThreadLocal$ThreadLocalMap$Entry value";
    long local = dump.object("java.lang.ThreadLocal");
    long[] threads =
        times(4, () -> dump.object(THREAD, dump.array(dump.object(entry, dump.bytes(800), local))));
    Arrays.stream(threads).forEach(thread -> dump.thread(thread, 0));
    dump.extend(entry, REFERENCE)
        .setStatic("shop.Buffers", "MINE", local)
        .setStatic("shop.Pools", "POOL", dump.list(threads));

    assertThat(chain(holder())).isEqualTo("Thread.threadLocals > Buffers.MINE > byte[]");
    assertThat(holder().known).isEqualTo(KnownHolder.THREAD_LOCAL);
  }

  @Test
  void aTestsLocalsDoNotCountButThoseOfAnotherThreadDo() throws IOException {
    dump.thread(dump.object(THREAD, 0), dump.bytes(50_000), "shop.CartTest", "org.junit.Runner")
        .thread(dump.object(THREAD, 0), dump.bytes(8000), "shop.Poller", "java.lang.Thread");

    Holdings holdings = read(dump.build());

    assertThat(holdings.bytes).isEqualTo(8000 + 2 * 16);
    assertThat(chain(holdings.largest)).isEqualTo("Poller.run() > byte[]");
  }

  private byte[] varied() {
    return dump.setStatic("shop.Bus", "SEEN", events(24))
        .extend("java.lang.ref.WeakReference", REFERENCE)
        .setStatic("shop.Bus", "WEAK", dump.object("java.lang.ref.WeakReference", events(24)))
        .thread(dump.object(THREAD, events(24)), events(24), "shop.CartTest", "org.junit.Runner")
        .build();
  }

  @Test
  void aDumpThatIsCutAnywhereIsRefusedAsItIsOpened() throws IOException {
    Path file = Files.write(folder.resolve("a.hprof"), varied());
    try (RandomAccessFile cut = new RandomAccessFile(file.toFile(), "rw")) {
      for (long length = cut.length() - 1; length >= 0; length -= length % 7 + 1) {
        cut.setLength(length);
        assertThatThrownBy(() -> new HeapDump(file, folder).close()).hasMessage("it is cut short");
      }
    }
  }

  @Test
  void aFileOfAnotherKindOrPastTheLimitIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a.hprof"), "this is some other file");
    assertThatThrownBy(() -> new HeapDump(file, folder).close()).hasMessageContaining("HPROF");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Records.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> new HeapDump(file, folder).close()).hasMessageContaining("8 GB");
  }

  @Test
  void aGarbledDumpIsReadOrRefusedInWords() throws IOException {
    byte[] whole = varied();
    Random random = new Random(23);
    int rounds = Integer.getInteger("fuzzRounds", 600);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bytes = whole.clone();
      for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
        int at = random.nextInt(bytes.length - 8);
        switch (random.nextInt(3)) {
          case 0 -> bytes[at] = (byte) random.nextInt();
          case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
          default -> System.arraycopy(whole, random.nextInt(bytes.length - 8), bytes, at, 8);
        }
      }
      try {
        assertThat(read(bytes).largest.chain).as("round %d", round).contains("\u2192");
      } catch (UnreadableDumpException inWords) {
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }
}
