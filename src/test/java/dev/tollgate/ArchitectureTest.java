package dev.tollgate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between packages one-way. */
class ArchitectureTest {
  /** Lowest first. A package may use only the layers before its own, and none beside it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("match", "work", "money", "sensitive"),
          List.of("text", "store"),
          List.of("config"),
          List.of("event", "dynamo"),
          List.of("mask", "target"),
          List.of("decision", "shape", "price", "ledger"),
          List.of("atr", "policy"),
          List.of("audit"),
          List.of("checks", "gate"),
          List.of("admin", "integration"),
          List.of("api"),
          List.of("app"),
          List.of("server", "lambda", "build"),
          List.of("cli"));

  private static final String[] ADAPTERS =
      packages(Stream.of("dynamo", "server", "lambda", "build", "cli"));

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
          .importPackages("dev.tollgate");

  @Test
  void everyPackageHasALayer() {
    classes().should().resideInAnyPackage(packages(from(0))).check(SOURCE);
  }

  @Test
  void packagesUseOnlyLowerLayers() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      for (String name : LAYERS.get(layer)) {
        noClasses()
            .that()
            .resideInAnyPackage(packages(Stream.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packages(from(layer).filter(other -> !other.equals(name))))
            .check(SOURCE);
      }
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.tollgate.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void onlyAdaptersKnowTheFrameworks() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ADAPTERS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.quarkus..",
            "io.vertx..",
            "io.netty..",
            "jakarta..",
            "picocli..",
            "com.amazonaws..",
            "software.amazon..")
        .check(SOURCE);
  }

  @Test
  void onlyAdaptersReadTheSystemClock() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ADAPTERS)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe("it reads the system clock", ArchitectureTest::readsClock))
        .check(SOURCE);
  }

  private static boolean readsClock(JavaMethodCall call) {
    String owner = call.getTargetOwner().getName();
    String method = call.getName();
    if (owner.equals("java.lang.System")) {
      return Set.of("currentTimeMillis", "nanoTime").contains(method);
    }
    boolean handedAClock = call.getTarget().getFullName().contains("(java.time.Clock)");
    return owner.startsWith("java.time.")
        && !owner.equals("java.time.ZoneId")
        && (method.startsWith("system") || (method.equals("now") && !handedAClock));
  }

  private static Stream<String> from(int layer) {
    return LAYERS.stream().skip(layer).flatMap(List::stream);
  }

  private static String[] packages(Stream<String> names) {
    return names.map(name -> "dev.tollgate." + name + "..").toArray(String[]::new);
  }
}
