package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole files through the command, against values from elsewhere. */
class ReferenceRunsTest {
    /** NIST SP 1065 publishes the overlapping Allan deviations of its 1000-point test series. */
    @Test
    void nistTestSeries() throws IOException {
        Path file = Data.resource("inputs/nist-1000.txt");
        double mean = Files.readAllLines(file).stream()
                .mapToDouble(Double::parseDouble)
                .average()
                .orElseThrow();
        JsonNode part = analyse(file, "--dump-time 1 --lags 1,10,100").path("total_power");
        double[] deviations = Arrays.stream(numbers(part, "/spectrum/mean_square"))
                .map(meanSquare -> mean * Math.sqrt(meanSquare / 2))
                .toArray();
        assertThat(deviations[0]).isCloseTo(0.2922319, within(5e-8));
        assertThat(deviations[1]).isCloseTo(0.09159953, within(5e-9));
        assertThat(deviations[2]).isCloseTo(0.03241343, within(5e-9));
        assertThat(part.at("/stability/allan_time_is").asText()).isEqualTo("lower_limit");
    }

    /** The values come from an independent fit of another kind, and real drift is no single power law. */
    @ParameterizedTest
    @CsvSource({
        "alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt, '', 0.35, 1.3, 350e6",
        "virgo-rtlsdr/20240329202507.dat, '', 13.5, 2.5, 900",
        "bleien-hdf5/SKYMAP_2014-11-21-20_15_09.hdf, --dataset TOD_VX --dump-time 0.25 --db-per-count 0.386, 73, 1.7, 900",
        "sigproc/28.fil, '', 0.82, 2.4, 39e3"
    })
    void fitsOfRealRuns(String file, String options, double allanTime, double alpha, double bandwidth) {
        JsonNode stability =
                analyse(Data.realRun(file), options + " --no-pictures").at("/total_power/stability");
        assertThat(stability.path("allan_time_s").asDouble()).isCloseTo(allanTime, withinPercentage(25));
        assertThat(stability.path("alpha").asDouble()).isCloseTo(alpha, within(0.25));
        assertThat(stability.path("fluctuation_bandwidth_hz").asDouble()).isCloseTo(bandwidth, withinPercentage(15));
    }

    private static JsonNode analyse(Path file, String options) {
        List<Object> words = new ArrayList<>(List.of("analyse", file, "--json"));
        Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()).forEach(words::add);
        return Cli.run(words.toArray()).json();
    }
}
