package org.allanplanner.engine.analysis.internal.binning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.allan.ChannelAverages;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BandwidthValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BinValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BinnedValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.SpacingIs;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.fitting.CurveFitting;
import org.allanplanner.engine.analysis.internal.fitting.FittedSpectrum;
import org.allanplanner.engine.analysis.internal.fitting.SpectrumFitting;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels;
import org.allanplanner.engine.analysis.internal.normalisation.ChannelCorrelation;
import org.allanplanner.engine.fit.internal.FitOptions;
import org.allanplanner.engine.fit.internal.PowerLawFitter;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.jspecify.annotations.Nullable;

/** What binning does to B_Fl (Eqs. 19 and 20, Fig. 7) and to t_A′ (Eq. 22, Figs. 8 and 9). */
public final class BinningStudy {
    private static final int[] BINS = {1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256};
    private static final double STEEPEST_EXPONENT = 10;
    private static final double CLEAR_RISE = 1.25;
    /** Over a smaller range of B an exponent would be mostly noise. */
    private static final double LEAST_GAIN = 3;

    /** The efficiency is measured at a bin that is usual for line work, and only counts below this part of Eq. 20. */
    private static final int EFFICIENCY_BIN = 16;

    private static final double SHORT_OF_EQ20 = 0.8;

    /** One binning's spectrum and fit. */
    private record Point(
            int bin, AllanVariances curve, @Nullable Stability stability) {
        boolean measured() {
            return stability != null && stability.allanTimeIs() == AllanTimeIs.MEASURED;
        }

        double allanTime() {
            return Objects.requireNonNull(stability).allanTime();
        }
    }

    private final SpectrumFitting fits;
    private final ChannelCorrelation correlation;
    private final BinnedSpectra spectra;
    private final Map<Integer, Double> gains = new HashMap<>();
    private final @Nullable Double bandwidthHz;
    private final @Nullable Double spacingHz;
    private final @Nullable Double efficiency;

    /** A study that starts from B_Fl of one channel, if that is known. */
    public BinningStudy(
            SpectrumFitting fits, ChannelCorrelation correlation, BinnedSpectra spectra, @Nullable Double bandwidthHz) {
        this.fits = fits;
        this.correlation = correlation;
        this.bandwidthHz = bandwidthHz;
        this.spectra = spectra;
        spacingHz = fits.signal().values().info().channelSpacing();
        efficiency = measuredEfficiency();
    }

    /** The share of Δν that each further channel adds to B_Fl, if Eq. 20 promises clearly more than was measured. */
    public @Nullable Double efficiency() {
        return efficiency;
    }

    private @Nullable Double measuredEfficiency() {
        BinnedChannels columns = fits.signal().columns();
        int bin = Math.min(EFFICIENCY_BIN, columns.usable() / columns.bands().size() / 4);
        if (bin < 2 || spacingHz == null || bandwidthHz == null || !correlation.measured()) {
            return null;
        }
        double measuredHz = bandwidthHz * correlation.measuredGain(bin);
        double addedHz = (bin - 1) * spacingHz;
        return measuredHz < SHORT_OF_EQ20 * (bandwidthHz + addedHz)
                ? Math.max(0, measuredHz - bandwidthHz) / addedHz
                : null;
    }

    /** The autocorrelation, B_Fl against the binning, and the binned spectra. Eq. 19 at n = 1 supplies an unknown Δν. */
    public BinningValues values(FittedSpectrum totalPower, FittedSpectrum spectroscopic) {
        double[] autocorrelation = correlation.autocorrelation();
        double one = NumberArrays.orUnknown(correlation.measured() ? bandwidthHz : null);
        boolean known = !Double.isNaN(one);
        double spacing = known && spacingHz != null ? spacingHz : one / correlation.width();
        return new BinningValues(
                NumberArrays.rounded(autocorrelation),
                spacing,
                known ? Optional.of(spacingHz == null ? SpacingIs.INFERRED : SpacingIs.GIVEN) : Optional.empty(),
                known ? Optional.of(bandwidths(autocorrelation, one, spacing)) : Optional.empty(),
                spectra(totalPower),
                spectra(spectroscopic));
    }

    /** A stability with what a plan needs to bin it. */
    public Stability forBinning(Stability unbinned, BinnedValues binned) {
        Stability stability =
                Double.isNaN(binned.exponent()) ? unbinned : unbinned.withBinningExponent(binned.exponent());
        return efficiency == null ? stability : stability.withBinningEfficiency(efficiency);
    }

    private BandwidthValues bandwidths(double[] autocorrelation, double one, double spacing) {
        BinnedChannels columns = fits.signal().columns();
        int[] bins = IntStream.of(BINS)
                .filter(bin -> bin <= columns.usable() / columns.bands().size() / 2)
                .toArray();
        return new BandwidthValues(
                bins,
                NumberArrays.of(bins.length, i -> one * correlation.measuredGain(bins[i])),
                NumberArrays.of(bins.length, i -> spacing * correlation.predictedWidth(autocorrelation, bins[i])),
                NumberArrays.of(bins.length, i -> one + (bins[i] - 1) * spacing));
    }

    /**
     * The binned spectra of one normalisation, and the exponent p of t_A′(n) = t_A′(1)·(B(1)/B(n))^p. The line goes
     * through the unbinned value and takes B(n) from Eq. 20 where Δν is known, since that is how a plan uses it.
     */
    private BinnedValues spectra(FittedSpectrum unbinned) {
        List<Point> points = points(unbinned);
        int[] lags = unbinned.curve().filter().lags();
        Point first = points.get(0);
        List<Point> regular = regular(points);
        Double exponent = exponent(regular);
        List<BinValues> bins = new ArrayList<>();
        for (Point point : points) {
            Optional<Stability> stability = Optional.ofNullable(point.stability());
            double gain = gain(point.bin());
            bins.add(new BinValues(
                    point.bin(),
                    point.curve().meanSquare(),
                    stability.map(Stability::allanTime).orElse(Double.NaN),
                    stability.map(Stability::allanTimeIs),
                    stability.map(Stability::alpha).orElse(Double.NaN),
                    stability
                            .map(each -> each.fluctuationBandwidth().orElse(Double.NaN))
                            .orElse(Double.NaN),
                    first.measured()
                            ? first.allanTime()
                                    * Math.pow(
                                            gain,
                                            -1
                                                    / Objects.requireNonNull(first.stability())
                                                            .alpha())
                            : Double.NaN,
                    exponent != null
                                    && point.bin()
                                            <= regular.get(regular.size() - 1).bin()
                            ? first.allanTime() * Math.pow(gain, -exponent)
                            : Double.NaN));
        }
        return new BinnedValues(
                NumberArrays.of(lags.length, i -> lags[i] * fits.signal().stepS()),
                NumberArrays.orUnknown(exponent),
                bins);
    }

    /** The spectra of one normalisation at bins an octave apart, to which the curves of a plan are fitted. */
    public CurveFitting.Binned octaves(FittedSpectrum unbinned) {
        return new CurveFitting.Binned(
                spectra.octaves().stream()
                        .map(level -> octave(level, binned(unbinned, level)))
                        .toList(),
                correlation,
                bandwidthHz);
    }

    private List<Point> points(FittedSpectrum unbinned) {
        List<Point> points = new ArrayList<>(
                List.of(new Point(1, unbinned.curve(), unbinned.fit().stability())));
        for (BinnedSpectra.Level level : spectra.levels()) {
            AllanVariances curve = binned(unbinned, level);
            FitOptions options = octave(level, curve).options(unbinned.fit().options(), bandwidthHz);
            points.add(new Point(level.bin, curve, options.whiteKept() > 0 ? fit(curve, options) : null));
        }
        return points;
    }

    private CurveFitting.Octave octave(BinnedSpectra.Level level, AllanVariances curve) {
        double gain =
                gains.computeIfAbsent(level.bin, bin -> correlation.measured() ? correlation.measuredGain(bin) : bin);
        return new CurveFitting.Octave(level.bin, gain, fits.measured(curve));
    }

    private static AllanVariances binned(FittedSpectrum unbinned, BinnedSpectra.Level level) {
        AllanVariances base = unbinned.curve();
        ChannelAverages totals = unbinned.spectroscopic() ? level.spectroscopic : level.totalPower;
        int count = base.sharing().length;
        return new AllanVariances(
                base.filter(),
                totals,
                NumberArrays.of(count, totals::meanSquare),
                NumberArrays.of(count, totals::grandAverage),
                NumberArrays.unknown(count),
                NumberArrays.of(count, i -> Math.min(1, Math.max(base.sharing()[i], 1.0 / totals.channels()))));
    }

    /** An Allan time below the first lag is only extrapolated, and must not steer the exponent. */
    private @Nullable Stability fit(AllanVariances curve, FitOptions options) {
        Stability stability =
                PowerLawFitter.quick(fits.measured(curve), options).stability();
        double step = fits.signal().stepS();
        return stability == null || stability.allanTime() >= step
                ? stability
                : stability.withAllanTime(step).withAllanTimeIs(AllanTimeIs.UPPER_LIMIT);
    }

    /**
     * The binnings that one power law can describe. They end where t_A′ has fallen and then rises again, as it does
     * when a bin grows wide enough to average a standing wave away.
     */
    private static List<Point> regular(List<Point> points) {
        List<Point> regular = new ArrayList<>();
        for (Point point : points) {
            if (point.measured()) {
                double last =
                        regular.isEmpty() ? 0 : regular.get(regular.size() - 1).allanTime();
                if (regular.size() > 1 && last < points.get(0).allanTime() && point.allanTime() > CLEAR_RISE * last) {
                    break;
                }
                regular.add(point);
            } else if (point.bin() == 1) {
                break;
            }
        }
        return regular;
    }

    /** Least squares with weights 1/ln(gain), since wide bins are few and so are measured less well. */
    private @Nullable Double exponent(List<Point> points) {
        if (points.isEmpty() || gain(points.get(points.size() - 1).bin()) < LEAST_GAIN) {
            return null;
        }
        double fall = 0;
        double widening = 0;
        for (Point point : points) {
            fall += Math.log(points.get(0).allanTime() / point.allanTime());
            widening += Math.log(gain(point.bin()));
        }
        double exponent = fall / widening;
        return Math.abs(exponent) <= STEEPEST_EXPONENT ? exponent : null;
    }

    /** B(n)/B(1), as a plan will take it. */
    private double gain(int bin) {
        if (spacingHz != null && bandwidthHz != null) {
            return 1 + (bin - 1) * spacingHz * Objects.requireNonNullElse(efficiency, 1.0) / bandwidthHz;
        }
        return 1 + (bin - 1) / correlation.width();
    }
}
