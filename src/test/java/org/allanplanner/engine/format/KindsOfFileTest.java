package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every row of the tables of right readings for awkward kinds of file, through the command line. */
class KindsOfFileTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    @TestFactory
    Stream<DynamicTest> simulatedFiles() throws IOException {
        return rows(Data.resource("inputs/kinds/expected.csv"));
    }

    /** Other members of the same kinds, which make.py beside them writes with each format's own library. */
    @TestFactory
    Stream<DynamicTest> otherMembers() throws IOException {
        return rows(Data.resource("inputs/members/expected.csv"));
    }

    @TestFactory
    Stream<DynamicTest> furtherRealRuns() throws IOException {
        return rows(Data.realRun("expected-further.csv"));
    }

    private static Stream<DynamicTest> rows(Path table) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(table)) {
            List<NamedCsvRecord> rows = reader.stream().toList();
            assertThat(rows).isNotEmpty();
            return rows.stream().map(row -> DynamicTest.dynamicTest(row.getField("file"), () -> check(table, row)));
        }
    }

    private static void check(Path table, NamedCsvRecord row) {
        String file = row.getField("file");

        List<Object> words = new ArrayList<>(List.of("inspect", table.resolveSibling(file), "--json"));
        WORD.matcher(row.getField("options"))
                .results()
                .forEach(word -> words.add(word.group(word.group(1) == null ? 2 : 1)));
        JsonNode inspection = Cli.run(words.toArray()).json();
        if (!inspection.get("ready").asBoolean()) {
            assertThat(row.getField("may_ask"))
                    .as("%s may ask: %s", file, inspection.get("findings"))
                    .isIn("yes", "must");
            assertThat(inspection.get("findings"))
                    .anyMatch(finding -> finding.get("origin").asText().equals("open") && finding.has("flag"));
            return;
        }
        assertThat(row.getField("may_ask"))
                .as("%s is read without a question", file)
                .isNotEqualTo("must");
        words.set(0, "analyse");
        words.addAll(List.of("--lags", "1"));
        JsonNode analysis = Cli.run(words.toArray()).json();
        expect(row, "dumps", analysis.at("/run/dumps"), 0);
        expect(row, "channels", analysis.at("/run/channels"), 0);
        double timeTolerance = analysis.at("/run/dumps").asInt() < 100 ? 5 : 1;
        expect(row, "dump_time_s", analysis.at("/run/dump_time_s"), timeTolerance);
        expect(row, "exposure_s", analysis.at("/run/exposure_s"), 1);
        expect(row, "channel_spacing_hz", analysis.at("/run/channel_spacing_hz"), 1);
        expect(row, "variance_lag1", analysis.at("/total_power/spectrum/variance/0"), 1);
        expect(row, "mean_square_lag1", analysis.at("/total_power/spectrum/mean_square/0"), 1);
    }

    private static void expect(NamedCsvRecord row, String column, JsonNode actual, double percent) {
        row.findField(column)
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> assertThat(actual.asDouble())
                        .as("%s of %s", column, row.getField("file"))
                        .isCloseTo(Double.parseDouble(text), withinPercentage(percent)));
    }
}
