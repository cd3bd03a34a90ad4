package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Numbers;

/** The machine and this process as the operating system sees them at one moment. */
public final class SystemState {
  public long cpuBusy = ABSENT;
  public long cpuTotal = ABSENT;
  long memTotal = ABSENT;
  public long memAvailable = ABSENT;
  public long rss = ABSENT;
  public long rssPeak = ABSENT;

  public long memPercent() {
    return Numbers.tenthsOfPercent(Numbers.rise(memAvailable, memTotal), memTotal);
  }
}
