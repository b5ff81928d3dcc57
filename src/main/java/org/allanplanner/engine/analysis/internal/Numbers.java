package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.internal.Json;

/** Arrays of numbers to JSON and back, with null for NaN. */
public final class Numbers {
    private static final int PICTURE_DIGITS = 4;

    private Numbers() {}

    public static double[] read(JsonNode array) {
        return array.valueStream()
                .mapToDouble(item -> item.isNumber() ? item.doubleValue() : Double.NaN)
                .toArray();
    }

    static double[] of(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    static double[] unknown(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    static ArrayNode write(int size, IntToDoubleFunction value) {
        return Json.array(of(size, value));
    }

    static ArrayNode write(int[] values) {
        ArrayNode array = Json.array();
        Arrays.stream(values).forEach(array::add);
        return array;
    }

    /** Four significant digits, which a picture cannot show and which halve a saved analysis. */
    static ArrayNode rounded(double[] values) {
        return write(values.length, i -> round(values[i]));
    }

    static ArrayNode rounded(double[][] rows) {
        ArrayNode array = Json.array();
        Arrays.stream(rows).forEach(row -> array.add(rounded(row)));
        return array;
    }

    private static double round(double value) {
        if (!Double.isFinite(value) || Math.abs(value) < 1e-300) {
            return value;
        }
        int decimals = PICTURE_DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        double power = Math.pow(10, Math.abs(decimals));
        return decimals >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
    }
}
