package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.function.IntConsumer;
import org.allanplanner.engine.internal.Json;

/** Channels against time or lag, in colour. {@code frontend/src/heat-map.ts} draws it. */
@Tag("allan-heat-map")
@JsModule("context://charts.js")
public final class HeatMap extends Component {
    private HeatMap(ObjectNode cells) {
        getElement().setProperty("cells", Json.write(cells));
    }

    /** Fig. 1. */
    public static HeatMap waterfall(JsonNode analysis, Normalisation kind) {
        ObjectNode cells = cells(analysis, kind, "waterfall", "time_s");
        cells.put("title", kind.title("Waterfall"));
        cells.put(
                "caption",
                kind == Normalisation.TOTAL_POWER
                        ? "Each channel against its own mean (Eq. 1). Horizontal bands are changes of gain."
                        : "The same with the mean over channels taken out (Eq. 2). Any pattern spoils baselines.");
        axis(cells, "y", "linear", "Time", "s");
        axis(cells, "z", "linear", "Relative deviation", "");
        return new HeatMap(cells);
    }

    /** Fig. 3, upper plot. */
    public static HeatMap variance(JsonNode analysis, Normalisation kind) {
        ObjectNode cells = cells(analysis, kind, "variance_map", "lag_s");
        cells.put("title", kind.title("Allan variance by channel"));
        cells.put("caption", "A bright vertical stripe is an unstable channel. " + pooling(cells));
        axis(cells, "y", "log", "Lag", "s");
        axis(cells, "z", "log", "Allan variance", "");
        return new HeatMap(cells);
    }

    /** Fig. 6. The drift of Eq. 15 scatters about zero where there is none, so the colours start at a tenth. */
    public static HeatMap drift(JsonNode analysis, Normalisation kind) {
        ObjectNode cells = cells(analysis, kind, "drift_map", "lag_s");
        cells.put("title", kind.title("Drift by channel"));
        cells.put(
                "caption",
                "Drift over radiometric variance (Eq. 15): it passes 1 at a channel's Allan time. Below 0.1 it has the"
                        + " darkest colour.");
        axis(cells, "y", "log", "Lag", "s");
        axis(cells, "z", "log", "Drift / radiometric", "").put("min", 0.1);
        return new HeatMap(cells);
    }

    /** Hears the number of the channel that the user picks. */
    public HeatMap onPick(IntConsumer listener) {
        getElement()
                .addEventListener(
                        "channel-picked",
                        event -> listener.accept((int) event.getEventData().getNumber("event.detail")))
                .addEventData("event.detail");
        return this;
    }

    private static ObjectNode cells(JsonNode analysis, Normalisation kind, String map, String rows) {
        JsonNode columns = analysis.at("/pictures/columns");
        JsonNode maps = kind.of(analysis.path("pictures"));
        ObjectNode cells = Json.object();
        cells.set("first", columns.path("first_channel"));
        cells.set("end", columns.path("end_channel"));
        JsonNode worst = maps.at("/variance_map/worst_channel");
        var picks = cells.putArray("picks");
        Column.all(analysis)
                .forEach(column -> picks.add(worst.path(column.index()).asInt(column.middle())));
        cells.set("rows", maps.path(map).path(rows));
        cells.set("values", maps.path(map).path("values"));
        return cells;
    }

    private static String pooling(JsonNode cells) {
        int width = cells.at("/end/0").asInt() - cells.at("/first/0").asInt();
        return width > 1 ? "Each column shows the worst of about " + width + " channels." : "";
    }

    private static ObjectNode axis(ObjectNode cells, String name, String scale, String label, String unit) {
        return cells.putObject(name).put("scale", scale).put("label", label).put("unit", unit);
    }
}
