package dev.resourcemon.internal.probe.jvm;

import java.lang.reflect.AccessibleObject;
import java.util.function.Consumer;

/** Makes a member accessible, with the rights of whichever class loader has loaded this class. */
public final class Opener implements Consumer<AccessibleObject> {
  @Override
  public void accept(AccessibleObject member) {
    member.setAccessible(true);
  }
}
