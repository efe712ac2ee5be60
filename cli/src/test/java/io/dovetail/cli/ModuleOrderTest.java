package io.dovetail.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import io.dovetail.cli.offender.first.Egg;
import io.dovetail.cli.offender.second.Hen;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.geometry.PointSets;
import io.dovetail.core.job.JobRunner;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.joins.equi.HashJoin;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModuleOrderTest {
  /** Each module's packages, in the order of the parent pom. */
  private static final List<String> MODULES =
      List.of(
          "schemas",
          "fudj",
          "core",
          "formats",
          "relational",
          "joins",
          "interval",
          "matrix",
          "hqfilter",
          "index",
          "planner",
          "sql",
          "xquery",
          "engine",
          "yarn",
          "api",
          "jdbc",
          "cli");

  private static final String TESTS =
      ModuleOrderTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("io.dovetail");

  private static final ArchRule NO_CYCLES =
      slices().matching("io.dovetail.(**)").should().beFreeOfCycles();

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "io.dovetail." + name + "..").toArray(String[]::new);
  }

  private static void checkOrder(List<String> modules) {
    for (int i = 0; i < modules.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(modules.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(modules.subList(i + 1, modules.size())))
          .check(CLASSES);
    }
  }

  /** Where the classes test for a join's class. The interfaces of fudj-api may be tested for. */
  private static List<String> joinClassTests(JavaClasses classes) {
    return classes.stream()
        .flatMap(owner -> owner.getInstanceofChecks().stream())
        .filter(check -> check.getRawType().isAssignableTo(PartitionedJoin.class))
        .filter(check -> !check.getRawType().getPackageName().equals("io.dovetail.fudj"))
        .map(check -> check.getRawType().getSimpleName() + " " + check.getSourceCodeLocation())
        .toList();
  }

  @Test
  void aModuleUsesOnlyThoseAboveIt() {
    classes().should().resideInAnyPackage(packages(MODULES)).check(CLASSES);
    checkOrder(MODULES);
  }

  @Test
  void aWrongOrderIsFound() {
    assertThatThrownBy(() -> checkOrder(List.of("hqfilter", "joins")))
        .hasMessageContaining("was violated");
  }

  @Test
  void packagesHaveNoCycles() {
    NO_CYCLES.check(CLASSES);
  }

  @Test
  void aCycleIsFound() {
    JavaClasses offenders = new ClassFileImporter().importClasses(Egg.class, Hen.class);
    assertThatThrownBy(() -> NO_CYCLES.check(offenders)).hasMessageContaining("Cycle detected");
  }

  @Test
  void nothingTestsTheClassOfAJoin() {
    assertThat(joinClassTests(CLASSES)).isEmpty();
  }

  @Test
  void aTestOfAJoinsClassIsFound() {
    record Offender(Object join) {
      boolean hashes() {
        return join instanceof HashJoin;
      }
    }
    assertThat(new Offender(new HashJoin()).hashes()).isTrue();
    assertThat(joinClassTests(new ClassFileImporter().importClasses(Offender.class)))
        .singleElement()
        .asString()
        .startsWith("HashJoin");
  }

  @Test
  void theJoinApiAndTheBuiltInJoinsKnowNothingOfTheEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                List.of(
                    "fudj",
                    "joins.bulk",
                    "joins.equi",
                    "joins.spatial",
                    "joins.text",
                    "joins.theta")))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "io.dovetail.core..",
                    "io.dovetail.joins.engine..",
                    "io.dovetail.joins.sql..",
                    "org.apache.hadoop..")
                // Plain operations on JTS's geometries and on arrays, which the aggregates need
                // too.
                .and(not(belongToAnyOf(PointSets.class, RadixOrder.class))))
        .check(CLASSES);
  }

  @Test
  void thePlannerRunsNoJobAndReadsNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("planner", "sql")))
        .should()
        .dependOnClassesThat(
            belongToAnyOf(JobRunner.class).or(resideInAPackage("org.apache.hadoop.fs..")))
        .check(CLASSES);
  }

  @Test
  void theEngineKnowsNothingOfYarn() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("planner", "engine")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop.yarn..")
        .check(CLASSES);
  }
}
