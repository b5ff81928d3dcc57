package org.allanplanner.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands work, and it quotes what they print. This keeps the manual true; other tests check the physics. */
class ManualCommandsTest {
    /** A number with a unit or with decimals, but not the number of a step. */
    private static final String FIGURE =
            "(?<![\\d.])(\\d+(?:\\.\\d+)? ?(?:%|(?:s|h|min|m?K|mm|[kMG]Hz|km/s)\\b)|\\d+\\.\\d+|\\d+ (?:dumps|channels))";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tutorial-proposal.md", "tutorial-profile.md"})
    void aTutorialQuotesOnlyWhatItsCommandsTakeOrGive(String name) throws IOException {
        follow(ManualPage.of(Path.of("docs", name)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"README.md", "docs/planning.md", "docs/analysis.md", "docs/simulator.md", "docs/catalogue.md"})
    void theCommandsOfTheReferenceWork(String name) throws IOException {
        ManualPage page = ManualPage.of(Path.of(name));
        assertThat(page.commands()).isNotEmpty();
        run(page);
    }

    @Test
    void aWrongFigureOrCommandIsNoticed() {
        String plan = "```sh\nallan-planner plan --allan-time 100s --alpha 2.5 --dead-time 10s\n```\n";
        for (String wrong : List.of("It is 9.2 s.", "> Integrate 31 s\n", plan.replace("alpha", "alfa"))) {
            assertThatThrownBy(() -> follow(new ManualPage(plan + wrong))).isInstanceOf(AssertionError.class);
        }
    }

    /** A step may quote a figure of an earlier step, but not of a later one. */
    private void follow(ManualPage tutorial) throws IOException {
        assertThat(tutorial.commands()).isNotEmpty();
        StringBuilder seen = new StringBuilder();
        for (ManualPage step : tutorial.sections()) {
            for (String table : step.blocks("csv")) {
                Files.writeString(folder.resolve(step.all("`(\\w+\\.csv)`").get(0)), table);
            }
            seen.append(String.join(" ", step.commands())).append(' ').append(run(step));
            ManualPage prose =
                    new ManualPage(ManualPage.plain(step.prose().text().replaceAll("\\*\\*.*?\\*\\*", "")));
            assertThat(figures(prose)).isSubsetOf(figures(new ManualPage(ManualPage.plain(seen.toString()))));
        }
    }

    private String run(ManualPage page) throws IOException {
        StringBuilder printed = new StringBuilder();
        for (String command : page.commands()) {
            printed.append(new ManualShell(folder, folder.resolve("data")).run(command));
        }
        String plain = ManualPage.plain(printed.toString());
        page.quotations().forEach(quotation -> assertThat(plain).contains(quotation));
        page.blocks("text").forEach(block -> assertThat(plain).contains(ManualPage.plain(block)));
        return plain;
    }

    private static List<String> figures(ManualPage page) {
        return page.all(FIGURE).stream().map(figure -> figure.replace(" ", "")).toList();
    }
}
