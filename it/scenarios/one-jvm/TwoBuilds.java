import java.io.File;
import java.util.List;
import java.util.Properties;
import org.apache.maven.Maven;
import org.apache.maven.cli.MavenCli;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequestPopulator;
import org.codehaus.plexus.PlexusContainer;

/** Runs two builds in one container, which keeps the extension's classes loaded, as mvnd does. */
public class TwoBuilds extends MavenCli {
  private final String repository;

  TwoBuilds(String repository) {
    this.repository = repository;
  }

  public static void main(String[] arguments) {
    System.setProperty("maven.multiModuleProjectDirectory", new File("").getAbsolutePath());
    new TwoBuilds(arguments[0]).doMain(new String[] {"-B"}, ".", System.out, System.out);
    System.exit(2);
  }

  @Override
  protected void customizeContainer(PlexusContainer container) {
    try {
      boolean redFailed = build(container, "red");
      boolean greenFailed = build(container, "green");
      System.exit(redFailed && !greenFailed ? 0 : 1);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private boolean build(PlexusContainer container, String colour) throws Exception {
    Properties flags = new Properties();
    flags.setProperty(colour, "true");
    flags.setProperty("tinybird.file", colour + ".ndjson");
    MavenExecutionRequest request =
        new DefaultMavenExecutionRequest()
            .setPom(new File("pom.xml").getAbsoluteFile())
            .setGoals(List.of("verify"))
            .setLocalRepositoryPath(repository)
            .setSystemProperties(System.getProperties())
            .setUserProperties(flags);
    container.lookup(MavenExecutionRequestPopulator.class).populateDefaults(request);
    List<Throwable> failures = container.lookup(Maven.class).execute(request).getExceptions();
    failures.forEach(System.out::println);
    return !failures.isEmpty();
  }
}
