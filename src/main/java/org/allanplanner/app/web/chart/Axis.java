package org.allanplanner.app.web.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.internal.Json;

/** An axis of a {@link Plot}. Its label may have subscripts, as in <code>t_{A}′</code>; its unit may be empty. */
public final class Axis {
    private final ObjectNode json = Json.object();

    private Axis(String scale, String label, String unit) {
        json.put("scale", scale).put("label", label).put("unit", unit);
    }

    /** A logarithmic axis, which leaves out values that are not positive. */
    public static Axis log(String label, String unit) {
        return new Axis("log", label, unit);
    }

    public static Axis linear(String label, String unit) {
        return new Axis("linear", label, unit);
    }

    /** An axis of dates, in milliseconds since 1970 and shown in UTC. */
    public static Axis time(String label) {
        return new Axis("time", label, "");
    }

    /** Fixes the lower end, which otherwise follows the data. */
    public Axis from(double min) {
        json.put("min", min);
        return this;
    }

    /** Fixes the upper end, which otherwise follows the data. */
    public Axis to(double max) {
        json.put("max", max);
        return this;
    }

    /** Lets the upper end follow the data, but no further than this. */
    public Axis atMost(double cap) {
        json.put("cap", cap);
        return this;
    }

    ObjectNode json() {
        return json;
    }
}
