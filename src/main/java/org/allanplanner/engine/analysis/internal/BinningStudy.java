package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.allanplanner.engine.fit.internal.FitOptions;
import org.allanplanner.engine.fit.internal.Fitter;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.jspecify.annotations.Nullable;

/** What binning does to B_Fl (Eqs. 19 and 20, Fig. 7) and to t_A′ (Eq. 22, Figs. 8 and 9). */
final class BinningStudy {
    private static final int[] BINS = {1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256};
    private static final double STEEPEST_EXPONENT = 10;
    private static final double CLEAR_RISE = 1.25;
    /** Over a smaller range of B an exponent would be mostly noise. */
    private static final double LEAST_GAIN = 3;

    /** The efficiency is measured at a bin that is usual for line work, and only counts below this part of Eq. 20. */
    private static final int EFFICIENCY_BIN = 16;

    private static final double SHORT_OF_EQ20 = 0.8;

    /** One binning's spectrum and fit. */
    private record Point(int bin, Curve curve, @Nullable Stability stability) {
        boolean measured() {
            return stability != null && stability.allanTimeIs() == AllanTimeIs.MEASURED;
        }

        double allanTime() {
            return Objects.requireNonNull(stability).allanTime();
        }
    }

    private final Fits fits;
    private final Correlation correlation;
    private final List<BinnedSpectra.Level> levels;
    private final @Nullable Double bandwidthHz;
    private final @Nullable Double spacingHz;
    private final @Nullable Double efficiency;

    /** A study that starts from B_Fl of one channel, if that is known. */
    BinningStudy(Fits fits, Correlation correlation, BinnedSpectra spectra, @Nullable Double bandwidthHz) {
        this.fits = fits;
        this.correlation = correlation;
        this.bandwidthHz = bandwidthHz;
        levels = spectra.levels();
        spacingHz = fits.signal().values().info().channelSpacing();
        efficiency = measuredEfficiency();
    }

    /** The share of Δν that each further channel adds to B_Fl, if Eq. 20 promises clearly more than was measured. */
    @Nullable
    Double efficiency() {
        return efficiency;
    }

    private @Nullable Double measuredEfficiency() {
        Columns columns = fits.signal().columns();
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

    /** The autocorrelation, and B_Fl against the binning. Without a known Δν, Eq. 19 at n = 1 supplies it. */
    ObjectNode bandwidths() {
        ObjectNode json = Json.object();
        double[] autocorrelation = correlation.autocorrelation();
        json.set("autocorrelation", Numbers.rounded(autocorrelation));
        if (bandwidthHz == null || !correlation.measured()) {
            return json;
        }
        double one = bandwidthHz;
        double spacing = spacingHz == null ? one / correlation.width() : spacingHz;
        json.put("channel_spacing_hz", spacing).put("channel_spacing_is", spacingHz == null ? "inferred" : "given");
        Columns columns = fits.signal().columns();
        int[] bins = IntStream.of(BINS)
                .filter(bin -> bin <= columns.usable() / columns.bands().size() / 2)
                .toArray();
        ObjectNode table = json.putObject("bandwidth");
        table.set("bin", Numbers.write(bins));
        table.set("measured_hz", Numbers.write(bins.length, i -> one * correlation.measuredGain(bins[i])));
        table.set(
                "eq19_hz",
                Numbers.write(bins.length, i -> spacing * correlation.predictedWidth(autocorrelation, bins[i])));
        table.set("eq20_hz", Numbers.write(bins.length, i -> one + (bins[i] - 1) * spacing));
        return json;
    }

    /**
     * The binned spectra of one normalisation, and the exponent p of t_A′(n) = t_A′(1)·(B(1)/B(n))^p. The line goes
     * through the unbinned value and takes B(n) from Eq. 20 where Δν is known, since that is how a plan uses it.
     */
    ObjectNode spectra(Part unbinned, boolean spectroscopic) {
        List<Point> points = points(unbinned, spectroscopic);
        int[] lags = unbinned.curve().filter().lags();
        ObjectNode json = Json.object();
        json.set(
                "lag_s", Numbers.write(lags.length, i -> lags[i] * fits.signal().stepS()));
        Point first = points.get(0);
        List<Point> regular = regular(points);
        Double exponent = exponent(regular);
        Part.putIfKnown(json, "exponent", exponent);
        ArrayNode array = json.putArray("levels");
        for (Point point : points) {
            ObjectNode level = array.addObject().put("bin", point.bin());
            level.set("mean_square", Json.array(point.curve().meanSquare()));
            Stability stability = point.stability();
            if (stability != null) {
                level.put("allan_time_s", stability.allanTime())
                        .put("allan_time_is", Fields.spelling(stability.allanTimeIs()))
                        .put("alpha", stability.alpha());
                stability.fluctuationBandwidth().ifPresent(hertz -> level.put("fluctuation_bandwidth_hz", hertz));
            }
            if (first.measured()) {
                double alpha = Objects.requireNonNull(first.stability()).alpha();
                Part.putIfKnown(level, "eq22_s", first.allanTime() * Math.pow(gain(point.bin()), -1 / alpha));
            }
            if (exponent != null
                    && point.bin() <= regular.get(regular.size() - 1).bin()) {
                Part.putIfKnown(level, "fitted_s", first.allanTime() * Math.pow(gain(point.bin()), -exponent));
            }
        }
        return json;
    }

    private List<Point> points(Part unbinned, boolean spectroscopic) {
        Curve base = unbinned.curve();
        FitOptions options = unbinned.fit().options();
        List<Point> points =
                new ArrayList<>(List.of(new Point(1, base, unbinned.fit().stability())));
        for (BinnedSpectra.Level level : levels) {
            Totals totals = spectroscopic ? level.spectroscopic : level.totalPower;
            double gain = correlation.measured() ? correlation.measuredGain(level.bin) : level.bin;
            int count = base.sharing().length;
            Curve curve = new Curve(
                    base.filter(),
                    totals,
                    Numbers.of(count, totals::meanSquare),
                    Numbers.of(count, totals::grandAverage),
                    Numbers.unknown(count),
                    Numbers.of(count, i -> Math.min(1, Math.max(base.sharing()[i], 1.0 / totals.channels()))));
            double kept = 1 - (1 - options.whiteKept()) * gain;
            FitOptions binned = options.withWhiteKept(kept)
                    .withFallbackBandwidthHz(bandwidthHz == null ? null : bandwidthHz * gain);
            points.add(new Point(level.bin, curve, kept > 0 ? fit(curve, binned) : null));
        }
        return points;
    }

    /** An Allan time below the first lag is only extrapolated, and must not steer the exponent. */
    private @Nullable Stability fit(Curve curve, FitOptions options) {
        Stability stability = Fitter.quick(fits.measured(curve), options).stability();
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
