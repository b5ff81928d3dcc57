package org.allanplanner.engine.model.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.allanplanner.engine.model.MeasuredCurve;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * The curve that an analysis fitted at each of several binnings: {@code stability.terms}.
 *
 * @param summary the values that the curve belongs to
 * @param levels by rising bin, from 1
 * @param channels how many were averaged at a bin of 1
 * @param independentChannels N(L) at a bin of 1
 * @param autocorrelation g_m of the channels' white noise from m = 1, as far as it reaches; null if not measured
 * @param removedShare q, the share of a channel's variance that Eq. 2 took away; 0 for total power
 * @param bandwidthKnown see {@link BinnedCurve}, as for the rest
 */
public record MeasuredTerms(
        StabilitySummary summary,
        List<Level> levels,
        int channels,
        LagTable independentChannels,
        @Nullable List<Double> autocorrelation,
        double removedShare,
        boolean bandwidthKnown,
        double filterTime,
        double runLength,
        @Nullable RunHalves halves)
        implements MeasuredCurve {
    /** The fit to the mean of {@code bin} channels, after Eq. 16. */
    public record Level(int bin, TermSum terms) implements Serializable {}

    public MeasuredTerms {
        levels = List.copyOf(levels);
        autocorrelation = autocorrelation == null ? null : List.copyOf(autocorrelation);
    }

    /** The terms of a stability, if it has any that still belong to it. */
    public static Optional<MeasuredTerms> of(Stability stability) {
        return stability.terms().map(MeasuredTerms.class::cast);
    }

    /** The widest bin that was fitted. */
    public int widestBin() {
        return levels.get(levels.size() - 1).bin();
    }

    @Override
    public double meanSquare(double lag, int binning) {
        if (!(lag > 0) || binning < 1) {
            throw new IllegalArgumentException("The lag must be above 0, and the binning at least 1.");
        }
        BinnedCurve curve = at(binning, Double.NaN);
        return curve.bandwidthKnown() ? curve.terms().meanSquare(lag) : Double.NaN;
    }

    /**
     * The curve of the mean of so many channels.
     *
     * <p>Between two fitted bins every amplitude is w·a(n₁) + (1 − w)·a(n₂) with w = (1/n − 1/n₂)/(1/n₁ − 1/n₂), which
     * is exact for any sum of shared and independent drift. For the white term Eq. 19 stands in for 1/n. What Eq. 2
     * took away, a(1)·q/(1 − q), is added.
     *
     * @param spacing Δν in hertz, or NaN. It is used only past the widest bin, where Eq. 19 cannot be.
     */
    public BinnedCurve at(int bin, double spacing) {
        int below = 0;
        while (below + 1 < levels.size() && levels.get(below + 1).bin() <= bin) {
            below++;
        }
        Level lower = levels.get(below);
        TermSum removed = removed();
        TermSum terms = lower.terms().plus(removed);
        if (bin > widestBin()) {
            terms = terms.withWhite(whiteBeyond(terms.white(), lower.bin(), bin, spacing));
        } else if (bin > lower.bin()) {
            Level upper = levels.get(below + 1);
            double w = weight(n -> 1.0 / n, lower.bin(), bin, upper.bin());
            double wWhite = weight(this::whiteShare, lower.bin(), bin, upper.bin());
            terms = lower.terms()
                    .times(w)
                    .plus(upper.terms().times(1 - w))
                    .withWhite(wWhite * lower.terms().white()
                            + (1 - wWhite) * upper.terms().white())
                    .plus(removed);
        }
        LagTable independent = independentChannels.atMost(Math.max(1, (double) channels / bin));
        return new BinnedCurve(terms, bandwidthKnown, bin > widestBin(), filterTime, independent, runLength, halves);
    }

    /** What Eq. 2 took from every bin alike: the noise of the subband's mean. */
    public TermSum removed() {
        return levels.get(0).terms().times(removedShare / (1 - removedShare));
    }

    /** Eq. 19: the white variance of the mean of n channels over that of one is [1 + 2Σ(1 − m/n)g_m]/n. */
    private double whiteShare(int bin) {
        double sum = 1;
        for (int m = 1; autocorrelation != null && m < bin && m <= autocorrelation.size(); m++) {
            sum += 2 * (1 - (double) m / bin) * autocorrelation.get(m - 1);
        }
        return sum / bin;
    }

    /** Eq. 19 goes on from the widest bin. Where it was not measured, or promises too much, Eq. 20 does. */
    private double whiteBeyond(double white, int widest, int bin, double spacing) {
        Double efficiency = summary.binningEfficiency();
        double byEq19 = white * whiteShare(bin) / whiteShare(widest);
        if (!bandwidthKnown || Double.isNaN(spacing) || (autocorrelation != null && efficiency == null)) {
            return byEq19;
        }
        double byEq20 = 1 / (1 / white + (bin - widest) * spacing * (efficiency == null ? 1 : efficiency));
        return autocorrelation == null ? byEq20 : Math.max(byEq19, byEq20);
    }

    private static double weight(IntToDoubleFunction share, int lower, int bin, int upper) {
        double range = share.applyAsDouble(lower) - share.applyAsDouble(upper);
        double w = (share.applyAsDouble(bin) - share.applyAsDouble(upper)) / range;
        return range > 0 ? Math.max(0, Math.min(1, w)) : 1;
    }
}
