package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    private static final Path SDFITS = Data.resource("inputs/two-polarisations.fits");

    @Test
    void listsTheSeriesWithTheFlagThatChoosesOne() {
        Cli cli = Cli.run("inspect", SDFITS);
        assertThat(cli.status()).isZero();
        assertThat(cli.out()).contains("sdfits", "Before it can be analysed", "--select PLNUM=0 | 1");
    }

    @Test
    void tellsFactsFromGuessesAndFromWhatWasGiven() {
        Cli cli = Cli.run("inspect", Data.resource("inputs/fortran-big-endian.npy"), "--dump-time", "500ms");
        assertThat(cli.out())
                .contains("64 dumps × 4 channels", "0.5 s  (given)", "Ready to analyse")
                .containsPattern("Layout +rows .*guessed.*--layout");
    }

    @ParameterizedTest
    @CsvSource({"dead-channel.csv, Dead channels +1", "blank-dump.csv, Blank dumps +1", "time-gap.csv, Pauses +1 pause"
    })
    void countsWhatIsMissing(String file, String line) {
        assertThat(Cli.run("inspect", Data.resource("inputs/" + file)).out()).containsPattern(line);
        assertThat(Cli.run("inspect", Data.resource("inputs/clean.csv")).out()).doesNotContain(line.split(" ")[0]);
    }

    @Test
    void jsonTiesEachQuestionToItsOption() {
        JsonNode open = Cli.run("inspect", SDFITS, "--json").json();
        assertThat(open.get("ready").asBoolean()).isFalse();
        assertThat(open.get("findings")).anySatisfy(finding -> {
            assertThat(finding.path("origin").asText()).isEqualTo("open");
            assertThat(finding.path("field").asText()).isEqualTo("select.PLNUM");
            assertThat(finding.path("choices")).extracting(JsonNode::asText).containsExactly("0", "1");
        });
        JsonNode run = Cli.run("inspect", SDFITS, "--json", "--select", "PLNUM=0")
                .json()
                .get("run");
        assertThat(run.get("dumps").asInt()).isEqualTo(64);
        assertThat(run.get("dump_time_s").asDouble()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "--max-dumps, 100, limit is 100",
        "--max-file-size, 1KiB, limit is 1 KiB",
        "--max-channels, many, --max-channels is",
        "--dump-time, 0, --dump-time is",
        "--sidecar, absent.header, cannot be read"
    })
    void badInputExitsWithTwo(String flag, String value, String message) {
        Cli cli = Cli.run("inspect", SDFITS, flag, value);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
    }
}
