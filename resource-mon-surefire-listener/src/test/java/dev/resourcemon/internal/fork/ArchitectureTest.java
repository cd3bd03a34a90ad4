package dev.resourcemon.internal.fork;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

/** What may enter the fork, and what it may do there. */
class ArchitectureTest {
  private static final JavaClasses FORK =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(
              "dev.resourcemon.internal.fork",
              "dev.resourcemon.internal.probe",
              "dev.resourcemon.internal.spool",
              "dev.resourcemon.internal.recorder");

  @Test
  void itNeedsOnlyWhatTheForkAlreadyHas() {
    classes()
        .that()
        .resideInAPackage("..fork..")
        .and()
        .resideOutsideOfPackage("..fork.profile")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "..fork..",
            "..probe..",
            "..spool",
            "..recorder",
            "org.apache.maven.surefire..",
            "org.junit..",
            "org.testng..")
        .check(FORK);
  }

  @Test
  void onlyAFrameworksListenerNeedsThatFramework() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..framework")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "org.testng..")
        .check(FORK);
    noClasses()
        .that()
        .resideOutsideOfPackage("..framework")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.framework\\.(?!ListenerState).*")
        .check(FORK);
  }

  @Test
  void onlyTheTwoProvidersNeedOneVersionOfSurefire() {
    noClasses()
        .that()
        .haveSimpleNameNotEndingWith("RecordingProvider")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.maven..")
        .check(FORK);
  }

  @Test
  void theProfilerNeedsOnlyTheJdkAndNothingLinksToIt() {
    classes()
        .that()
        .resideInAPackage("..fork.profile")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "javax.management",
            "com.sun.management",
            "jdk.jfr",
            "org.jspecify..",
            "..fork.profile",
            "..fork.agent",
            "..probe..",
            "..spool",
            "..recorder")
        .check(FORK);
    noClasses()
        .that()
        .resideOutsideOfPackage("..fork.profile")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..fork.profile", "jdk.jfr..")
        .check(FORK);
  }

  @Test
  void itPrintsNothing() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(FORK);
    noClasses().should().dependOnClassesThat().resideInAPackage("java.util.logging").check(FORK);
  }

  @Test
  void itStartsNoThread() {
    noClasses()
        .should()
        .callMethod(Thread.class, "start")
        .orShould()
        .callMethod(Runtime.class, "addShutdownHook", Thread.class)
        .orShould()
        .callMethod(Runtime.class, "gc")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\..*(Executor|Timer|Future).*")
        .check(FORK);
  }

  @Test
  void onlyTheEndOfAForkAndTheProfilerCollect() {
    noClasses()
        .that()
        .doNotHaveSimpleName("CheckpointMeter")
        .and()
        .doNotHaveSimpleName("FullCollection")
        .should()
        .callMethod(System.class, "gc")
        .check(FORK);
  }
}
