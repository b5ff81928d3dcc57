package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisOptionsTest {
    private static final Run RUN = Grids.run(Grids.drifting(100, 8, 1));

    @Test
    void eachDeclaredOptionIsReadAndItsStatedDefaultIsTheDefault() {
        for (AnalysisField field : AnalysisField.values()) {
            assertThatThrownBy(() -> AnalysisOptions.of(Map.of(field.path(), "?")))
                    .hasMessageContaining(field.path())
                    .hasMessageNotContaining("not a known field");
            if (field != AnalysisField.ZERO_LEVEL && field != AnalysisField.ASSUMED_ALPHA) {
                assertThat(AnalysisOptions.of(Map.of(field.path(), field.usual())))
                        .isEqualTo(AnalysisOptions.defaults());
            }
        }
    }

    @Test
    void typedTextsAndMethodsGiveOneDocument() {
        AnalysisOptions typed = AnalysisOptions.of(Map.of(
                "lags", "8, 1,2,2",
                "mask", "3, 7",
                "average", "Worst-Channel",
                "dump_range", " :50",
                "fluctuation_bandwidth_hz", "2.1 MHz",
                "bin", "1",
                "subbands", ""));
        AnalysisOptions built = AnalysisOptions.defaults()
                .withLags(1, 2, 8)
                .withMask(3, 7)
                .withAverage(Average.WORST_CHANNEL)
                .withDumpRange(0, 50)
                .withFluctuationBandwidth(2.1e6);
        assertThat(typed).isEqualTo(built).hasSameHashCodeAs(built).isEqualTo(AnalysisOptions.fromJson(built.toJson()));
        assertThat(built)
                .hasToString("{\"lags\":[1,2,8],\"dump_range\":\"0:50\",\"mask\":\"3,7\",\"average\":\"worst_channel\","
                        + "\"fluctuation_bandwidth_hz\":2100000.0}");
        assertThat(Analyser.analyse(RUN, built).options()).isEqualTo(built);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lags                     | 0,1     | whole number from 1
            lags                     | 1.5     | whole number from 1
            lags                     | 51      | 100 dumps allow at most 50
            dump_range               | 9:3     | A below B
            dump_range               | 5-20    | A:B
            dump_range               | 0:101   | within 0:100
            dump_range               | 98:     | at least 4 dumps
            channel_range            | 8:      | channels are 0:8
            mask                     | 8       | the last is 7
            mask                     | 0:8     | leaves no channel
            mask                     | a       | like 3,10:20
            subbands                 | 4,9     | an edge at 9
            bin                      | 0       | whole number from 1
            bin                      | 9       | only 8 channels
            zero_level               | 0,5     | 2 values, but the run has 8
            scheme                   | fast    | one of full, fft, sampled
            start_frame              | 3       | only the sampled scheme
            assumed_alpha            | 3.4     | 0 < alpha ≤ 3
            fluctuation_bandwidth_hz | -1      | from 1e-3
            switch_pattern           | RRRR    | like RSSR
            switch_pattern           | RRRRRRRRRRRRRSSSSSSSSSSSSS | 3 whole cycles
            switch_phase_dumps       | 4       | no `switch_pattern`
            lag                      | 1       | Did you mean lags?
            """)
    void aFaultNamesItsFieldAndItsLimit(String field, String text, String limit) {
        InvalidInputException refusal = catchThrowableOfType(
                InvalidInputException.class, () -> Analyser.analyse(RUN, AnalysisOptions.of(Map.of(field, text))));
        assertThat(refusal.problems()).extracting(Problem::field).containsExactly(field);
        assertThat(refusal).hasMessageContaining(field).hasMessageContaining(limit);
    }

    @Test
    void allFaultsAgainstTheRunComeTogether() {
        AnalysisOptions options =
                AnalysisOptions.defaults().withDumpRange(0, 500).withMask(20).withSubbands(30);
        assertThat(catchThrowableOfType(InvalidInputException.class, () -> Analyser.analyse(RUN, options))
                        .problems())
                .extracting(Problem::field)
                .containsExactly("dump_range", "mask", "subbands");
    }

    @Test
    void whatNeedsSeveralChannelsSaysSo() {
        AnalysisOptions one = AnalysisOptions.defaults().withChannelRange(3, 4);
        assertThatThrownBy(() -> Analyser.analyse(RUN, one.withAverage(Average.BASELINE)))
                .hasMessageContaining("two or more channels");
        assertThatThrownBy(() -> Analyser.analyse(RUN, one).spectroscopic())
                .hasMessageContaining("two or more channels");
        assertThatThrownBy(() -> Analyser.channel(RUN, one, 4, Progress.NONE)).hasMessageContaining("range 3:4");
    }

    @Test
    void aZeroLevelAboveTheSignalIsWarnedAbout() {
        assertThat(Grids.codes(Analyser.analyse(RUN, AnalysisOptions.defaults().withZeroLevel(1000))))
                .contains("zero_level");
    }
}
