package org.allanplanner.engine.model.internal;

import java.io.Serializable;
import java.util.List;

/** Positive values at rising lags in seconds, joined by straight lines in logarithms, and level beyond the ends. */
public record LagTable(List<Double> lags, List<Double> values) implements Serializable {
    public LagTable {
        lags = List.copyOf(lags);
        values = List.copyOf(values);
    }

    public double at(double lag) {
        int above = 0;
        while (above < lags.size() && lags.get(above) < lag) {
            above++;
        }
        if (above == 0 || above == lags.size()) {
            return values.get(Math.max(0, above - 1));
        }
        double part = Math.log(lag / lags.get(above - 1)) / Math.log(lags.get(above) / lags.get(above - 1));
        return values.get(above - 1) * Math.pow(values.get(above) / values.get(above - 1), part);
    }

    public LagTable atMost(double most) {
        return new LagTable(
                lags, values.stream().map(value -> Math.min(value, most)).toList());
    }

    public double longestLag() {
        return lags.get(lags.size() - 1);
    }
}
