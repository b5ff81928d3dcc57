package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.allanplanner.engine.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
    @ParameterizedTest
    @CsvSource({"1, ''", "150, ''", "150, RS"})
    void progressRisesToOneWithoutALeap(int channels, String pattern) {
        AnalysisOptions options = pattern.isEmpty()
                ? AnalysisOptions.defaults()
                : AnalysisOptions.defaults().withSwitchPattern(pattern, 1);
        List<Double> heard = Collections.synchronizedList(new ArrayList<>(List.of(0.0)));
        Analyser.analyse(Grids.run(Grids.drifting(5000, channels, 1)), options, heard::add);
        assertThat(heard).endsWith(1.0);
        for (int i = 1; i < heard.size(); i++) {
            // The longest step is the diagnosis of a single channel, which takes a sixth of the time.
            assertThat(heard.get(i) - heard.get(i - 1)).isBetween(-1e-12, 0.2);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.02", "0.1", "0.5", "0.9"})
    void cancellingStopsEveryThreadAtItsNextStep(double at) {
        Run run = Grids.run(Grids.drifting(5000, 150, 2));
        AtomicInteger refusals = new AtomicInteger();
        assertThatThrownBy(() -> Analyser.analyse(run, AnalysisOptions.defaults(), fraction -> {
                    if (fraction >= at) {
                        refusals.incrementAndGet();
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(refusals.get()).isBetween(1, Runtime.getRuntime().availableProcessors());
    }
}
