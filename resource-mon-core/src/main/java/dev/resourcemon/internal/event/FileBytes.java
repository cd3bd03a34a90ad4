package dev.resourcemon.internal.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens a file by what its first bytes say it is, whatever its name. */
final class FileBytes {
  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\037\213";
  private static final String UNPACK = "Unpack it first; only gzip is read as it is.";
  private static final String COMPACT = "Convert it to one row a line, as with: jq -c ";

  /** A pattern for the first bytes, read as Latin-1, and what to say of such a file. */
  private static final String[][] OTHER_FORMATS = {
    {"PK\003\004", "it is a zip archive. " + UNPACK},
    {"BZh[1-9]|\3757zXZ|\\(\265/\375|7z\274\257", "it is compressed. " + UNPACK},
    {"(?s).{257}ustar", "it is a tar archive. " + UNPACK},
    {"\377\376\0\0|\0\0\376\377", "it is in UTF-32. Save it as UTF-8."},
    {"(\357\273\277)?\\s*<[?!a-zA-Z]", "it is XML or HTML, not NDJSON. Name the file of rows."},
    {"(\357\273\277)?\\s*\\[\\s*[{\\]]", "it is a JSON array, not NDJSON. " + COMPACT + "'.[]'"},
    {"(\357\273\277)?\\s*\\{[\r\n]+\\s+\"", "it is indented JSON, not NDJSON. " + COMPACT + "."},
  };

  private FileBytes() {}

  static InputStream open(Path path) throws IOException {
    InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), BUFFER);
    try {
      if (head(in).startsWith(GZIP)) {
        if (!Files.isRegularFile(path)) {
          throw new IOException("it is a gzipped stream. Pass it through gunzip first.");
        }
        in.close();
        in = new FileInputStream(path.toFile());
        in = new BufferedInputStream(new Gunzip((FileInputStream) in), BUFFER);
      }
      String head = head(in);
      for (String[] format : OTHER_FORMATS) {
        if (Pattern.compile(format[0]).matcher(head).lookingAt()) {
          throw new IOException(format[1]);
        }
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e instanceof EOFException || e instanceof ZipException ? damaged(e) : e;
    }
  }

  private static String head(InputStream in) throws IOException {
    byte[] head = new byte[512];
    in.mark(head.length);
    int length = 0;
    for (int n = 0; n >= 0 && length < head.length; ) {
      n = in.read(head, length, head.length - length);
      length += Math.max(n, 0);
    }
    in.reset();
    return new String(head, 0, length, ISO_8859_1);
  }

  private static IOException damaged(IOException cause) {
    String what = cause instanceof EOFException ? "cut short" : "damaged";
    return new IOException(
        "its gzip data is " + what + ". Copy it again, or save what zcat can read of it.", cause);
  }

  /**
   * Goes on with whatever follows the last gzip member, which the JDK drops without a word. A build
   * that appends to a gzipped file leaves its rows there.
   */
  private static final class Gunzip extends GZIPInputStream {
    private static final int TRAILER = 8;

    private final FileInputStream file;
    private long filledTo;
    private boolean plain;

    Gunzip(FileInputStream file) throws IOException {
      super(file, BUFFER);
      this.file = file;
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      filledTo = file.getChannel().position();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!plain) {
        try {
          int n = super.read(into, offset, length);
          if (n >= 0) {
            return n;
          }
        } catch (EOFException | ZipException e) {
          throw damaged(e);
        }
        plain = true;
        file.getChannel().position(filledTo - inf.getRemaining() + TRAILER);
      }
      return file.read(into, offset, length);
    }
  }
}
