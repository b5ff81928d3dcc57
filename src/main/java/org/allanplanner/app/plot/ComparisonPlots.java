package org.allanplanner.app.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.AllanSpectrum;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.campaign.ObservingCost;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Use;

/** The pictures of a comparison: all spectra in one plot, and each figure of the runs against their labels. */
public final class ComparisonPlots {
    /** More runs than this cannot be told apart by colour. */
    private static final int MOST_COLOURED = 7;

    private final Comparison comparison;
    private final List<ComparedRun> runs;

    private ComparisonPlots(Comparison comparison) {
        this.comparison = comparison;
        runs = comparison.runs().stream()
                .filter(run -> comparison.part(run).isPresent())
                .toList();
    }

    /** The convention in which to show a comparison first: that of its requirement, if it has one. */
    public static VarianceConvention usualConvention(Comparison comparison) {
        return comparison.verdict().isPresent() ? VarianceConvention.CLASSICAL : VarianceConvention.PAPER;
    }

    public static Plot spectra(Comparison comparison, VarianceConvention convention) {
        return new ComparisonPlots(comparison).spectra(convention);
    }

    /** The Allan time, the drift index, the bandwidth, the cost in time and the margin, as far as two runs have each. */
    public static List<Plot> againstLabels(Comparison comparison) {
        ComparisonPlots plots = new ComparisonPlots(comparison);
        return Stream.of(plots.allanTime(), plots.alpha(), plots.bandwidth(), plots.cost(), plots.margin())
                .filter(plot -> plot.points() > 1)
                .toList();
    }

    private Normalisation kind() {
        return comparison.use() == Use.SPECTROSCOPIC ? Normalisation.SPECTROSCOPIC : Normalisation.TOTAL_POWER;
    }

    private Plot spectra(VarianceConvention convention) {
        boolean many = runs.size() > MOST_COLOURED;
        Plot plot = SpectrumPlots.frame(kind().title("Allan spectra"), convention)
                .along(Plot.Along.LAGS)
                .caption("The lower a curve lies, the quieter the run."
                        + (many ? " The best, the median and the worst run are in colour." : ""));
        Map<ComparedRun, String> picked = new HashMap<>();
        if (many) {
            comparison.ranked().stream().findFirst().ifPresent(run -> picked.put(run, "Best: "));
            comparison.median().ifPresent(run -> picked.put(run, "Median: "));
            comparison.worst().ifPresent(run -> picked.put(run, "Worst: "));
        }
        List<PlotSeries> coloured = new ArrayList<>();
        for (ComparedRun run : runs) {
            AllanSpectrum spectrum = comparison.part(run).orElseThrow().spectrum();
            String name = picked.getOrDefault(run, "") + Plot.verbatim(run.name());
            if (many && !picked.containsKey(run)) {
                plot.add(PlotSeries.line("Other runs", spectrum.lags(), convention.values(spectrum))
                        .detail(name)
                        .grey()
                        .thin());
            } else {
                coloured.add(PlotSeries.joined(name, spectrum.lags(), convention.values(spectrum))
                        .withErrors(convention.errors(spectrum))
                        .thin());
            }
        }
        coloured.forEach(plot::add);
        runs.stream().filter(run -> !many || picked.containsKey(run)).forEach(run -> addLeftOut(plot, run, convention));
        addLimits(plot, convention);
        return plot;
    }

    /** Only lags that the user chose are told apart, and not those that a requirement added beyond the fit. */
    private void addLeftOut(Plot plot, ComparedRun run, VarianceConvention convention) {
        Analysis.Part part = comparison.part(run).orElseThrow();
        if (run.analysis().orElseThrow().options().texts().containsKey(AnalysisField.FIT_LAGS.path())) {
            plot.addIfAny(PlotSeries.points(
                            Plot.verbatim(run.name()), part.spectrum().lags(), convention.values(part.spectrum()))
                    .where(FitPlot.fitted(part).negate())
                    .leftOut());
        }
    }

    /** Each limit once, however many runs were held against it. */
    private void addLimits(Plot plot, VarianceConvention convention) {
        Set<List<Double>> drawn = new HashSet<>();
        for (ComparedRun run : runs) {
            double[] lags = comparison.part(run).orElseThrow().spectrum().lags();
            run.analysis().flatMap(Analysis::requirement).filter(held -> Normalisation.of(held) == kind()).stream()
                    .flatMap(held -> held.limits().stream())
                    .filter(limit -> drawn.add(List.of(limit.shortestLag(), limit.longestLag(), limit.variance())))
                    .map(limit -> SpectrumPlots.limit(
                            convention == VarianceConvention.PAPER ? "Limit, doubled" : "Limit",
                            limit,
                            lags,
                            convention))
                    // Of many runs, the others are grey, and the first three colours are taken.
                    .forEach(limit -> plot.add(runs.size() > MOST_COLOURED ? limit.colour(3) : limit.grey()));
        }
    }

    private Plot allanTime() {
        Plot plot = frame("Allan time", PlotAxis.log("t_{A}′", "s"))
                .caption("The longer, the more slowly one may switch. Bars are 68 % intervals.");
        for (Stability.AllanTimeIs status : Stability.AllanTimeIs.values()) {
            plot.addIfAny(figure(
                    (x, y) -> PlotSeries.allanTimes(status, x, y).colour(0),
                    fit -> fit.allanTimeIs() == status ? fit.allanTime() : Double.NaN,
                    Stability::allanTimeInterval,
                    1));
        }
        return plot;
    }

    private Plot alpha() {
        return frame("Drift index", PlotAxis.linear("α", "").from(0).to(3))
                .caption(
                        "Above 1, the variance of the drift grows with the lag. A run that does not measure it is left out.")
                .add(figure(
                        ComparisonPlots::measured,
                        fit -> fit.alphaIs() == Stability.AlphaIs.ASSUMED ? Double.NaN : fit.alpha(),
                        Stability::alphaInterval,
                        1));
    }

    private Plot bandwidth() {
        ToDoubleFunction<Stability> hertz = fit -> fit.fluctuationBandwidth().orElse(Double.NaN);
        HertzUnit unit = HertzUnit.of(
                Arrays.stream(across(hertz)).filter(Double::isFinite).min().orElse(1));
        return frame("Fluctuation bandwidth", PlotAxis.log("B_{Fl}", unit.symbol()))
                .caption("The wider, the less radiometric noise. A run in which drift hides it is left out.")
                .add(figure(ComparisonPlots::measured, hertz, Stability::fluctuationBandwidthInterval, unit.count(1)));
    }

    private Plot cost() {
        double[] times = runs.stream()
                .mapToDouble(run ->
                        comparison.cost(run).map(ObservingCost::timeVsBest).orElse(Double.NaN))
                .toArray();
        return frame("Observing time", PlotAxis.log("Time against the best run", ""))
                .caption("The time to reach one rms by position switching, each run at its best phase length.")
                .add(PlotSeries.points("Planned", places(), times));
    }

    private Plot margin() {
        Function<Function<Requirement, OptionalDouble>, double[]> each = value -> runs.stream()
                .mapToDouble(run -> run.analysis()
                        .flatMap(Analysis::requirement)
                        .filter(held -> held.verdict() != Requirement.Compliance.NOT_MEASURABLE)
                        .map(held -> value.apply(held).orElse(Double.NaN))
                        .orElse(Double.NaN))
                .toArray();
        return frame("Margin", PlotAxis.log("Limit ÷ highest variance", ""))
                .caption("A run below the line misses the requirement. One that cannot measure it is left out.")
                .markY("", 1)
                .add(measured(places(), each.apply(Requirement::margin))
                        .withErrors(each.apply(Requirement::marginError)));
    }

    private Plot frame(String subject, PlotAxis y) {
        String name = comparison.labelName().isEmpty() ? "" : Plot.verbatim(comparison.labelName());
        PlotAxis x = numberUnit()
                .map(unit -> PlotAxis.linear(name.isEmpty() ? "Label" : name, unit))
                .orElseGet(() -> PlotAxis.named(
                        name.isEmpty() ? "Run" : name,
                        runs.stream().map(run -> Plot.verbatim(run.name())).toList()));
        return Plot.of(subject + " by " + (name.isEmpty() ? "run" : name), x, y);
    }

    /** An axis of numbers would lose a run that has none. */
    private Optional<String> numberUnit() {
        return comparison
                .numberUnit()
                .filter(unit -> runs.stream().allMatch(run -> run.number().isPresent()));
    }

    /** The numbers that the labels state, or else the places of the runs in their order. */
    private double[] places() {
        boolean numbered = numberUnit().isPresent();
        return IntStream.range(0, runs.size())
                .mapToDouble(i -> numbered ? runs.get(i).number().orElse(Double.NaN) : i + 1)
                .toArray();
    }

    private static PlotSeries measured(double[] x, double[] y) {
        return PlotSeries.points("Measured", x, y);
    }

    private PlotSeries figure(
            BiFunction<double[], double[], PlotSeries> points,
            ToDoubleFunction<Stability> value,
            Function<Stability, Optional<Interval>> interval,
            double scale) {
        Function<ToDoubleFunction<Interval>, double[]> end =
                side -> across(fit -> Double.isNaN(value.applyAsDouble(fit))
                        ? Double.NaN
                        : scale * interval.apply(fit).map(side::applyAsDouble).orElse(Double.NaN));
        return points.apply(places(), across(fit -> scale * value.applyAsDouble(fit)))
                .withInterval(end.apply(Interval::low), end.apply(Interval::high));
    }

    private double[] across(ToDoubleFunction<Stability> value) {
        return runs.stream()
                .map(run -> comparison.part(run).orElseThrow())
                .mapToDouble(part -> part.hasStability() ? value.applyAsDouble(part.stability()) : Double.NaN)
                .toArray();
    }
}
