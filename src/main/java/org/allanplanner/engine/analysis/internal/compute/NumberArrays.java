package org.allanplanner.engine.analysis.internal.compute;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Arrays of numbers, with NaN for what is not known. */
public final class NumberArrays {
    private static final int PICTURE_DIGITS = 4;

    private NumberArrays() {}

    public static double[] of(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    public static double[] unknown(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Four significant digits, which a picture cannot show and which halve a saved analysis. */
    public static double[] rounded(double[] values) {
        return of(values.length, i -> round(values[i]));
    }

    public static double[][] rounded(double[][] rows) {
        return Arrays.stream(rows).map(NumberArrays::rounded).toArray(double[][]::new);
    }

    /** NaN for null. */
    public static double orUnknown(@Nullable Double value) {
        return value == null ? Double.NaN : value;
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
