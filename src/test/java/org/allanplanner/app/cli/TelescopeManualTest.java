package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.allanplanner.engine.sky.internal.Observatory;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;

/** Runs the commands of the manual's page on telescope time, and holds what it prints to what they give. */
class TelescopeManualTest {
    private final String page = Files.readString(Path.of("docs/telescope.md"));
    private final List<String> commands = Pattern.compile("(?m)^allan-planner (.*)$")
            .matcher(page.replaceAll(" \\\\\n +", " "))
            .results()
            .map(command -> command.group(1))
            .toList();

    TelescopeManualTest() throws IOException {}

    /** The calculator's own figure is 794.7 s. */
    @Test
    void jcmtsCaseComesOutAsSaid() {
        assertThat(Cli.run(words(commands.get(0))).out()).contains("you need 13.2 min");
        assertThat(Cli.run(words(commands.get(0).replaceFirst(" --spectrometer-efficiency.*", "")))
                        .out())
                .contains("you need 356 s");
    }

    @Test
    void everySiteIsListedWithItsFigures() {
        assertThat(Observatory.values())
                .allSatisfy(site -> assertThat(page.replace('−', '-').replace("-90°", "-90.000°"))
                        .contains(String.format(
                                Locale.ROOT,
                                "| `%s` | %s | %.0f m | %.3f° | %.0f m |",
                                site.name().toLowerCase(Locale.ROOT),
                                site.label(),
                                site.altitude(),
                                site.latitude(),
                                site.diameter())));
    }

    private static Object[] words(String command) {
        return command.split(" ", -1);
    }
}
