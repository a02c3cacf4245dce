package io.oddment.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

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

  @Test
  void modulesDependOnlyDownwards() {
    noClasses()
        .that()
        .resideInAPackage("io.oddment.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.oddment.datasource..", "io.oddment.expectations..", "io.oddment.cli..")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("io.oddment.expectations..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.oddment.datasource..", "io.oddment.cli..")
        .check(CODE);
  }

  @Test
  void theDataSourceKnowsNoDetector() {
    noClasses()
        .that()
        .resideInAPackage("io.oddment.datasource..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.oddment..")
                .and(
                    not(
                        resideInAnyPackage(
                            "io.oddment.datasource..",
                            "io.oddment.core",
                            "io.oddment.spark.function",
                            "io.oddment.spark.catalyst"))))
        .check(CODE);
  }

  /**
   * InternalRow is what DataSource V2 itself hands over, and Tuple2 is part of Spark's Java API.
   */
  @Test
  void onlyCatalystPackagesTouchSparksInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.oddment..catalyst")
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
