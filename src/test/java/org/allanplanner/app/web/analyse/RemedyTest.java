package org.allanplanner.app.web.analyse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.Test;

class RemedyTest {
    @Test
    void theButtonMasksAllChannelsThatTheDiagnosisNames() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = new double[1024 * 32];
        for (int at = 0; at < values.length; at++) {
            boolean noisy = at % 32 == 3 || at % 32 == 10 || at % 32 == 11;
            values[at] = 1000 + (noisy ? 5 : 1) * random.nextGaussian();
        }
        assertThat(Analyser.analyse(new ArrayRun(RunInfo.of("simulated", 1024, 32, 1), values)).warnings().stream()
                        .flatMap(warning -> Remedy.in(warning.message()).stream()))
                .containsExactly(new Remedy("mask", "3,10:12"));
    }

    @Test
    void adviceNamesOptionsAsTheFormDoes() {
        assertThat(Wording.advice("Give zero_level (--zero-level), or fit_lags 4:9, for my_run.csv."))
                .isEqualTo("Give “Zero level”, or “Fitted lags” 4:9, for my_run.csv.");
    }
}
