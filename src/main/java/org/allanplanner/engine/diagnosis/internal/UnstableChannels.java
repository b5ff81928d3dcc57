package org.allanplanner.engine.diagnosis.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.units.Quantity;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** Channels whose variance is far above that of the median channel, which makes an average over channels misleading. */
final class UnstableChannels {
    private static final int FEWEST_CHANNELS = 4;
    private static final int FEWEST_STRETCHES = 6;

    /** Where a lag fits only a few times into the run, the median of a few channels is itself too rough. */
    private static final int FEWEST_IN_ALL = 48;

    private static final double LEAST_RATIO = 4;

    /** For each lag. */
    private static final double CHANCE = 0.0005;

    private static final int RANGES_NAMED = 24;

    private UnstableChannels() {}

    static Optional<Diagnosis> find(RunEvidence evidence) {
        ChannelVariances channels = evidence.channels();
        if (channels == null) {
            return Optional.empty();
        }
        BitSet unstable = new BitSet();
        String worst = "";
        double worstRatio = 0;
        for (int i = 0; i < channels.lags().length; i++) {
            double[] variance = channels.variance()[i];
            double stretches = (double) evidence.bandMean().length / channels.lags()[i];
            RobustScatter all = RobustScatter.of(variance.length, channel -> variance[channel]);
            if (all.count() < FEWEST_CHANNELS
                    || stretches < FEWEST_STRETCHES
                    || stretches * all.count() < FEWEST_IN_ALL
                    || !(all.median() > 0)) {
                continue;
            }
            double limit = limit(stretches, variance.length);
            for (int channel = 0; channel < variance.length; channel++) {
                double ratio = variance[channel] / all.median();
                unstable.set(channel, unstable.get(channel) || ratio > limit);
                if (ratio > Math.max(limit, worstRatio) && Double.isFinite(ratio)) {
                    worstRatio = ratio;
                    worst = "channel " + channels.fileChannel().applyAsInt(channel) + " has "
                            + DiagnosisWords.rough(ratio)
                            + " times the variance of the median channel at a lag of "
                            + Quantity.TIME.format(channels.lags()[i] * evidence.dumpTime());
                }
            }
        }
        return worst.isEmpty() ? Optional.empty() : Optional.of(warning(channels, unstable, worst));
    }

    /** The ratio to the median that chance does not give, even to steep drift with its few degrees of freedom. */
    private static double limit(double stretches, int channels) {
        double freedom = Math.min(100, Math.pow(stretches, 0.7) / 2);
        ChiSquaredDistribution chance = new ChiSquaredDistribution(null, freedom, 1e-3);
        return Math.max(
                LEAST_RATIO,
                chance.inverseCumulativeProbability(1 - CHANCE / channels) / chance.inverseCumulativeProbability(0.5));
    }

    private static Diagnosis warning(ChannelVariances channels, BitSet unstable, String worst) {
        List<String> ranges = new ArrayList<>();
        for (int from = unstable.nextSetBit(0), to; from >= 0; from = unstable.nextSetBit(to)) {
            to = unstable.nextClearBit(from);
            int first = channels.fileChannel().applyAsInt(from);
            int end = channels.fileChannel().applyAsInt(to - 1) + channels.bin();
            ranges.add(end == first + 1 ? Integer.toString(first) : first + ":" + end);
        }
        int count = unstable.cardinality();
        return new Diagnosis(
                        "unstable_channels",
                        (count == 1 ? "One channel is" : count + " channels are") + " far less stable than the rest: "
                                + worst
                                + ". An average over all channels then describes neither kind. Leave "
                                + (count == 1 ? "it" : "them") + " out (`mask="
                                + String.join(",", ranges.subList(0, Math.min(RANGES_NAMED, ranges.size()))) + "`"
                                + (ranges.size() > RANGES_NAMED
                                        ? " and " + (ranges.size() - RANGES_NAMED) + " more ranges"
                                        : "")
                                + "), or plan with the worst channel if your line may fall there.")
                .curedBy("mask", String.join(",", ranges));
    }
}
