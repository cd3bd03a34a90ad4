package dev.resourcemon.internal.fork.profile;

import static dev.resourcemon.internal.fork.agent.ProfilerPatch.CONSTRUCTORS;

import dev.resourcemon.internal.fork.agent.ProfilerPatch;
import dev.resourcemon.internal.probe.os.DescriptorFolder;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hears of each object of the JDK that has just got a descriptor, and finds its number. */
public final class OpenedDescriptors implements Consumer<Object> {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static volatile @Nullable OpenedDescriptors instance;

  /** Classes whose constructors leave a descriptor or its number in the fields that follow. */
  private static final String[][] OWNERS = {
    {"java.io.FileInputStream", "fd"},
    {"java.io.FileOutputStream", "fd"},
    {"java.io.RandomAccessFile", "fd"},
    {"sun.nio.ch.FileChannelImpl", "fd"},
    {"sun.nio.ch.AsynchronousFileChannelImpl", "fdObj"},
    {"sun.nio.ch.SocketChannelImpl", "fd"},
    {"sun.nio.ch.ServerSocketChannelImpl", "fd"},
    {"sun.nio.ch.DatagramChannelImpl", "fd"},
    {"sun.nio.ch.AsynchronousSocketChannelImpl", "fd"},
    {"sun.nio.ch.AsynchronousServerSocketChannelImpl", "fd"},
    {"sun.nio.ch.SourceChannelImpl", "fd"},
    {"sun.nio.ch.SinkChannelImpl", "fd"},
    {"sun.nio.ch.EPollSelectorImpl", "epfd", "fd0", "fd1"},
    {"sun.nio.ch.EPollArrayWrapper", "epfd"},
    {"sun.nio.ch.EventFD", "efd"},
    {"sun.nio.fs.UnixSecureDirectoryStream", "dfd"},
    {"sun.nio.fs.LinuxWatchService$Poller", "ifd"}
  };

  private final DescriptorFolder folder = new DescriptorFolder(new File("/proc/self/fd"));
  private final List<Field> fields = new ArrayList<>();
  private final @Nullable Field number;
  private final Openings openings;
  private final WrittenFiles written;

  OpenedDescriptors(ProfilerPatch patch, Openings openings, WrittenFiles written) {
    this.openings = openings;
    this.written = written;
    number = patch.field("java.io.FileDescriptor", "fd");
    for (String[] owner : OWNERS) {
      patch.hook(owner[0], CONSTRUCTORS, 0, OpenedDescriptors.class);
      for (int i = 1; i < owner.length; i++) {
        add(patch.field(owner[0], owner[i]));
      }
    }
    add(patch.field("java.net.SocketImpl", "fd"));
    add(patch.field("java.net.DatagramSocketImpl", "fd"));
    for (String sockets :
        new String[] {"java.net.AbstractPlainSocketImpl", "sun.nio.ch.NioSocketImpl"}) {
      patch.hook(sockets, "create", 0, OpenedDescriptors.class);
      patch.hook(sockets, "accept", 1, OpenedDescriptors.class);
    }
    patch.hook("java.net.AbstractPlainDatagramSocketImpl", "create", 0, OpenedDescriptors.class);
  }

  private void add(@Nullable Field field) {
    if (field != null) {
      fields.add(field);
    }
  }

  @Override
  @SuppressWarnings("removal") // A test's security manager must not be asked anything by us.
  public void accept(Object owner) {
    if (System.getSecurityManager() != null || number == null) {
      return;
    }
    try {
      for (Field field : fields) {
        Object value = field.getDeclaringClass().isInstance(owner) ? field.get(owner) : null;
        if (value instanceof FileDescriptor) {
          opened(number.getInt(value), value, owner);
        } else if (value instanceof Integer) {
          opened((Integer) value, owner, owner);
        }
      }
    } catch (IllegalAccessException refused) {
      // It gets no line.
    }
  }

  private void opened(int descriptor, Object holder, Object owner) {
    String target = descriptor < 0 ? null : folder.target(Integer.toString(descriptor));
    if (target != null && !openings.has(descriptor, holder)) {
      long origin = Events.Origin.here();
      openings.add(descriptor, holder, target, origin);
      if (target.startsWith("/") && !(owner instanceof FileInputStream)) {
        written.add(target, origin);
      }
    }
  }
}
