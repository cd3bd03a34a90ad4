package dev.resourcemon.internal.export;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;

/** A source file, and perhaps a line of it. */
final class Source {
  final Path file;

  /** From 1; 0 if it is not known. */
  final int line;

  Source(Path file, int line) {
    this.file = file;
    this.line = line;
  }

  /** With forward slashes on every system; absolute if the file is on another drive. */
  String relativeTo(Path folder) {
    boolean related = Objects.equals(folder.getRoot(), file.getRoot());
    return (related ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }
}
