package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row of the tables of expected results, which NumPy computed independently, through the command line. */
class ExpectedResultsTest {
    @TestFactory
    Stream<DynamicTest> smallInputs() throws IOException {
        return rows(Data.resource("inputs/expected.csv"), (row, analysis) -> {
            double expected = Double.parseDouble(row.getField("total_power_mean_square_lag1"));
            assertThat(analysis.at("/total_power/spectrum/mean_square/0").asDouble())
                    .isCloseTo(expected, withinPercentage(0.01));
        });
    }

    @TestFactory
    Stream<DynamicTest> realRuns() throws IOException {
        return rows(Data.realRun("expected.csv"), (row, analysis) -> {
            assertThat(analysis.at("/run/dumps").asText()).isEqualTo(row.getField("dumps"));
            for (String part : List.of("total_power", "spectroscopic")) {
                if (row.getField(part + "_lag1").isEmpty()) {
                    assertThat(analysis.get(part).isNull()).isTrue();
                    continue;
                }
                JsonNode variance = analysis.at("/" + part + "/spectrum/variance");
                assertThat(variance.get(0).asDouble())
                        .isCloseTo(Double.parseDouble(row.getField(part + "_lag1")), withinPercentage(0.01));
                assertThat(variance.get(1).asDouble())
                        .isCloseTo(Double.parseDouble(row.getField(part + "_lag8")), withinPercentage(0.01));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "bleien-hdf5/SKYMAP_2014-11-21-20_15_09.hdf, dataset=TOD_VX, looks_logarithmic",
        "sigproc/28.fil, '', ''",
        "virgo-rtlsdr/20240329202507.dat, '', ''",
        "berkeley-npz/3C144-4_3_2014-23.npz, '', negative_level"
    })
    void onlyRunsThatAreNotPlainPowerAreWarnedOf(String file, String options, String codes) {
        Inspection inspection = Runs.inspect(Data.realRun(file), TestFiles.options(options));
        assertThat(inspection.warnings().stream().map(Warning::code).collect(Collectors.joining(" ")))
                .isEqualTo(codes);
    }

    private static Stream<DynamicTest> rows(Path table, BiConsumer<NamedCsvRecord, JsonNode> check) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(table)) {
            List<NamedCsvRecord> rows = reader.stream().toList();
            assertThat(rows).isNotEmpty();
            return rows.stream()
                    .map(row -> DynamicTest.dynamicTest(
                            row.getField("file"), () -> check.accept(row, analyse(table, row))));
        }
    }

    private static JsonNode analyse(Path table, NamedCsvRecord row) {
        List<Object> words = new ArrayList<>(
                List.of("analyse", table.resolveSibling(row.getField("file")), "--json", "--lags", "1,8"));
        Arrays.stream(row.getField("options").split(" "))
                .filter(word -> !word.isEmpty())
                .forEach(words::add);
        JsonNode analysis = Cli.run(words.toArray()).json();
        assertThat(analysis.at("/run/channels").asText()).isEqualTo(row.getField("channels"));
        assertThat(analysis.at("/run/flagged_channels").asText()).isEqualTo(row.getField("flagged_channels"));
        assertThat(analysis.at("/run/dump_time_s").asDouble())
                .isCloseTo(Double.parseDouble(row.getField("dump_time_s")), withinPercentage(1));
        return analysis;
    }
}
