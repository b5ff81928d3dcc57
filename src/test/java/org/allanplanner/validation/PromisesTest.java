package org.allanplanner.validation;

import static org.allanplanner.validation.Receivers.power;
import static org.allanplanner.validation.Receivers.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small part of {@link PromiseTable}, and checks of the truth that it rests on. */
class PromisesTest {
    @Test
    void plansFromSimulatedRunsComeTrue() {
        Promises promises = Promises.together(Receivers.FAMILIAR.stream()
                .map(receiver -> Promises.of(receiver, 1001, receiver.channels() == 1 ? 4 : 1, false))
                .toList());

        assertThat(promises.share(plan -> Math.abs(plan.error()) <= 0.08)).isGreaterThanOrEqualTo(0.9);
        assertThat(promises.share(plan -> plan.excess() <= 0.03)).isGreaterThanOrEqualTo(0.9);
        assertThat(promises.share(Promises.Promise::held)).isBetween(0.6, 0.85);
        assertThat(promises.unsteadyRuns()).isLessThanOrEqualTo(1);
    }

    /** One law takes such a line for white noise, and finds 2 to 40 times as much of that as there is. */
    @ParameterizedTest
    @CsvSource({"0.714, 30, 0.05, 1", "1.003, 300, 0.1, 1", "7.3, 5, 1, 64"})
    void aStrongFastLineIsNotPlannedAsWhiteNoise(double period, double strength, double dumpTime, int channels) {
        TrueTerm line = sine(period, 0.4 * period).times(strength).across(TrueTerm.Across.SHARED);
        int dumps = channels == 1 ? 16_384 : 3072;
        TrueReceiver receiver = new TrueReceiver(
                "line", List.of(TrueTerm.white(), power(2, 40), line), dumps, dumpTime, channels, false, 1);

        Promises promises = Promises.of(receiver, 1, channels == 1 ? 4 : 1, false);

        assertThat(promises.percentile(75, plan -> Math.abs(plan.error()))).isLessThan(0.08);
        assertThat(promises.percentile(75, Promises.Promise::excess)).isLessThan(0.03);
    }

    /** The band's mean does not show a ripple that swings, so no term is offered for it. */
    @Test
    void aCurveThatStillMissesItsPointsIsACaveat() {
        List<TrueTerm> terms =
                List.of(TrueTerm.white(), power(1, 80), sine(47, 20).times(4).rippling(24));
        TrueReceiver receiver = new TrueReceiver("ripple", terms, 3072, 1, 96, true, 1);

        Analysis analysis =
                Analyser.analyse(receiver.run(1), AnalysisOptions.defaults().withPictures(false));

        assertThat(analysis.spectroscopic().stability().caveats())
                .extracting(Warning::code)
                .contains("poor_fit");
    }

    /** The expected values come from a separate implementation in NumPy. */
    @ParameterizedTest
    @CsvSource({
        "0, 1, 6.518421e-05, 2.879531e-04",
        "1, 1, 4.728575e-05, 2.316090e-04",
        "2, 1, 4.623484e-05, 2.293989e-04",
        "3, 1, 9.468773e-05, 3.928198e-04",
        "4, 1, 8.428341e-05, 3.555316e-04",
        "5, 1, 5.038798e-05, 5.090440e-04",
        "6, 1, 4.798183e-05, 2.336306e-04",
        "8, 1, 5.922542e-05, 2.873119e-04",
        "9, 1, 1.164559e-04, 4.236169e-04",
        "10, 1, 5.274905e-05, 2.459477e-04",
        "11, 1, 4.391846e-05, 1.805952e-04",
        "12, 1, 4.728575e-05, 2.316090e-04",
        "13, 6, 2.878965e-05, 1.428164e-04",
        "14, 6, 2.094303e-05, 9.888415e-05",
        "15, 6, 2.656121e-05, 1.170273e-04"
    })
    void theTrueRmsIsThatOfASeparateCalculation(int index, int bin, double switched, double mapped) {
        TrueReceiver receiver = Receivers.FAMILIAR.get(index);
        assertThat(receiver.switchRms(bin, 5.3, 4, 90)).isCloseTo(switched, withinPercentage(0.001));
        assertThat(receiver.mapRms(bin, 2, 6, 20, 4, 270, 12)).isCloseTo(mapped, withinPercentage(0.001));
    }

    @Test
    void theSimulatedSeriesHaveTheTrueAllanVariance() {
        for (TrueTerm term : List.of(
                TrueTerm.white().across(TrueTerm.Across.HANNING),
                TrueTerm.equalAt(TrueTerm.Kind.POWER, 0.7, 3),
                TrueTerm.equalAt(TrueTerm.Kind.POWER, 2.7, 3),
                TrueTerm.equalAt(TrueTerm.Kind.THERMAL, 9, 3),
                TrueTerm.equalAt(TrueTerm.Kind.SINE, 6.1, 3))) {
            double[][] channels = new double[16_000][128];
            term.addTo(channels, 0.5, new SplittableRandom(1));
            for (int lag : new int[] {1, 8, 64}) {
                double squares = 0;
                for (double[] series : channels) {
                    double difference = 0;
                    for (int t = 0; t < lag; t++) {
                        difference += (series[lag + t] - series[t]) / lag;
                    }
                    squares += difference * difference / channels.length;
                }
                assertThat(squares).as("%s at %d", term, lag).isCloseTo(term.allan(0.5 * lag), withinPercentage(6));
            }
        }
    }
}
