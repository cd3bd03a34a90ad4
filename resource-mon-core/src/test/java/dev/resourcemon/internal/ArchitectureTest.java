package dev.resourcemon.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String NATIVE = ".*\\.(Oshi|Windows)Readings";
  private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

  @Test
  void whatEntersTheForkUsesTheJdkAlone() {
    classes()
        .that()
        .resideInAnyPackage("..probe..", "..spool", "..recorder")
        .and()
        .haveNameNotMatching(NATIVE)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "com.sun.management",
            "javax.management",
            "org.jspecify..",
            "..probe..",
            "..spool",
            "..recorder")
        .check(CORE);
  }

  @Test
  void nativeCodeStaysBehindClassesThatNothingLinksTo() {
    noClasses()
        .that()
        .haveNameNotMatching(NATIVE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("oshi..", "com.sun.jna..")
        .check(CORE);
    noClasses()
        .that()
        .haveNameNotMatching(NATIVE)
        .should()
        .accessClassesThat()
        .haveNameMatching(NATIVE)
        .check(CORE);
  }

  @Test
  void onlyDeliverySpeaksHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..delivery.http")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hc..")
        .check(CORE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.resourcemon.internal.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void destinationsKnowNothingOfEachOther() {
    noClasses()
        .that()
        .resideInAPackage("..delivery.http")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..delivery.file", "..delivery.undelivered")
        .check(CORE);
    noClasses()
        .that()
        .resideInAnyPackage("..delivery.file", "..delivery.undelivered")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..delivery.http")
        .check(CORE);
  }

  @Test
  void theGateAndTheReportShareOnlyTheCatalog() {
    noClasses()
        .that()
        .resideInAPackage("..gate")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..analysis", "..report")
        .check(CORE);
    noClasses()
        .that()
        .resideInAnyPackage("..analysis", "..report", "..catalog")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..gate", "..session", "..spool", "..delivery..")
        .check(CORE);
  }
}
