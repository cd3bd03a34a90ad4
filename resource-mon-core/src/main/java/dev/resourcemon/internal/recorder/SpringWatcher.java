package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.spring.SpringContexts;
import dev.resourcemon.internal.probe.spring.SpringEvent;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes what happens to Spring's contexts. It does nothing until Spring builds the first. */
public final class SpringWatcher implements Watcher {
  /** What Spring is doing. */
  public enum Call {
    LOADING,
    LOADED,
    CLOSING,
    CLOSED
  }

  private final SpoolWriter spool;
  private final Predicate<Field> opener;
  private volatile @Nullable SpringContexts contexts;
  private volatile boolean lost;

  public SpringWatcher(SpoolWriter spool, Predicate<Field> opener) {
    this.spool = spool;
    this.opener = opener;
  }

  /** From any thread, and never throws. The subject is a key, or else the outcome of a load. */
  public void hear(Call call, Object delegate, @Nullable Object subject) {
    try {
      SpringContexts followed = lost ? null : follow(delegate);
      if (followed == null || !followed.follows(delegate)) {
        return;
      }
      if (subject == null) {
        lost = true;
      } else if (call == Call.LOADING) {
        followed.loadStarted(subject);
      } else if (call == Call.LOADED) {
        followed.loadEnded(subject);
      } else if (call == Call.CLOSING) {
        followed.dirtying();
      } else {
        followed.dirtied(subject);
      }
    } catch (OutOfMemoryError full) {
      // The contexts so far are what explains it.
    } catch (Throwable unexpected) {
      lost = true;
    }
  }

  private synchronized SpringContexts follow(Object delegate) {
    SpringContexts followed = contexts;
    if (followed == null) {
      followed = new SpringContexts(delegate, opener);
      contexts = followed;
    }
    return followed;
  }

  @Override
  public void testStarting(long test) {
    write(test);
  }

  @Override
  public void testEnded(long test, @Nullable Throwable failure) {
    SpringContexts followed = contexts;
    if (followed != null) {
      followed.testEnded();
      write(test);
    }
  }

  @Override
  public void classEnded() {
    SpringContexts followed = contexts;
    if (followed != null) {
      followed.classEnded();
      write(Leak.NO_TEST);
    }
  }

  @Override
  public void forkEnding(@Nullable Throwable failure) {
    SpringContexts followed = contexts;
    if (followed != null) {
      write(Leak.NO_TEST);
      followed.forkEnding();
      write(Leak.NO_TEST);
    }
  }

  private void write(long test) {
    SpringContexts followed = contexts;
    if (followed == null) {
      return;
    }
    if (lost) {
      contexts = null;
      spool.observe(SpringEvent.LOST, test, new long[0], Collections.emptyList());
      return;
    }
    for (SpringEvent event : followed.takeEvents()) {
      spool.observe(event.topic, test, event.numbers, event.texts);
    }
  }
}
