package org.allanplanner.app.plot.svg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.allanplanner.app.plot.Typography;
import org.allanplanner.app.plot.svg.Drawn.Axis;

/** The span of an axis, and its ticks. */
record AxisScale(boolean log, double min, double max) {
    /** The span that holds the values, with a share of itself to spare at each end that the axis does not fix. */
    static AxisScale around(Axis axis, DoubleStream values, double spare) {
        DoubleSummaryStatistics shown = values.filter(axis::draws).summaryStatistics();
        double min = Double.isNaN(axis.min()) ? shown.getCount() == 0 ? 1 : shown.getMin() : axis.min();
        double most = Math.min(shown.getMax(), axis.cap() > min ? axis.cap() : Double.POSITIVE_INFINITY);
        double max = Math.max(min, Double.isNaN(axis.max()) ? most : axis.max());
        if (max - min <= 1e-12 * Math.abs(max)) {
            double half = min == 0 ? 1 : Math.abs(min) / 10;
            return new AxisScale(axis.log(), min - half, max + half);
        }
        AxisScale tight = new AxisScale(axis.log(), min, max);
        return new AxisScale(
                axis.log(),
                Double.isNaN(axis.min()) ? tight.valueAt(-spare) : min,
                Double.isNaN(axis.max()) ? tight.valueAt(1 + spare) : max);
    }

    /** How far along the axis a value lies, from 0 to 1. Values far outside it are brought nearer. */
    double share(double value) {
        double share = log
                ? Math.log(Math.max(value, Double.MIN_NORMAL) / min) / Math.log(max / min)
                : (value - min) / (max - min);
        return Math.max(-100, Math.min(100, share));
    }

    double valueAt(double share) {
        return log ? min * Math.pow(max / min, share) : min + (max - min) * share;
    }

    /** At most about so many round values. */
    double[] ticks(int most) {
        if (!log || max / min < 6) {
            double decade = Math.pow(10, Math.floor(Math.log10((max - min) / most)));
            double step = decade
                    * DoubleStream.of(1, 2, 5)
                            .filter(factor -> (max - min) / (decade * factor) <= most)
                            .findFirst()
                            .orElse(10);
            return LongStream.rangeClosed((long) Math.ceil(min / step), (long) Math.floor(max / step))
                    .limit(most + 1L)
                    .mapToDouble(i -> i * step)
                    .toArray();
        }
        int stride = (int) Math.ceil((Math.log10(max) - Math.log10(min)) / most);
        return List.of(new int[] {1, 2, 5}, new int[] {1, 3}).stream()
                .map(digits -> decades(1, digits))
                .filter(ticks -> ticks.length <= most)
                .findFirst()
                .orElseGet(() -> decades(stride, 1));
    }

    /** The texts of ticks, all in one notation. */
    static List<String> texts(double[] ticks) {
        boolean plain = Arrays.stream(ticks).map(Math::abs).allMatch(size -> size == 0 || (size >= 1e-3 && size < 1e6));
        return Arrays.stream(ticks)
                .mapToObj(tick -> text(tick, plain).replace('-', '−'))
                .toList();
    }

    private double[] decades(int stride, int... digits) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(min)), (int) Math.min(308, Math.ceil(Math.log10(max))))
                .filter(power -> power % stride == 0)
                .boxed()
                .flatMapToDouble(
                        power -> Arrays.stream(digits).mapToDouble(digit -> Double.parseDouble(digit + "e" + power)))
                .filter(tick -> tick >= min && tick <= max)
                .toArray();
    }

    private static String text(double tick, boolean plain) {
        BigDecimal value = BigDecimal.valueOf(Double.isFinite(tick) ? tick : 0)
                .round(new MathContext(12))
                .stripTrailingZeros();
        if (plain || tick == 0) {
            return value.toPlainString();
        }
        int power = value.precision() - value.scale() - 1;
        return Typography.powerOfTen(value.scaleByPowerOfTen(-power).toPlainString() + "e" + power);
    }
}
