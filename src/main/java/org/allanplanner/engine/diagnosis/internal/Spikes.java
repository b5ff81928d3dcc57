package org.allanplanner.engine.diagnosis.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.fit.internal.FitPoints;

/** Dumps that stand far out from those before and after them, in the band mean or in single channels. */
final class Spikes {
    /** A dump is compared with those this far away, so that a burst of a few dumps is found too. */
    private static final int REACH = 3;

    private static final double CHANCE = 0.002;

    /** The squared reach of a χ² of one degree of freedom, the worst case, is this many of its robust sigmas. */
    private static final double SQUARE_TAIL = 2.4;

    /** Spikes matter if together they add this part to the radiometric variance. */
    private static final double NOTICEABLE = 0.01;

    /** Or if the square of one is this many times the variance of a step, so that a single channel would show it. */
    private static final double VISIBLE = 4;

    private final RunEvidence evidence;
    private final double[] series;
    private final BitSet found = new BitSet();
    private int worst = -1;
    private double worstSigmas;
    private double energy;
    private double worstEnergy;

    Spikes(RunEvidence evidence) {
        this.evidence = evidence;
        series = evidence.bandMean();
        if (series.length > 4 * REACH) {
            searchBandMean();
        }
    }

    /** The band mean with NaN for each spike, for the diagnoses that spikes would mislead. */
    double cleaned(int slot) {
        return found.get(slot) ? Double.NaN : series[slot];
    }

    Optional<Diagnosis> warning() {
        if (found.isEmpty() || !matter()) {
            return Optional.empty();
        }
        List<Integer> starts = found.stream()
                .filter(slot -> slot == 0 || !found.get(slot - 1))
                .boxed()
                .toList();
        String what = starts.size() == 1
                ? "There is a spike at " + evidence.place(starts.get(0))
                : "There are " + starts.size() + " spikes, the largest at " + evidence.place(worst);
        return Optional.of(new Diagnosis(
                        "spikes",
                        what + ", " + DiagnosisWords.rough(worstSigmas)
                                + " times the noise. Spikes pass for radiometric noise, which"
                                + " lowers the bandwidth and lengthens the Allan time. Look for interference or read-out faults, and"
                                + " leave them out with `dump_range` or `mask`.")
                .at(Stream.concat(
                                Stream.of(worst),
                                starts.stream().filter(slot -> slot != found.previousClearBit(worst) + 1))
                        .map(evidence::time)));
    }

    /** The mean of thousands of channels shows spikes that are far too small to change any result. */
    private boolean matter() {
        FitPoints curve = evidence.totalPower().curve();
        return curve.size() == 0
                || 2 * energy / series.length > NOTICEABLE * curve.meanSquare(0) * curve.lag(0)
                || worstEnergy > VISIBLE * curve.meanSquare(0) * curve.lag(0);
    }

    private void searchBandMean() {
        RobustScatter slope = RobustScatter.of(series.length - REACH, t -> (series[t + REACH] - series[t]) / REACH);
        RobustScatter bend = RobustScatter.of(
                series.length - 2 * REACH, t -> series[t + REACH] - (series[t] + series[t + 2 * REACH]) / 2);
        double reach = bend.reach(series.length, CHANCE);
        for (int t = 0; t < series.length; t++) {
            boolean inside = t >= REACH && t < series.length - REACH;
            int one = t >= REACH ? t - REACH : t + REACH + 1;
            int other = t < series.length - REACH ? t + REACH : t - REACH - 1;
            double above = series[t] - series[one] - slope.median() * (t - one);
            double aboveOther = series[t] - series[other] - slope.median() * (t - other);
            // At the ends both neighbours lie on one side, where drift does not cancel between them.
            double sigma = inside ? bend.sigma() : Math.max(bend.sigma(), slope.sigma() * (REACH + 1));
            double height = Math.abs(above + aboveOther) / 2;
            if (height > reach * sigma && Math.abs(above - aboveOther) < height) {
                add(t, height / sigma, height * height);
            }
        }
    }

    /** Adds the spikes of single channels, each of which gives a large step into its dump and another out of it. */
    void searchChannels() {
        double[] stepPower = evidence.stepPower();
        if (stepPower == null) {
            return;
        }
        RobustScatter steps = RobustScatter.of(stepPower.length, t -> stepPower[t]);
        double reach = steps.reach(stepPower.length, CHANCE);
        double limit = steps.median() + SQUARE_TAIL * reach * reach * steps.sigma() / 2;
        for (int t = 1; t < Math.min(stepPower.length, series.length); t++) {
            double both = Math.min(stepPower[t - 1], stepPower[t]);
            if (both > limit && steps.median() > 0) {
                add(t, Math.sqrt(2 * both / steps.median()), both - steps.median());
            }
        }
    }

    private void add(int slot, double sigmas, double meanSquare) {
        energy += meanSquare;
        worstEnergy = Math.max(worstEnergy, meanSquare);
        found.set(slot);
        if (sigmas > worstSigmas) {
            worstSigmas = Math.min(sigmas, Float.MAX_VALUE);
            worst = slot;
        }
    }
}
