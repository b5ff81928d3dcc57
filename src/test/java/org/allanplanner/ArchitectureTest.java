package org.allanplanner;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the layers apart. Each rule must hold for the product, and fail on the classes in {@code misbuilt}. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.allanplanner");
    private static final JavaClasses MISBUILT = new ClassFileImporter().importPackages("org.allanplanner.misbuilt");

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
