package dev.resourcemon.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.profile.Profile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the report: one page that holds its styles, scripts and data, and fetches nothing. */
public final class HtmlReport {
  public static final String FILE_NAME = "report.html";

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** Each uses only those before it. */
  private static final String[] SCRIPTS = {
    "text.js",
    "model.js",
    "overview.js",
    "split.js",
    "spring.js",
    "lanes.js",
    "series.js",
    "timeline.js",
    "table.js",
    "detail.js"
  };

  private final OutputStream out;

  private final @Nullable Profile profile;

  private HtmlReport(OutputStream out, @Nullable Profile profile) {
    this.profile = profile;
    this.out = out;
  }

  /**
   * Replaces the file in one step, so that a browser never finds half a page.
   *
   * @param sessions at least one, the oldest first; the page opens on the last
   * @param dropped how many older sessions there were
   */
  public static void write(List<SessionDigest> sessions, long dropped, Path file)
      throws IOException {
    write(sessions, dropped, null, file);
  }

  /** With the causes and flame graphs of one of the sessions. */
  public static void write(
      List<SessionDigest> sessions, long dropped, @Nullable Profile profile, Path file)
      throws IOException {
    // Not a lambda, whose linking would load the profile's class in every build.
    Folders.replace(
        file,
        new Folders.Content() {
          @Override
          public void writeTo(OutputStream raw) throws IOException {
            OutputStream out = new BufferedOutputStream(raw, 1 << 16);
            new HtmlReport(out, profile).page(sessions, dropped);
            out.flush();
          }
        });
  }

  private void page(List<SessionDigest> sessions, long dropped) throws IOException {
    URL own = find("head.html");
    URL uplot = find(UPLOT + "LICENSE");
    resource(own, "head.html");
    text("<style>\n");
    resource(uplot, "dist/uPlot.min.css");
    resource(own, "report.css");
    resource(own, "spring.css");
    if (profile != null) {
      resource(own, "profile.css");
    }
    text("</style>\n</head>\n<body>\n");
    fallback(sessions.get(sessions.size() - 1));
    resource(own, "body.html");
    text("<script id=\"data\" type=\"application/json\">");
    PageData.write(sessions, dropped, out);
    if (profile != null) {
      text("</script>\n<script id=\"profile-data\" type=\"application/json\">");
      ProfileData.write(profile, out);
    }
    text("</script>\n<script>\n/*! uPlot\n");
    resource(uplot, "LICENSE");
    // uPlot hands the browser's language to Intl, which throws on the en-US@posix of a C locale.
    text("*/\nconst uPlot = ((navigator) => {\n");
    resource(uplot, "dist/uPlot.iife.min.js");
    text("return uPlot;\n})({ language: \"en-US\" });\n</script>\n<script>\n\"use strict\";\n");
    for (String script : SCRIPTS) {
      resource(own, script);
    }
    if (profile != null) {
      resource(own, "flame.js");
      resource(own, "profile.js");
    }
    resource(own, "main.js");
    text("</script>\n</body>\n</html>\n");
  }

  /** What is left where scripts may not run, as in Jenkins's view of archived files. */
  private void fallback(SessionDigest session) throws IOException {
    text("<div id=\"fallback\"><h1>Test resources</h1><pre>");
    for (String line : Summary.lines(session, profile)) {
      text(line.replace("&", "&amp;").replace("<", "&lt;") + "\n");
    }
    text("</pre><p>The timeline and the table need JavaScript. If they do not appear,");
    text(" save this page and open the saved file.</p></div>\n");
  }

  private void text(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  /** Searches every module of the JDK first, so the other files are opened as its siblings. */
  private static URL find(String name) throws IOException {
    URL url = HtmlReport.class.getResource(name);
    if (url == null) {
      throw new IOException("the plugin's jar lacks " + name);
    }
    return url;
  }

  private void resource(URL sibling, String name) throws IOException {
    try (InputStream in = new URL(sibling, name).openStream()) {
      Folders.pipe(in, out);
    }
  }
}
