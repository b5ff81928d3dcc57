package org.allanplanner.app.plot;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.DisturbanceMarks;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.internal.Json;

/** Gathers what a map shows: the channels against time or lag, in colour. */
public final class MapPlot {
    /** Below this part of the radiometric variance, drift has the darkest colour. */
    private static final double LEAST_DRIFT = 0.1;

    private final ObjectNode json = Json.object();
    private final ArrayNode marks = json.putArray("marks");
    private final Normalisation kind;
    private final Plot.Along rows;

    private MapPlot(
            String title,
            Pictures pictures,
            Normalisation kind,
            Pictures.Grid grid,
            Plot.Along rows,
            PlotAxis colours) {
        this.kind = kind;
        this.rows = rows;
        json.put("title", kind.title(title));
        json.set("x", PlotAxis.channels(pictures).json());
        json.set("y", (rows == Plot.Along.TIME ? PlotAxis.linear("Time", "s") : PlotAxis.log("Lag", "s")).json());
        json.set("z", colours.json());
        Pictures.Maps maps = kind.of(pictures).orElseThrow();
        for (Pictures.Column column : pictures.columns()) {
            json.withArrayProperty("first").add(column.firstChannel());
            json.withArrayProperty("end").add(column.endChannel());
            json.withArrayProperty("picks").add(maps.worstChannel(column).orElse(column.middleChannel()));
        }
        json.set("rows", Json.array(grid.rows()));
        ArrayNode values = json.putArray("values");
        Stream.of(grid.values()).map(Json::array).forEach(values::add);
    }

    /** Fig. 1. */
    static Optional<MapPlot> waterfall(Pictures pictures, Normalisation kind, DisturbanceMarks found) {
        return kind.of(pictures).map(maps -> {
            MapPlot map = new MapPlot(
                    "Waterfall",
                    pictures,
                    kind,
                    maps.waterfall(),
                    Plot.Along.TIME,
                    PlotAxis.linear("Relative deviation", ""));
            DoubleStream.concat(Arrays.stream(found.jumps()), Arrays.stream(found.spikes()))
                    .forEach(time -> map.mark("y", time));
            return map.caption(
                    kind == Normalisation.TOTAL_POWER
                            ? "Each channel against its own mean. Horizontal bands are changes of gain."
                            : "Each channel against its own mean, with the mean over channels taken out. Any pattern spoils baselines.",
                    "jumps and spikes");
        });
    }

    /** Fig. 3, upper plot. The unstable channels are those that a diagnosis would mask. */
    static Optional<MapPlot> variance(Pictures pictures, Normalisation kind, IntStream unstable) {
        return kind.of(pictures).map(maps -> {
            MapPlot map = new MapPlot(
                    "Allan variance by channel",
                    pictures,
                    kind,
                    maps.variance(),
                    Plot.Along.LAGS,
                    VarianceConvention.PAPER.axis());
            unstable.forEach(channel -> map.mark("x", channel));
            int width = pictures.columns().stream()
                    .mapToInt(column -> column.endChannel() - column.firstChannel())
                    .findFirst()
                    .orElse(1);
            return map.caption(
                    "A bright vertical stripe is an unstable channel."
                            + (width > 1 ? " Each column shows the worst of about " + width + " channels." : ""),
                    "those that were diagnosed");
        });
    }

    /** Fig. 6. */
    static Optional<MapPlot> drift(Pictures pictures, Normalisation kind) {
        return kind.of(pictures)
                .flatMap(Pictures.Maps::driftBeyondChance)
                .map(grid -> new MapPlot(
                                "Drift by channel",
                                pictures,
                                kind,
                                grid,
                                Plot.Along.LAGS,
                                PlotAxis.log("Drift / radiometric variance", "").from(LEAST_DRIFT))
                        .caption(
                                Stream.of(grid.values())
                                                .flatMapToDouble(Arrays::stream)
                                                .anyMatch(drift -> drift > 0)
                                        ? "Drift passes 1 at a channel's Allan time. The map is dark where one channel cannot tell drift from chance."
                                        : "The map is dark throughout, because no single channel shows more drift than chance would give.",
                                ""));
    }

    public Normalisation kind() {
        return kind;
    }

    /** What its rows run along. */
    public Plot.Along rows() {
        return rows;
    }

    public String toJson() {
        return Json.write(json);
    }

    private void mark(String axis, double value) {
        marks.addObject().put("axis", axis).put("value", value);
    }

    private MapPlot caption(String text, String marked) {
        json.put("caption", text + (marks.isEmpty() ? "" : " Arrows mark " + marked + "."));
        return this;
    }
}
