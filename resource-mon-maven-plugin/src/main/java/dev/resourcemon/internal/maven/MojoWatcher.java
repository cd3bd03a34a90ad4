package dev.resourcemon.internal.maven;

import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;

/** Sees each mojo after Maven has configured it and before it runs. */
@Named("resource-mon")
@Singleton
public final class MojoWatcher implements MojoExecutionListener {
  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) {
    Recording recording = Recording.of(event.getSession());
    if (recording == null || !recording.isActive(event.getProject())) {
      return;
    }
    if (TestMojo.runsTests(event.getExecution())) {
      Harmless.run(
          recording.log(), () -> recording.beforeTests(event.getProject(), new TestMojo(event)));
    } else if (cleans(event)) {
      Harmless.run(recording.log(), () -> recording.beforeClean(event.getProject()));
    }
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
    after(event);
  }

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {
    after(event);
  }

  private static void after(MojoExecutionEvent event) {
    Recording recording = Recording.of(event.getSession());
    if (recording == null || !recording.isActive(event.getProject())) {
      return;
    }
    if (TestMojo.runsTests(event.getExecution())) {
      Harmless.run(recording.log(), () -> recording.afterTests(event.getProject()));
    } else if (cleans(event)) {
      Harmless.run(recording.log(), () -> recording.afterClean(event.getProject()));
    }
  }

  private static boolean cleans(MojoExecutionEvent event) {
    return event.getExecution().getArtifactId().equals("maven-clean-plugin");
  }
}
