package org.allanplanner;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.allanplanner.engine.Version;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the layers apart. Each rule must hold for the product, and fail on the classes in {@code misbuilt}. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());
    private static final JavaClasses MISBUILT = new ClassFileImporter().importPackages("org.allanplanner.misbuilt");

    /** The internal folders and classes of the engine that the app may use. */
    private static final Pattern SHARED_WITH_THE_APP = Pattern.compile(".*\\.engine\\.("
            + "(internal|analysis\\.internal\\.options|planning\\.internal\\.request)\\.\\w+"
            + "|.*\\.(FileAnalysis|FileReplay|RunFile|RunPart|ReadOptionsJson|OptionTexts|ReaderMessages|WarningRanks"
            + "|Caveat|NumberField|StabilityFields|Observatory|FileKind|SimulationJson))(\\$.*)?");

    static List<ArchRule> rules() {
        return List.of(
                forbid("..engine..", "..app..", "org.springframework..", "com.vaadin..", "picocli..", "jakarta..")
                        .as("the engine is plain Java"),
                forbid("..engine.planning..", "..engine.run..", "..engine.format..", "..engine.analysis..")
                        .as("planning sees nothing of a run but its stability"),
                forbid("..engine.analysis..", "..engine.planning..").as("analysis does not plan"),
                forbid("..app..", "org.apache.commons.math3..", "org.jtransforms..")
                        .as("front ends hold no mathematics"),
                forbid("..app.report..", "org.springframework..", "com.vaadin..", "picocli..")
                        .as("reports serve every front end"),
                slices().matching("..engine.(*)..").should().beFreeOfCycles().as("data flows one way"),
                slices().matching("..engine.format.internal.(*)..")
                        .should()
                        .beFreeOfCycles()
                        .as("formats form no circle"),
                slices().matching("..engine.analysis.internal.(*)..")
                        .should()
                        .beFreeOfCycles()
                        .as("the steps of an analysis form no circle"),
                noClasses()
                        .that(resideInAnyPackage("..app.report..", "..app.plot..", "..app.web.analyse.pictures.."))
                        .and(describe("see an analysis", ArchitectureTest::seesAnAnalysis))
                        .should()
                        .callMethodWhere(
                                target(owner(assignableTo(JsonNode.class))).and(target(nameMatching("path|get|at"))))
                        .as("reports and pictures read an analysis by its types"),
                noClasses()
                        .that()
                        .resideInAPackage("..app..")
                        .should()
                        .dependOnClassesThat(
                                describe("are internal and not shared", ArchitectureTest::isPrivateToTheEngine))
                        .as("the app uses only the listed internals"),
                classes().should(haveNamesOfTheirOwn()).as("no name recurs"),
                noClasses()
                        .that()
                        .resideInAPackage("..engine..")
                        .and()
                        .resideOutsideOfPackage("..internal..")
                        .should(exposeInternals())
                        .as("the library's interface mentions nothing internal"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rules")
    void holdsAndCanFail(ArchRule rule) {
        rule.check(PRODUCT);
        assertThat(rule.evaluate(MISBUILT).hasViolation()).isTrue();
    }

    private static ArchRule forbid(String from, String... to) {
        return noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to);
    }

    private static boolean seesAnAnalysis(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .anyMatch(used -> used.getTargetClass().getPackageName().endsWith(".engine.analysis"));
    }

    private static boolean isPrivateToTheEngine(JavaClass type) {
        return type.getName().matches("org\\.allanplanner\\..*\\.internal\\..*")
                && !SHARED_WITH_THE_APP.matcher(type.getName()).matches();
    }

    private static ArchCondition<JavaClass> haveNamesOfTheirOwn() {
        return new ArchCondition<>("have names of their own") {
            private final Set<String> names = new HashSet<>();

            @Override
            public void init(Collection<JavaClass> all) {
                names.clear();
            }

            @Override
            public void check(JavaClass type, ConditionEvents events) {
                String name = type.getSimpleName();
                if (type.isTopLevelClass() && !name.equals("package-info") && !names.add(name)) {
                    events.add(SimpleConditionEvent.violated(type, name + " is taken twice"));
                }
            }
        };
    }

    private static ArchCondition<JavaClass> exposeInternals() {
        return new ArchCondition<>("expose an internal type") {
            @Override
            public void check(JavaClass type, ConditionEvents events) {
                for (JavaMember member : type.getMembers()) {
                    if (type.getModifiers().contains(JavaModifier.PUBLIC)
                            && member.getModifiers().contains(JavaModifier.PUBLIC)
                            && member.getAllInvolvedRawTypes().stream()
                                    .anyMatch(resideInAPackage("org.allanplanner..internal.."))) {
                        events.add(SimpleConditionEvent.satisfied(member, member.getFullName()));
                    }
                }
            }
        };
    }
}
