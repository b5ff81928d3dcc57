package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated run of 240 dumps of 0.5 s, whose 12 channels are 1 MHz apart from 1420 MHz on, upwards or downwards. */
class RangesInUnitsTest {
    private static final Run VALUES = new ArrayRun(
            RunInfo.of("test", 240, 12, 0.5),
            Arrays.stream(Grids.drifting(240, 12, 1))
                    .flatMapToDouble(Arrays::stream)
                    .toArray());

    private record Tuned(double step) implements Run {
        @Override
        public RunInfo info() {
            return VALUES.info();
        }

        @Override
        public void read(Block block, double[] values) {
            VALUES.read(block, values);
        }

        @Override
        public OptionalDouble frequency(int channel) {
            return OptionalDouble.of(1420e6 + step * channel);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1e6, time_range_s, 10s:90s, dump_range, 20:180",
        "1e6, time_range_s, '10.1,89.9', dump_range, 20:180",
        "1e6, time_range_s, 0.5:1.5min, dump_range, 60:180",
        "1e6, time_range_s, 1m30s:, dump_range, 180:",
        "1e6, time_range_s, :121, dump_range, 0:240",
        "1e6, dump_range, 10 s : 90 s, dump_range, 20:180",
        "1e6, fit_lags, 1s:20s, fit_lags, 2:40",
        "1e6, fit_lags, 1500ms:, fit_lags, 3:",
        "1e6, channel_range, 1.422:1.428GHz, channel_range, 2:9",
        "1e6, mask, '0,1422.5MHz:1425MHz,1430.2MHz', mask, '0,3:6,10'",
        "1e6, mask, 1GHz:1421MHz, mask, 0:2",
        "-1e6, mask, 1415MHz:1417.5MHz, mask, 3:6"
    })
    void aRangeWithUnitsChoosesTheSameAsOneByNumbers(
            double step, String name, String typed, String counted, String same) {
        AnalysisOptions options = AnalysisOptions.of(Map.of(name, typed));
        assertThat(AnalysisOptions.of(options.texts())).isEqualTo(options);
        assertThat(findings(step, options)).isEqualTo(findings(step, AnalysisOptions.of(Map.of(counted, same))));
    }

    @ParameterizedTest
    @CsvSource({
        "time_range_s, 100s:900s, which lasts 120 s",
        "time_range_s, 10s:11s, at least 4 dumps",
        "time_range_s, 90s:10s, 100s:900s",
        "time_range_s, 10s, 100s:900s",
        "time_range_s, 1MHz:2MHz, 100s:900s",
        "dump_range, 1.5:20, 10:200",
        "mask, 1.5GHz:1.6GHz, from 1.42 GHz to 1.431 GHz",
        "mask, 1s:2s, 1420.3MHz"
    })
    void aRangeThatDoesNotSuitIsRefused(String name, String typed, String advice) {
        assertThatThrownBy(() -> findings(1e6, AnalysisOptions.of(Map.of(name, typed))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(name, advice);
    }

    @Test
    void hertzNeedTheFrequenciesOfTheFile() {
        assertThatThrownBy(() -> Analyser.analyse(VALUES, AnalysisOptions.of(Map.of("mask", "1GHz:2GHz"))))
                .hasMessageContaining("gives no frequencies");
    }

    @Test
    void aTimeRangeAndADumpRangeReplaceEachOther() {
        AnalysisOptions times = AnalysisOptions.defaults().withDumpRange(1, 9).withTimeRange(10, 90);
        assertThat(times).isEqualTo(AnalysisOptions.fromJson(Json.parse("{\"time_range_s\": [10, 90]}")));
        assertThat(times.withRemedy(new Remedy("dump_range", "5:50")).texts()).isEqualTo(Map.of("dump_range", "5:50"));
        assertThatThrownBy(() -> AnalysisOptions.of(Map.of("dump_range", "5:50", "time_range_s", "1:9")))
                .hasMessageContaining("Keep one");
    }

    private static JsonNode findings(double step, AnalysisOptions options) {
        return Analyser.analyse(new Tuned(step), options.withPictures(false).withBinningStudy(false))
                .toJson()
                .without("options");
    }
}
