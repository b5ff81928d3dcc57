package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code catalogue} and {@code editor} commands. */
class CatalogueCommandTest {
    @TempDir
    private Path folder;

    @Test
    void aProfileIsPublishedTunedAndRetired() {
        String analysis = Profiles.analysis().toString();
        assertThat(run(Profiles.draft(100).toString(), "catalogue", "publish", "rx", "-", "--reason=First.")
                        .out())
                .contains("29.2 s", "Published rx@1.");
        assertThat(run(analysis, "catalogue", "publish", "rx", "-", "--reason=Second.", "--dry-run")
                        .out())
                .contains("≥ 80 s", "Nothing was published.");
        assertThat(run(analysis, "catalogue", "publish", "rx", "-", "--reason=Second.", "--author=optics")
                        .out())
                .contains("Published rx@2.");
        run("", "catalogue", "retire", "rx", "--reason=Third.");

        assertThat(run("", "catalogue", "show", "rx@2").out()).contains("Analysis of run.csv", "optics", "Bench run");
        assertThat(run("", "catalogue", "history", "rx").out())
                .containsSubsequence("First.", "Second.", "Retired: Third.");
        assertThat(run("", "catalogue", "list").out()).containsPattern("rx@3 +Test receiver \\(retired\\)");
        assertThat(run("", "catalogue", "retire", "rx", "--undo", "--reason=Back.")
                        .out())
                .contains("Published rx@4.");
    }

    @Test
    void aFetchedProfileCannotOverwriteALaterOne() {
        String fetched = run("", "catalogue", "show", "hifi-typical", "--json").out();
        assertThat(run(fetched, "catalogue", "publish", "hifi-typical", "-", "--reason=Mine.")
                        .status())
                .isZero();

        Cli late = run(fetched, "catalogue", "publish", "hifi-typical", "-", "--reason=Late.");
        assertThat(late.status()).isEqualTo(2);
        assertThat(late.err()).contains("now at revision 2", "Mine.");
    }

    @Test
    void anExportPipesIntoAnotherCatalogue(@TempDir Path other) {
        run(Profiles.draft(100).toString(), "catalogue", "publish", "rx", "-", "--reason=First.");
        String export = run("", "catalogue", "export").out();

        assertThat(Cli.pipe(export, "catalogue", "--data-dir", other, "import", "-")
                        .out())
                .contains("Imported 1 revision;");
        assertThat(Cli.run("catalogue", "export", "--data-dir", other).out()).isEqualTo(export);
    }

    @Test
    void editorsAndTokensAreListedWithoutTheirSecrets() {
        assertThat(run("", "editor", "list").out()).contains("read-only");
        assertThat(run("", "editor", "add", "optics").err()).contains("password is missing");
        run("three plain words\r\n", "editor", "add", "optics");
        String token =
                run("", "editor", "token", "optics", "--label=nightly").out().strip();

        assertThat(run("", "editor", "list").out())
                .contains("optics", token.split("_")[1], "nightly")
                .doesNotContain(token);
        assertThat(run("", "editor", "remove", "optics").status()).isZero();
        assertThat(run("", "editor", "revoke", token).status()).isEqualTo(2);
    }

    @Test
    void badFilesGetAPlainAnswer() throws IOException {
        assertThat(run("", "catalogue", "import", folder.resolve("absent.json")).err())
                .contains("no readable file");
        assertThat(run("[1]", "catalogue", "publish", "rx", "-", "--reason=x").err())
                .contains("neither a profile nor");

        Files.writeString(folder.resolve("catalogue.mv.db"), "This is no database. ".repeat(1000));
        Cli broken = run("", "catalogue", "list");
        assertThat(broken.status()).isOne();
        assertThat(broken.err())
                .contains("cut short or overwritten", "catalogue import")
                .doesNotContain("\tat ");
    }

    private Cli run(String input, Object... words) {
        return Cli.pipe(
                input,
                Stream.concat(Stream.of(words), Stream.of("--data-dir=" + folder))
                        .toArray());
    }
}
