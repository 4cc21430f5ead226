package dualclock.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dualclock.agents.internal.language.AgentModel;
import dualclock.engine.Model;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.study.Study;
import dualclock.ode.Equations;
import dualclock.ode.internal.stock.lowering.StockModel;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dualclock");

    @Test
    void importsOnlyPointDown() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("engine")
                .definedBy("dualclock.engine..")
                .layer("ode")
                .definedBy("dualclock.ode..")
                .layer("agents")
                .definedBy("dualclock.agents..")
                .layer("experiments")
                .definedBy("dualclock.experiments..")
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("ode")
                .mayOnlyAccessLayers("engine")
                .whereLayer("agents")
                .mayOnlyAccessLayers("engine", "ode")
                .check(MAIN);
    }

    @Test
    void theFoldersOfExperimentsFollowTheFlowOfAStudy() {
        List<String> fromTheBottom = List.of("statistics", "study", "verdict", "runs", "commands", "output", "cli");
        for (int lower = 0; lower < fromTheBottom.size() - 1; lower++) {
            String[] above = fromTheBottom.stream()
                    .skip(lower + 1L)
                    .map(folder -> "..experiments.internal." + folder + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("..experiments.internal." + fromTheBottom.get(lower) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(MAIN);
        }
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(MAIN.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void noTwoPackagesImportEachOther() {
        slices().matching("dualclock.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void aModelCannotFindOutWhichClockRunsIt() {
        noClasses()
                .that()
                .resideInAnyPackage("dualclock.agents..", "dualclock.ode..", "dualclock.engine")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dualclock.engine.clock..")
                .check(MAIN);
    }

    @Test
    void noReportCanRunAModel() {
        noClasses()
                .that()
                .resideInAPackage("..output..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Study.class, Model.class, Run.class)
                .check(MAIN);
    }

    @Test
    void nothingOnTheWayToAVerdictAsksWhatKindOfModelItHas() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..reference..", "..verdict..", "..compare..", "..sweep..", "..audit..", "..output..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Equations.class, StockModel.class, AgentModel.class)
                .check(MAIN);
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(MAIN);
    }

    @Test
    void onlyTheChartsLoadTheChartLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..output.chart..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jfree..", "java.awt..")
                .check(MAIN);
    }

    @Test
    void everyPackageAndClassIsNamedForItsJob() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..common..", "..impl..")
                .orShould()
                .haveNameMatching(".*(Helper|Manager|Impl|Utils?)")
                .check(MAIN);
    }

    @Test
    void everyPackageHasAnOverview() {
        assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Dualclock.ROOT.resolve(name.split("\\.", -1)[1] + "/src/main/java/"
                                + name.replace('.', '/') + "/package-info.java"))
                        .content()
                        .startsWith("/**\n"));
    }
}
