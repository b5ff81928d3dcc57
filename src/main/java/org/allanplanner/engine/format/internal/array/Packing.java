package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.run.Block;

/**
 * How stored numbers become values: each times a scale plus a zero, unless it is a blank or outside the valid range.
 *
 * @param wrap what is added to a negative number, where a signed type stands for an unsigned one
 * @param blanks the stored numbers that mark a value as bad
 * @param least the smallest valid number, as stored
 */
public record Packing(double scale, double zero, double wrap, List<Double> blanks, double least, double most) {
    public static final Packing NONE = of(1, 0, Double.NaN);

    private static final double ROUNDING = 1e-6;

    /** What netCDF leaves where nothing was written. For bytes, its guide says to assume no such value. */
    private static final Map<NumberType, Double> NETCDF_FILL = Map.of(
            NumberType.INT16, -32_767.0,
            NumberType.UINT16, 65_535.0,
            NumberType.INT32, -2_147_483_647.0,
            NumberType.UINT32, 4_294_967_295.0,
            NumberType.INT64, -0x1p63,
            NumberType.UINT64, 0x1p64,
            NumberType.FLOAT32, 0x1.ep122,
            NumberType.FLOAT64, 0x1.ep122);

    /** With one blank, or with none if it is NaN. */
    public static Packing of(double scale, double zero, double blank) {
        List<Double> blanks = Double.isNaN(blank) ? List.of() : List.of(blank);
        return new Packing(scale, zero, 0, blanks, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** By the attributes of a netCDF variable. */
    public static Packing ofNetcdf(Map<String, String> attributes, NumberType type) {
        return of(
                attributes, type, unsigned(attributes, type) ? Double.NaN : NETCDF_FILL.getOrDefault(type, Double.NaN));
    }

    /**
     * By the attributes of the netCDF guide and the CF conventions (sections 2.5.1 and 8.1).
     *
     * @param usualFill the blank if no attribute names one, or NaN
     */
    public static Packing of(Map<String, String> attributes, NumberType type, double usualFill) {
        double scale = ArrayMetadata.number(attributes.get("scale_factor"), 1);
        double zero = ArrayMetadata.number(attributes.get("add_offset"), 0);
        double wrap = unsigned(attributes, type) ? Math.pow(256, type.bytes()) : 0;
        Function<String, DoubleStream> stored = name -> Arrays.stream(ArrayMetadata.numbers(attributes.get(name)))
                .map(value -> type == NumberType.FLOAT32 ? (float) value : value < 0 ? value + wrap : value);
        List<Double> blanks = DoubleStream.concat(
                        attributes.containsKey("_fillvalue") ? DoubleStream.empty() : DoubleStream.of(usualFill),
                        Stream.of("_fillvalue", "missing_value", "fill_value", "fillvalue", "fillval", "nodata")
                                .flatMapToDouble(stored))
                .filter(Double::isFinite)
                .distinct()
                .boxed()
                .toList();
        double[] range = stored.apply("valid_range").toArray();
        double least = range.length == 2
                ? range[0]
                : Stream.of("valid_min", "validmin")
                        .flatMapToDouble(stored)
                        .findFirst()
                        .orElse(NONE.least);
        double most = range.length == 2
                ? range[1]
                : Stream.of("valid_max", "validmax")
                        .flatMapToDouble(stored)
                        .findFirst()
                        .orElse(NONE.most);
        // A range in floats around packed integers can only be meant for the unpacked values.
        boolean unpacked = !type.floating()
                && Stream.of("valid_range", "valid_min", "valid_max")
                        .anyMatch(name -> attributes.getOrDefault(name, "").contains("."));
        double one = unpacked ? Math.rint((least - zero) / scale) : least;
        double other = unpacked ? Math.rint((most - zero) / scale) : most;
        return new Packing(scale, zero, wrap, blanks, Math.min(one, other), Math.max(one, other));
    }

    /** The same with a range of valid values, of which either end may be infinite. */
    public Packing within(double leastValue, double mostValue) {
        double one = (leastValue - zero) / scale;
        double other = (mostValue - zero) / scale;
        // A value at the limit must stay valid, though the limit was rounded to decimals.
        double low = Math.min(one, other);
        double high = Math.max(one, other);
        return leastValue < mostValue
                ? new Packing(
                        scale, zero, wrap, blanks, low - ROUNDING * Math.abs(low), high + ROUNDING * Math.abs(high))
                : this;
    }

    /** Whether any stored number can stand for a bad value. */
    boolean marks() {
        return !blanks.isEmpty() || Double.isFinite(least) || Double.isFinite(most);
    }

    Packing withoutMarks() {
        return new Packing(scale, zero, wrap, List.of(), NONE.least, NONE.most);
    }

    /** The values of these stored numbers. */
    public DumpMatrix apply(DumpMatrix stored) {
        return equals(NONE) ? stored : new Unpacked(stored, this);
    }

    private static boolean unsigned(Map<String, String> attributes, NumberType type) {
        return type.signedInteger() && "true".equalsIgnoreCase(attributes.get("_unsigned"));
    }

    private void blank(double[] values, int from, int to) {
        for (double blank : blanks) {
            for (int i = from; i < to; i++) {
                if (values[i] == blank) {
                    values[i] = Double.NaN;
                }
            }
        }
        if (Double.isFinite(least) || Double.isFinite(most)) {
            for (int i = from; i < to; i++) {
                if (values[i] < least || values[i] > most) {
                    values[i] = Double.NaN;
                }
            }
        }
    }

    private void unpack(double[] values, int from, int to) {
        for (int i = from; i < to && wrap > 0; i++) {
            values[i] += values[i] < 0 ? wrap : 0;
        }
        blank(values, from, to);
        if (scale != 1 || zero != 0) {
            for (int i = from; i < to; i++) {
                values[i] = NumberType.finite(values[i] * scale + zero);
            }
        }
    }

    private record Unpacked(DumpMatrix stored, Packing packing) implements DumpMatrix {
        @Override
        public int dumps() {
            return stored.dumps();
        }

        @Override
        public int channels() {
            return stored.channels();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            stored.read(block, values, at);
            packing.unpack(values, at, at + block.size());
        }
    }
}
