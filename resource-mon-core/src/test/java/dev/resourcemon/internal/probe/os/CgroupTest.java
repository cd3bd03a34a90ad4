package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CgroupTest {
  private static final String V2_MOUNT =
      "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n";

  @TempDir Path root;

  private void file(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text + "\n");
  }

  private void v1(String memoryLimit, String quota) throws IOException {
    file("proc/self/cgroup", "5:cpu,cpuacct:/docker/abc\n4:memory:/docker/abc\n3:cpuset:/\n0::/");
    file(
        "proc/self/mountinfo",
        """
        40 30 0:30 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory
        41 30 0:31 / /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset
        42 30 0:32 /docker/abc /sys/fs/cgroup/cpu\\040acct ro - cgroup cgroup rw,cpu,cpuacct""");
    file("sys/fs/cgroup/memory/memory.limit_in_bytes", memoryLimit);
    file("sys/fs/cgroup/cpu acct/cpu.cfs_quota_us", quota);
    file("sys/fs/cgroup/cpu acct/cpu.cfs_period_us", "100000");
  }

  private void assertUnlimited() {
    Cgroup limits = Cgroup.read(root);
    assertThat(limits.memoryLimit()).isEqualTo(ABSENT);
    assertThat(limits.memoryUsageFile()).isNull();
    assertThat(limits.cpuLimit()).isNaN();
  }

  @Test
  void readsAV1ContainerThatSeesOnlyItsOwnGroup() throws IOException {
    v1("536870912", "150000");
    file("sys/fs/cgroup/memory/memory.usage_in_bytes", "1234");

    Cgroup limits = Cgroup.read(root);

    assertThat(limits.memoryLimit()).isEqualTo(536_870_912);
    assertThat(limits.cpuLimit()).isEqualTo(1.5);
    try (SystemProbe probe = new LinuxProbe(root.toFile(), limits.memoryUsageFile().toFile())) {
      assertThat(probe.containerMemory()).isEqualTo(1234);
    }
  }

  @Test
  void readsV2() throws IOException {
    file("proc/self/cgroup", "0::/");
    file("proc/self/mountinfo", V2_MOUNT);
    file("sys/fs/cgroup/memory.max", "2000000");
    file("sys/fs/cgroup/cpu.max", "50000 100000");

    Cgroup limits = Cgroup.read(root);

    assertThat(limits.memoryLimit()).isEqualTo(2_000_000);
    assertThat(limits.memoryUsageFile()).isEqualTo(root.resolve("sys/fs/cgroup/memory.current"));
    assertThat(limits.cpuLimit()).isEqualTo(0.5);
  }

  @Test
  void takesTheTightestLimitOfNestedGroups() throws IOException {
    file("proc/self/cgroup", "0::/pods/pod:1/app");
    file("proc/self/mountinfo", V2_MOUNT);
    file("sys/fs/cgroup/pods/memory.max", "9000");
    file("sys/fs/cgroup/pods/cpu.max", "400000 100000");
    file("sys/fs/cgroup/pods/pod:1/memory.max", "3000");
    file("sys/fs/cgroup/pods/pod:1/app/memory.max", "max");
    file("sys/fs/cgroup/pods/pod:1/app/cpu.max", "200000 100000");

    Cgroup limits = Cgroup.read(root);

    assertThat(limits.memoryLimit()).isEqualTo(3000);
    assertThat(limits.memoryUsageFile())
        .isEqualTo(root.resolve("sys/fs/cgroup/pods/pod:1/memory.current"));
    assertThat(limits.cpuLimit()).isEqualTo(2);
  }

  @Test
  void findsNoLimitInUnlimitedV1() throws IOException {
    v1("9223372036854771712", "-1");
    assertUnlimited();
  }

  @Test
  void findsNoLimitInUnlimitedV2() throws IOException {
    file("proc/self/cgroup", "0::/");
    file("proc/self/mountinfo", V2_MOUNT);
    file("sys/fs/cgroup/memory.max", "max");
    file("sys/fs/cgroup/cpu.max", "max 100000");
    assertUnlimited();
  }

  @Test
  void findsNoLimitWithoutCgroups() {
    assertUnlimited();
  }
}
