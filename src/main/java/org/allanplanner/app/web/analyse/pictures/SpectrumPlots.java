package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.allanplanner.app.web.chart.Axis;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.chart.Series;
import org.allanplanner.engine.units.Quantity;

/** Allan spectra: variance against lag. */
public final class SpectrumPlots {
    /** The factor by which two points must differ not to cover each other. */
    private static final double APART = 1.15;

    private static final double LABEL_ROOM = 1.6;

    private SpectrumPlots() {}

    /** The spectrum of one normalisation, with its fit. */
    public static Plot fitted(JsonNode analysis, Normalisation kind) {
        return fitted(kind.title("Allan spectrum"), kind.of(analysis));
    }

    /** Any spectrum with its errors, the radiometric line, the fit of Eq. 14 and the Allan time. */
    public static Plot fitted(String title, JsonNode part) {
        JsonNode fit = part.path("fit");
        double[] lags = Numbers.of(part.path("spectrum"), "lag_s");
        double[] meanSquare = meanSquareWhereApart(part.path("spectrum"));
        Plot plot = frame(title, lagsAround(lags, part.path("stability")))
                .caption(caption(part.path("stability"))
                        + (fit.has("corrected")
                                ? " That is for a receiver without this run's read-out gaps, which add radiometric noise here."
                                : "")
                        + (Numbers.any(meanSquare)
                                ? " The mean square, which is fitted, also counts a steady trend; it is drawn where it differs."
                                : ""))
                .add(measured("Allan variance", part).colour(0));
        if (Numbers.any(meanSquare)) {
            plot.add(Series.points("Mean square", lags, meanSquare).colour(4));
        }
        if (Numbers.any(Numbers.of(fit, "model"))) {
            plot.add(Series.line("Fit", lags, Numbers.of(fit, "model")).colour(1));
        }
        if (Numbers.any(Numbers.of(fit, "radiometric"))) {
            plot.add(radiometric(lags, fit));
        }
        if (Numbers.any(Numbers.of(fit, "corrected"))) {
            plot.add(Series.line("Without read-out gaps (Eq. 16)", lags, Numbers.of(fit, "corrected"))
                    .colour(2)
                    .thin());
        }
        markAllanTime(plot, part.path("stability"));
        return plot;
    }

    /** One channel beside the whole band. */
    public static Plot channel(JsonNode analysis, JsonNode ofChannel, int channel, Normalisation kind) {
        return againstBand(analysis, kind)
                .add(measured("Channel " + channel, kind.of(ofChannel)).colour(1));
    }

    /** One column of the map of Fig. 3 beside the whole band. */
    public static Plot column(JsonNode analysis, Column column, Normalisation kind) {
        JsonNode map = kind.of(analysis.path("pictures")).path("variance_map");
        double[] values = map.path("values")
                .valueStream()
                .mapToDouble(row -> Numbers.one(row.path(column.index())))
                .toArray();
        String name = column.end() - column.first() > 1
                ? "Worst of channels " + column.first() + "–" + (column.end() - 1)
                : "Channel " + column.first();
        return againstBand(analysis, kind)
                .add(Series.points(name, Numbers.of(map, "lag_s"), values).colour(1));
    }

    /** Fig. 2. */
    public static Plot sampling(JsonNode analysis) {
        JsonNode sampling = analysis.at("/pictures/sampling");
        double[] lags = Numbers.of(sampling, "lag_s");
        JsonNode starts = sampling.path("starts");
        Plot plot = frame("Sampling schemes, " + sampling.path("of").asText().replace('_', ' '))
                .caption("Sampling in steps of the lag (Eqs. 5, 6) depends on the start frame; the full convolution"
                        + " (Eqs. 3, 4) does not.");
        plot.add(Series.joined("Full convolution", lags, Numbers.of(sampling, "full"))
                .withErrors(Numbers.of(sampling, "error"))
                .colour(0));
        plot.add(Series.points("Sampled from the first frame", lags, Numbers.of(starts.path(0)))
                .colour(1));
        for (int start = 1; start < starts.size(); start++) {
            plot.add(Series.line("Sampled from other frames", lags, Numbers.of(starts.path(start)))
                    .grey()
                    .thin());
        }
        return plot;
    }

    /** Fig. 4. */
    public static Plot averages(JsonNode analysis, Normalisation kind) {
        JsonNode averages = kind.of(analysis).path("averages");
        double[] lags = Numbers.of(kind.of(analysis).path("spectrum"), "lag_s");
        String worst = averages.hasNonNull("worst_channel_number")
                ? "Worst channel (" + averages.path("worst_channel_number").asInt() + ")"
                : "Worst channel";
        return frame(kind.title("Four averages"))
                .caption("Four ways to sum up the band. If the worst channel lies far above the rest, an average"
                        + " hides it. It is chosen at short and middle lags, so at the longest it may dip below.")
                .add(Series.line("Grand average (Eq. 13)", lags, Numbers.of(averages, "grand")))
                .add(Series.points("Channel average (Eq. 11)", lags, Numbers.of(averages, "channel")))
                .add(Series.points("Baseline average (Eq. 12)", lags, Numbers.of(averages, "baseline")))
                .add(Series.line(worst, lags, Numbers.of(averages, "worst_channel"))
                        .dashed());
    }

    /** Fig. 5. */
    public static Plot subbands(JsonNode analysis, Normalisation kind) {
        Plot plot = frame(kind.title("Subbands"))
                .caption("Each subband on its own. Curves that part show where the band is less stable.");
        for (JsonNode subband : analysis.path("subbands")) {
            if (kind.of(subband).isObject()) {
                plot.add(curve("Channels " + channelsOf(subband), kind.of(subband)));
            }
        }
        return plot;
    }

    /** Eq. 2 over each subband, against Eq. 2 over the whole band. */
    public static Plot platforming(JsonNode analysis) {
        return frame("Platforming")
                .caption("Where the full band lies above the subbands, their levels drift against each other and"
                        + " leave steps in a baseline.")
                .add(curve("Normalised in each subband", Normalisation.SPECTROSCOPIC.of(analysis)))
                .add(curve("Normalised over the full band", analysis.path("full_band")));
    }

    /** The first and the last channel of a subband. */
    public static String channelsOf(JsonNode subband) {
        return subband.path("first_channel").asInt() + "–"
                + (subband.path("end_channel").asInt() - 1);
    }

    static Plot frame(String title) {
        return frame(title, Axis.log("Lag", "s"));
    }

    private static Plot frame(String title, Axis lags) {
        return Plot.of(title, lags, Axis.log("Relative variance", ""));
    }

    /** An axis with room for the Allan time and its label, which for a limit lie at or past the end of the lags. */
    private static Axis lagsAround(double[] lags, JsonNode stability) {
        Axis axis = Axis.log("Lag", "s");
        double time = Numbers.one(stability.path("allan_time_s"));
        if (lags.length > 0 && time * LABEL_ROOM > lags[lags.length - 1]) {
            axis.to(time * LABEL_ROOM);
        }
        if (lags.length > 0 && time < lags[0]) {
            axis.from(time / LABEL_ROOM);
        }
        return axis;
    }

    private static String caption(JsonNode stability) {
        return switch (stability.path("allan_time_is").asText()) {
            case "measured" -> "At t_{A}′ the drift equals the radiometric noise.";
            case "lower_limit" -> "The drift stays below the radiometric noise up to the marked lag.";
            case "upper_limit" -> "The drift exceeds the radiometric noise from the first lag on.";
            default -> "This spectrum could not be fitted.";
        };
    }

    private static double[] meanSquareWhereApart(JsonNode spectrum) {
        double[] variance = Numbers.of(spectrum, "variance");
        double[] meanSquare = Numbers.of(spectrum, "mean_square");
        return IntStream.range(0, variance.length)
                .mapToDouble(lag -> meanSquare[lag] > APART * variance[lag] ? meanSquare[lag] : Double.NaN)
                .toArray();
    }

    private static Plot againstBand(JsonNode analysis, Normalisation kind) {
        JsonNode band = kind.of(analysis).path("spectrum");
        return frame(kind.title("One channel against the band"))
                .caption("A channel far above the rest is worth masking.")
                .add(Series.line("All channels", Numbers.of(band, "lag_s"), Numbers.of(band, "variance"))
                        .colour(0));
    }

    private static Series measured(String name, JsonNode part) {
        JsonNode spectrum = part.path("spectrum");
        return Series.points(name, Numbers.of(spectrum, "lag_s"), Numbers.of(spectrum, "variance"))
                .withErrors(Numbers.of(spectrum, "error"));
    }

    private static Series curve(String name, JsonNode part) {
        JsonNode spectrum = part.path("spectrum");
        return Series.joined(name, Numbers.of(spectrum, "lag_s"), Numbers.of(spectrum, "variance"))
                .withErrors(Numbers.of(spectrum, "error"));
    }

    /** The line runs on below the data, so that the gap which drift opens stays in sight. */
    private static Series radiometric(double[] lags, JsonNode fit) {
        double[] line = Numbers.of(fit, "radiometric");
        double[] model = Numbers.of(fit, "model");
        double[] near = IntStream.range(0, line.length)
                .mapToDouble(lag -> lag == 0 || line[lag - 1] > model[lag - 1] / 30 ? line[lag] : Double.NaN)
                .toArray();
        return Series.line("Radiometric noise", lags, near).grey().dashed();
    }

    private static void markAllanTime(Plot plot, JsonNode stability) {
        double time = Numbers.one(stability.path("allan_time_s"));
        if (Double.isFinite(time)) {
            plot.markX("t_{A}′ " + Figures.relation(stability) + " " + Quantity.TIME.format(time), time);
        }
    }
}
