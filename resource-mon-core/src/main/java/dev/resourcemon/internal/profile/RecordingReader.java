package dev.resourcemon.internal.profile;

import java.io.IOException;
import java.nio.file.Path;

/** Streams a recording. Its events are in no order, so the marks are read before the samples. */
public interface RecordingReader {
  void readMarks(Path file, RecordingMarks marks) throws IOException;

  void readSamples(Path file, ProjectCode code, RecordingSamples samples) throws IOException;
}
