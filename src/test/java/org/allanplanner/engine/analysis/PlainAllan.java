package org.allanplanner.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The paper's equations as they are printed, on arrays of [dump][channel], with no running sums and nothing shared
 * between the normalisations. It is the independent check of the engine.
 */
final class PlainAllan {
    private PlainAllan() {}

    /** Eq. 1. */
    static double[][] totalPower(double[][] counts, double... zero) {
        double[][] signal = new double[counts.length][counts[0].length];
        for (int channel = 0; channel < counts[0].length; channel++) {
            double z = zero.length == 0 ? 0 : zero[channel % zero.length];
            double level = mean(column(counts, channel)) - z;
            for (int dump = 0; dump < counts.length; dump++) {
                signal[dump][channel] = (counts[dump][channel] - z) / level;
            }
        }
        return signal;
    }

    /** Eq. 2, within subbands that start at the given edges. */
    static double[][] spectroscopic(double[][] totalPower, int... edges) {
        int[] bounds = IntStream.concat(IntStream.of(0, totalPower[0].length), IntStream.of(edges))
                .sorted()
                .toArray();
        double[][] signal = new double[totalPower.length][totalPower[0].length];
        for (int dump = 0; dump < signal.length; dump++) {
            for (int band = 1; band < bounds.length; band++) {
                double mean = mean(Arrays.stream(totalPower[dump], bounds[band - 1], bounds[band]));
                for (int channel = bounds[band - 1]; channel < bounds[band]; channel++) {
                    signal[dump][channel] = totalPower[dump][channel] - mean;
                }
            }
        }
        return signal;
    }

    static double[][] binned(double[][] signal, int bin) {
        return Arrays.stream(signal)
                .map(dump -> IntStream.range(0, dump.length / bin)
                        .mapToDouble(i -> mean(Arrays.stream(dump, i * bin, (i + 1) * bin)))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] channels(double[][] signal, int from, int to) {
        return Arrays.stream(signal)
                .map(dump -> Arrays.copyOfRange(dump, from, to))
                .toArray(double[][]::new);
    }

    /** Eq. 3 at every position. */
    static double[][] filtered(double[][] signal, int lag) {
        return filtered(signal, lag, 0, 1);
    }

    /** Eq. 3, or Eq. 6 with a step of one lag. It is NaN where a half lacks more than half of its dumps. */
    static double[][] filtered(double[][] signal, int lag, int start, int step) {
        List<double[]> positions = new ArrayList<>();
        for (int first = start; first + 2 * lag <= signal.length; first += step) {
            double[] z = new double[signal[0].length];
            for (int channel = 0; channel < z.length; channel++) {
                z[channel] = half(signal, channel, first, lag) - half(signal, channel, first + lag, lag);
            }
            positions.add(z);
        }
        return positions.toArray(double[][]::new);
    }

    static double meanSquare(double[][] z) {
        return mean(all(z).map(squareAbout(0)));
    }

    /** Eq. 13. */
    static double grand(double[][] z) {
        return mean(all(z).map(squareAbout(mean(all(z)))));
    }

    /** Eq. 4. */
    static double ofChannel(double[][] z, int channel) {
        return mean(column(z, channel).map(squareAbout(mean(column(z, channel)))));
    }

    /** Eq. 11. */
    static double channelAverage(double[][] z) {
        return mean(IntStream.range(0, z[0].length).mapToDouble(channel -> ofChannel(z, channel)));
    }

    /** Eq. 12. */
    static double baseline(double[][] z) {
        return mean(Arrays.stream(z)
                .mapToDouble(row -> mean(Arrays.stream(row).map(squareAbout(mean(Arrays.stream(row)))))));
    }

    /** Eq. 9 with N = T/L, on the time series of the channel mean of Z². */
    static double error(double[][] z, int lag, int dumps) {
        return errorAbout(mean(all(z)), z, lag, dumps);
    }

    static double errorAbout(double grandMean, double[][] z, int lag, int dumps) {
        double[] series = Arrays.stream(z)
                .mapToDouble(row -> mean(Arrays.stream(row).map(squareAbout(grandMean))))
                .toArray();
        return Math.sqrt(mean(Arrays.stream(series).map(squareAbout(mean(Arrays.stream(series))))) * lag / dumps);
    }

    private static double half(double[][] signal, int channel, int first, int lag) {
        double sum = 0;
        int count = 0;
        for (int dump = first; dump < first + lag; dump++) {
            if (!Double.isNaN(signal[dump][channel])) {
                sum += signal[dump][channel];
                count++;
            }
        }
        return 2 * count >= lag ? sum / count : Double.NaN;
    }

    private static DoubleUnaryOperator squareAbout(double centre) {
        return value -> (value - centre) * (value - centre);
    }

    private static DoubleStream all(double[][] values) {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream);
    }

    private static DoubleStream column(double[][] values, int channel) {
        return Arrays.stream(values).mapToDouble(row -> row[channel]);
    }

    private static double mean(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
    }
}
