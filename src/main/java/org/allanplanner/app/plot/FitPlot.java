package org.allanplanner.app.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.SpectrumFit;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;

/** One Allan spectrum with its errors, its fit, the Allan time and any limits that it is held against. */
final class FitPlot {
    /** The factor by which two points must differ not to cover each other. */
    private static final double APART = 1.15;

    private static final double LABEL_ROOM = 1.6;

    /** The radiometric line ends this far below the fit. */
    private static final double DEEPEST = 30;

    private final Analysis.Part part;
    private final VarianceConvention convention;
    private final double[] lags;
    private final DoublePredicate fitted;
    private final List<String> caption = new ArrayList<>();
    private final Plot plot;

    private FitPlot(String title, Analysis.Part part, VarianceConvention convention) {
        this.part = part;
        this.convention = convention;
        lags = part.spectrum().lags();
        fitted = fitted(part);
        plot = Plot.of(title, lagAxis(), convention.axis()).along(Plot.Along.LAGS);
    }

    /** The single law is drawn where it is the fit, and beside a mixture only if it is asked for. */
    static Plot of(
            String title,
            Analysis.Part part,
            VarianceConvention convention,
            boolean singleLaw,
            List<Requirement.Limit> limits) {
        FitPlot drawing = new FitPlot(title, part, convention);
        drawing.addAllanTime();
        drawing.addPoints();
        part.fit().ifPresent(fit -> drawing.addFit(fit, singleLaw));
        limits.forEach(limit -> drawing.plot.add(SpectrumPlots.limit(
                        "Limit, "
                                + limit.verdict()
                                        .name()
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', ' '),
                        limit,
                        drawing.lags,
                        convention)
                .colour(limit.verdict() == Requirement.Compliance.MET ? 2 : 3)));
        if (!limits.isEmpty() && convention == VarianceConvention.PAPER) {
            drawing.caption.add("The limits are classical, and so are drawn doubled.");
        }
        return drawing.plot.caption(String.join(" ", drawing.caption));
    }

    /** Tells of a lag whether the fit used it. Without a fit, none is singled out. */
    static DoublePredicate fitted(Analysis.Part part) {
        Optional<Interval> range = part.hasStability() ? part.stability().lagRange() : Optional.empty();
        return lag -> range.map(known -> known.contains(lag)).orElse(true);
    }

    /** An axis with room for the Allan time and its label, which for a limit lie at or past the end of the lags. */
    private PlotAxis lagAxis() {
        PlotAxis axis = PlotAxis.log("Lag", "s");
        double time = part.hasStability() ? part.stability().allanTime() : Double.NaN;
        if (lags.length > 0 && time * LABEL_ROOM > lags[lags.length - 1]) {
            axis.to(time * LABEL_ROOM);
        }
        if (lags.length > 0 && time < lags[0]) {
            axis.from(time / LABEL_ROOM);
        }
        return axis;
    }

    private void addAllanTime() {
        if (!part.hasStability()) {
            caption.add("This spectrum could not be fitted.");
            return;
        }
        Stability stability = part.stability();
        caption.add(
                switch (stability.allanTimeIs()) {
                    case MEASURED -> "At t_{A}′ the drift equals the radiometric noise.";
                    case LOWER_LIMIT -> "The drift stays below the radiometric noise up to the marked lag.";
                    case UPPER_LIMIT -> "The drift exceeds the radiometric noise from the first lag on.";
                });
        String relation = switch (stability.allanTimeIs()) {
            case MEASURED -> " = ";
            case LOWER_LIMIT -> " ≥ ";
            case UPPER_LIMIT -> " ≤ ";
        };
        plot.markX("t_{A}′" + relation + Quantity.TIME.format(stability.allanTime()), stability.allanTime());
    }

    private void addPoints() {
        plot.add(SpectrumPlots.measured("Measured", part, convention)
                .where(fitted)
                .colour(0));
        plot.addIfAny(SpectrumPlots.measured("Measured", part, convention)
                .where(fitted.negate())
                .leftOut());
        double[] variance = convention.values(part.spectrum());
        double[] meanSquare = convention.ofMeanSquare(part.spectrum().meanSquare());
        Arrays.setAll(meanSquare, lag -> meanSquare[lag] > APART * variance[lag] ? meanSquare[lag] : Double.NaN);
        if (Arrays.stream(meanSquare).anyMatch(Double::isFinite)) {
            plot.addIfAny(PlotSeries.points("Mean square", lags, meanSquare)
                    .where(fitted)
                    .colour(4));
            plot.addIfAny(PlotSeries.points("Mean square", lags, meanSquare)
                    .where(fitted.negate())
                    .leftOut());
            caption.add("The fit follows the mean square, which also counts a steady trend.");
        }
    }

    private void addFit(SpectrumFit fit, boolean singleLaw) {
        double[] curve = convention.ofMeanSquare(fit.mixture().orElse(fit.model()));
        plot.addIfAny(PlotSeries.line("Fit", lags, curve).where(fitted).colour(1));
        if (!Arrays.stream(lags).allMatch(fitted)) {
            plot.addIfAny(PlotSeries.line("Fit, extended", lags, curve)
                    .colour(1)
                    .thin()
                    .dashed()
                    .clipped());
        }
        if (fit.mixture().isPresent()) {
            caption.add("Plans use this fit, a mixture of kinds of drift; t_{A}′ comes from the paper's single law.");
            if (singleLaw) {
                plot.addIfAny(PlotSeries.line("The paper's single law", lags, convention.ofMeanSquare(fit.model()))
                        .colour(6)
                        .dashed());
            }
        }
        double[] line = fit.radiometric();
        double[] model = fit.model();
        double[] near = IntStream.range(0, line.length)
                .mapToDouble(lag -> lag == 0 || line[lag - 1] > model[lag - 1] / DEEPEST ? line[lag] : Double.NaN)
                .toArray();
        plot.addIfAny(PlotSeries.line("Radiometric noise", lags, convention.ofMeanSquare(near))
                .grey()
                .dashed());
        fit.corrected().ifPresent(corrected -> {
            plot.addIfAny(PlotSeries.line("Without read-out gaps", lags, convention.ofMeanSquare(corrected))
                    .colour(5)
                    .thin());
            caption.add("The Allan time is that without this run's read-out gaps, which add radiometric noise here.");
        });
    }
}
