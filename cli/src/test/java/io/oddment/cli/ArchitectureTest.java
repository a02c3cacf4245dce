package io.oddment.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.oddment.core.OddmentException;
import io.oddment.spark.function.QueryException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependency table of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("io.oddment");

  @Test
  void coreKnowsNeitherSparkNorHadoop() {
    classes()
        .that()
        .resideInAPackage("io.oddment.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.oddment.core..",
            "java..",
            "jdk.incubator.vector",
            "com.fasterxml.jackson..",
            "org.apache.commons.math3..",
            "org.jspecify..",
            "")
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "spark, core",
    "functions, core spark",
    "ingest, core spark",
    "datasource, core spark",
    "expectations, core spark functions",
    "watch, core spark functions datasource"
  })
  void modulesDependOnlyDownwards(String module, String below) {
    String[] allowed =
        Stream.of((module + " " + below).split(" "))
            .map(name -> "io.oddment." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("io.oddment." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.oddment..").and(not(resideInAnyPackage(allowed))))
        .check(CODE);
  }

  @Test
  void onlyTheDetectorsAndTheCommandKnowTheMathematics() {
    noClasses()
        .that()
        .resideInAnyPackage("io.oddment.spark..", "io.oddment.ingest..", "io.oddment.datasource..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.oddment.core.*..")
        .check(CODE);
  }

  @Test
  void errorsUnderSparkAreOfSparksOwnKind() {
    noClasses()
        .that(not(resideInAnyPackage("io.oddment.core..").or(equivalentTo(QueryException.class))))
        .should()
        .callConstructorWhere(target(owner(equivalentTo(OddmentException.class))))
        .check(CODE);
  }

  /** A shared server must not post to an address that a query names. */
  @Test
  void noSqlFunctionReachesAnAlert() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.oddment.cli..", "io.oddment.watch.alert..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.oddment.watch.alert..", "java.net.http..")
        .check(CODE);
  }

  @Test
  void theSharedPackagesHaveNoCycle() {
    slices().matching("io.oddment.spark.(**)").should().beFreeOfCycles().check(CODE);
    slices().matching("io.oddment.watch.(**)").should().beFreeOfCycles().check(CODE);
  }

  /**
   * InternalRow is what DataSource V2 itself hands over, and Tuple2 is part of Spark's Java API.
   */
  @Test
  void onlyCatalystPackagesTouchSparksInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.oddment..catalyst..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.apache.spark.sql.catalyst..",
                    "org.apache.spark.sql.execution..",
                    "org.apache.spark.sql.classic..",
                    "scala.collection..")
                .and(not(simpleNameEndingWith("InternalRow"))))
        .check(CODE);
  }
}
