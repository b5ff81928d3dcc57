package org.allanplanner.app.plot;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.internal.Json;

/** An axis of a {@link Plot}. Its label may have subscripts, as in <code>t_{A}′</code>; its unit may be empty. */
public final class PlotAxis {
    private final ObjectNode json = Json.object();

    private PlotAxis(String scale, String label, String unit) {
        json.put("scale", scale).put("label", label).put("unit", unit);
    }

    /** A logarithmic axis, which leaves out values that are not positive. */
    public static PlotAxis log(String label, String unit) {
        return new PlotAxis("log", label, unit);
    }

    public static PlotAxis linear(String label, String unit) {
        return new PlotAxis("linear", label, unit);
    }

    /** An axis of dates, in milliseconds since 1970 and shown in UTC. */
    public static PlotAxis time(String label) {
        return new PlotAxis("time", label, "");
    }

    /** An axis on which the names stand at 1, 2, 3 and so on. */
    static PlotAxis named(String label, List<String> names) {
        PlotAxis axis = linear(label, "").from(0.5).to(names.size() + 0.5);
        names.forEach(axis.json.putArray("names")::add);
        return axis;
    }

    /** The channels of a run, with their frequencies along the top if the file has them. */
    static PlotAxis channels(Pictures pictures) {
        PlotAxis axis = linear("Channel", "");
        pictures.frequency(0).ifPresent(first -> {
            double step = pictures.frequency(1).orElse(first) - first;
            HertzUnit unit = HertzUnit.of(Math.abs(step) * 1000);
            if (step != 0) {
                axis.json
                        .putObject("twin")
                        .put("label", "Frequency")
                        .put("unit", unit.symbol())
                        .put("offset", unit.count(first))
                        .put("step", unit.count(step));
            }
        });
        return axis;
    }

    /** Fixes the lower end, which otherwise follows the data. */
    public PlotAxis from(double min) {
        json.put("min", min);
        return this;
    }

    /** Fixes the upper end, which otherwise follows the data. */
    public PlotAxis to(double max) {
        json.put("max", max);
        return this;
    }

    /** Lets the upper end follow the data, but no further than this. */
    public PlotAxis atMost(double cap) {
        json.put("cap", cap);
        return this;
    }

    ObjectNode json() {
        return json;
    }
}
