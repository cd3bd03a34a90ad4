package dev.resourcemon.internal.maven;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PLUGIN = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("..internal.maven.(*)").should().beFreeOfCycles().check(PLUGIN);
  }

  @Test
  void nothingDependsOnAMojo() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.maven.mojo")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.maven.mojo")
        .check(PLUGIN);
  }

  @Test
  void onlyTheSurefireWiringUsesReflection() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..maven.surefire")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.lang.reflect")
        .check(PLUGIN);
  }

  /** A Maven daemon keeps the plugin's classes, and core's, from one build to the next. */
  @Test
  void nothingOutlivesABuild() {
    JavaClasses core = new ClassFileImporter().importPath("../resource-mon-core/target/classes");

    assertThat(core).isNotEmpty();
    // The agent's hooks find these two by name. They are only ever loaded in a fork, which ends.
    assertThat(StaticState.in(core))
        .containsExactlyInAnyOrder(
            "dev.resourcemon.internal.probe.leak.CleanedFiles.INSTANCE",
            "dev.resourcemon.internal.probe.jvm.VirtualThreads.INSTANCE");
    assertThat(StaticState.in(PLUGIN)).isEmpty();
  }

  static final class Sample {
    static final List<String> WORDS = List.of("a");
    static final Set<String> NONE = Set.of();
    static final List<String> ALL = new ArrayList<>();
    static final AtomicLong COUNT = new AtomicLong();
    static final Sample SHARED = new Sample();
    static int last;

    final StringBuilder text = new StringBuilder();
  }

  @Test
  void stateIsFoundBehindAFinalField() {
    assertThat(StaticState.in(new ClassFileImporter().importClasses(Sample.class)))
        .map(name -> name.substring(name.lastIndexOf('.') + 1))
        .containsExactlyInAnyOrder("ALL", "COUNT", "SHARED", "last");
  }
}
