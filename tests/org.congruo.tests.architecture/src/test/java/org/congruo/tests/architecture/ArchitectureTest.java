package org.congruo.tests.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CONGRUO = new ClassFileImporter().importPackages("org.congruo");

  @Test
  void importsRunOneWay() {
    var bundles = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name : List.of("core", "io", "render", "analysis", "cli", "ui", "host")) {
      bundles = bundles.layer(name).definedBy("org.congruo." + name + "..");
    }
    bundles
        .whereLayer("cli")
        .mayOnlyAccessLayers("analysis", "core")
        .whereLayer("ui")
        .mayOnlyAccessLayers("analysis", "render", "core")
        .whereLayer("analysis")
        .mayOnlyAccessLayers("render", "io", "core")
        .whereLayer("render")
        .mayOnlyAccessLayers("core")
        .whereLayer("io")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("host")
        .mayNotAccessAnyLayer()
        .check(CONGRUO);
  }

  @Test
  void theSubjectsOfCoreFormNoCycle() {
    slices().matching("org.congruo.core.(*)..").should().beFreeOfCycles().check(CONGRUO);
  }

  @Test
  void noPackagesFormACycle() {
    // The pattern starts capturing right after "org.congruo", so that each bundle's root package is
    // checked for cycles too.
    slices()
        .matching("org.congruo.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            CONGRUO.that(not(resideInAnyPackage("org.congruo.tests..", "org.congruo.testkit.."))));
  }

  @Test
  void analysisLeavesTheMathematicsToCore() {
    noClasses()
        .that()
        .resideInAPackage("org.congruo.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.hipparchus..", "org.jtransforms..")
        .check(CONGRUO);
  }

  @Test
  void onlyIoUsesGeoTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.congruo.io..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.geotools..")
        .check(CONGRUO);
  }

  @Test
  void onlyTheWorkbenchUsesEclipse() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.congruo.ui..", "org.congruo.host..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..", "org.osgi..")
        .check(CONGRUO);
  }

  @Test
  void coreKnowsNoFilesAndNoGraphics() {
    noClasses()
        .that()
        .resideInAPackage("org.congruo.core..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.io\\.(File|RandomAccessFile).*"
                + "|java\\.(nio\\.file|nio\\.channels|sql|awt)\\..*"
                + "|javax\\.(imageio|swing)\\..*")
        .check(CONGRUO);
  }

  @Test
  void progressIsDividedByStagesAlone() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Stages.class)
        .should()
        .callMethod(Progress.class, "part", double.class, double.class)
        .check(CONGRUO);
  }
}
