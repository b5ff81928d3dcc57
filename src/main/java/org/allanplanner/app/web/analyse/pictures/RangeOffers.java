package org.allanplanner.app.web.analyse.pictures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.plot.MapPlot;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.web.chart.ChartComponent;
import org.allanplanner.app.web.chart.HeatMap;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.jspecify.annotations.Nullable;

/** Turns a range that is dragged across a picture into an option of the analysis. */
public final class RangeOffers {
    /** For a result whose run is gone. Dragging then only zooms. */
    public static final RangeOffers NONE = new RangeOffers(null, field -> {});

    private final @Nullable Consumer<Remedy> onRange;
    private final Consumer<AnalysisField> onTyping;

    /** The first listener sets an option and analyses again. The second leads the user to the field of an option. */
    public RangeOffers(@Nullable Consumer<Remedy> onRange, Consumer<AnalysisField> onTyping) {
        this.onRange = onRange;
        this.onTyping = onTyping;
    }

    /** Shows a plot, with the offers that suit its x axis. */
    public LineChart show(LineChart chart, Plot plot) {
        chart.show(plot);
        Optional<Plot.Along> along = plot.along();
        chart.offer(
                along.map(x -> "Drag across to " + purpose(x) + ".").orElse(""),
                along.map(x -> offers("x", x)).orElse(List.of()));
        return chart;
    }

    HeatMap show(MapPlot map, IntConsumer onPick) {
        HeatMap chart = new HeatMap(map, onPick);
        chart.offer(
                "Drag across to " + purpose(Plot.Along.CHANNELS) + ", or upwards to " + purpose(map.rows()) + ".",
                Stream.concat(offers("x", Plot.Along.CHANNELS).stream(), offers("y", map.rows()).stream())
                        .toList());
        return chart;
    }

    private static String purpose(Plot.Along along) {
        return switch (along) {
            case TIME -> "choose a time range";
            case CHANNELS -> "mask channels";
            case LAGS -> "choose the lags to fit";
        };
    }

    private List<ChartComponent.Offer> offers(String axis, Plot.Along along) {
        Consumer<Remedy> to = onRange;
        if (to == null) {
            return List.of();
        }
        return switch (along) {
            case TIME -> List.of(offer(to, axis, "Analyse only", AnalysisField.TIME_RANGE_S, RangeOffers::seconds));
            case LAGS -> List.of(offer(to, axis, "Fit only", AnalysisField.FIT_LAGS, RangeOffers::seconds));
            case CHANNELS ->
                List.of(
                        offer(to, axis, "Mask channels", AnalysisField.MASK, RangeOffers::channels),
                        offer(to, axis, "Keep only", AnalysisField.CHANNEL_RANGE, RangeOffers::channels));
        };
    }

    private ChartComponent.Offer offer(
            Consumer<Remedy> to,
            String axis,
            String label,
            AnalysisField field,
            BiFunction<Double, Double, String> text) {
        return new ChartComponent.Offer(
                axis,
                label,
                (from, end) -> to.accept(new Remedy(field.path(), text.apply(from, end))),
                () -> onTyping.accept(field));
    }

    /** With the digits that the button showed: three, and more for a range that is narrow beside its ends. */
    private static String seconds(double from, double to) {
        return Stream.of(from, to)
                .map(end -> {
                    int narrowness =
                            (int) Math.max(0, Math.min(12, Math.ceil(Math.log10(Math.abs(end) / (to - from)))));
                    return new BigDecimal(end, new MathContext(3 + narrowness))
                                    .stripTrailingZeros()
                                    .toPlainString() + "s";
                })
                .collect(Collectors.joining(":"));
    }

    /** A range of channels leaves out its end. */
    private static String channels(double first, double last) {
        return Math.round(first) + ":" + (Math.round(last) + 1);
    }
}
