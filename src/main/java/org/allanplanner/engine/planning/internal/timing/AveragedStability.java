package org.allanplanner.engine.planning.internal.timing;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.BinnedCurve;
import org.allanplanner.engine.model.internal.TermSum;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.jspecify.annotations.Nullable;

/**
 * A stability after averaging channels and polarisations, ready to compute with.
 *
 * @param bandwidth NaN if it is not known
 * @param drift the single law of the Allan time and α
 * @param cycleDrift the drift of whole cycles: that of the curve if there is one, else of the single law
 * @param curve the measured curve, if the noise model uses it
 * @param differential the same for the outer loop, if there is one, but relative to this bandwidth
 * @param length how long the cycles go on; null in the paper's model, where that makes no difference
 */
public record AveragedStability(
        double allanTime,
        double alpha,
        double bandwidth,
        Drift drift,
        CycleDrift cycleDrift,
        @Nullable BinnedCurve curve,
        @Nullable AveragedStability differential,
        @Nullable ObservingLength length) {
    /** The share of its length up to which a run measures the drift well. */
    public static final double WELL_MEASURED = 0.1;

    /** Keeps the arithmetic finite at the far end of an interval, such as α near 0 with much binning. */
    private static final double MOST_EXTREME = 1e60;
    /** The curve's own Allan time is looked for within this factor of the summary's. */
    private static final double WIDEST_SEARCH = 1e6;

    public static AveragedStability of(
            SpectralResolution resolution, Stability stability, @Nullable Stability differential, NoiseModel model) {
        AveragedStability main = of(resolution, stability, model, Double.NaN);
        return main.with(
                main.cycleDrift,
                differential == null ? null : of(resolution, differential, model, main.bandwidth),
                model == NoiseModel.PAPER ? null : ObservingLength.UNLIMITED);
    }

    /** The Allan time and bandwidth that a stability has after averaging, with its α and their statuses. */
    public static Stability summary(SpectralResolution resolution, Stability stability, NoiseModel model) {
        if (model == NoiseModel.PAPER || stability.terms().isEmpty()) {
            return resolution.averaged(stability, resolution.allanTime(stability), resolution.bandwidth(stability));
        }
        AveragedStability onCurve = of(resolution, stability, model, Double.NaN);
        return resolution.averaged(stability, onCurve.allanTime, onCurve.bandwidth);
    }

    /** A receiver of one law whose Allan time is the unit of time. */
    public static AveragedStability unit(double alpha) {
        return oneLaw(1, alpha, Double.NaN);
    }

    /** The receiver as the outer loop sees it. */
    public AveragedStability outer() {
        return Objects.requireNonNull(differential);
    }

    /** The same receiver in an observation of this length, or in the paper's model for null. */
    public AveragedStability over(@Nullable ObservingLength other) {
        return with(cycleDrift, differential, other);
    }

    /** The receiver without its periodic disturbances. */
    public AveragedStability smooth() {
        return with(cycleDrift.withoutPeriodic(), differential == null ? null : differential.smooth(), length);
    }

    /** Whether either loop is planned on a measured curve. */
    public boolean isOnCurve() {
        return curve != null || (differential != null && differential.curve != null);
    }

    /** Whether either loop has a periodic disturbance. */
    public boolean isPeriodic() {
        return cycleDrift.period() > 0 || (differential != null && differential.isPeriodic());
    }

    /** What the search for the best timing minimises, given the timing's variance. */
    double cost(double variance, Timing timing) {
        return length == null ? variance : length.charged(variance, timing) * caution(timing);
    }

    /**
     * The factor by which a variance counts as higher for resting on the curve at a timing's span: (1 + σ)², and beyond
     * a tenth of the run also in proportion to the span. That holds the span at the limit unless the dead time takes most
     * of it. Independent channels measure longer lags, so with them a long dead time may have a phase as long as itself.
     */
    double caution(Timing timing) {
        if (curve == null) {
            return 1;
        }
        double span = timing.span();
        double tenth = 0.99 * WELL_MEASURED * curve.runLength();
        double measured = Math.min(curve.independentChannels().at(span) * tenth, curve.runLength() / 3);
        double limit = Math.max(tenth, Math.min(2 * timing.deadTime(), measured));
        double doubt = 1 + curve.logError(span);
        return doubt * doubt * Math.max(1, span / limit);
    }

    /** A receiver that is quicker to compute with, and good enough to compare the layouts of a map. */
    AveragedStability roughly() {
        return with(cycleDrift.roughly(), differential, length);
    }

    private AveragedStability with(
            CycleDrift terms, @Nullable AveragedStability outer, @Nullable ObservingLength other) {
        AveragedStability timed = outer == null ? null : outer.over(other);
        return new AveragedStability(allanTime, alpha, bandwidth, drift, terms, curve, timed, other);
    }

    /** Drift is measured against the white noise of {@code against}, or its own if either bandwidth is not known. */
    private static AveragedStability of(
            SpectralResolution resolution, Stability stability, NoiseModel model, double against) {
        BinnedCurve curve = model == NoiseModel.PAPER ? null : resolution.curve(stability);
        double gain = resolution.whiteGain(stability);
        double bandwidth = curve == null ? resolution.bandwidth(stability) : curve.bandwidth() * gain;
        double wider = Double.isNaN(against / bandwidth) ? 1 : against / bandwidth;
        double alpha = stability.alpha();
        if (curve == null) {
            double scale = wider == 1 ? 1 : Math.pow(wider, -1 / alpha);
            return oneLaw(bounded(resolution.allanTime(stability)) * scale, alpha, bandwidth * wider);
        }
        TermSum terms = curve.terms().withWhite(curve.terms().white() / (gain * wider));
        boolean asSummarised = resolution.channels() == 1 && gain * wider == 1 && curve.filterTime() == 0;
        return new AveragedStability(
                asSummarised ? stability.allanTime() : allanTimeOf(terms, stability.allanTime()),
                alpha,
                bandwidth * wider,
                Drift.of(alpha),
                CycleDrift.of(terms, curve.runLength()),
                curve,
                null,
                null);
    }

    private static AveragedStability oneLaw(double allanTime, double alpha, double bandwidth) {
        double time = bounded(allanTime);
        Drift drift = Drift.of(alpha);
        return new AveragedStability(
                time, alpha, bandwidth, drift, CycleDrift.of(drift, time, alpha), null, null, null);
    }

    private static double bounded(double allanTime) {
        return Math.max(1 / MOST_EXTREME, Math.min(MOST_EXTREME, allanTime));
    }

    /** The lag at which the drift, less any periodic term, equals the white noise. Without one, it is the summary's. */
    private static double allanTimeOf(TermSum terms, double summary) {
        TermSum steady = terms.withoutPeriodic();
        DoubleUnaryOperator excess = lag -> Math.log(steady.meanSquare(lag) * lag / (4 * steady.white()));
        double found = LogSearch.rootNear(excess, summary, WIDEST_SEARCH, 1e-9);
        return Double.isNaN(found) ? summary : found;
    }
}
