package org.allanplanner.engine.diagnosis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power of a series at each Fourier frequency, after its straight line is removed and a Hann window is applied, so
 * that steep drift does not leak across the spectrum.
 */
final class Periodogram {
    /** The longest transform. A longer series gives one periodogram of its middle, and others of its block means. */
    private static final int LONGEST = 1 << 16;

    private static final int MOST_COARSENING = 64;
    private static final int SHORTEST = 8;

    /** The mean square of a Hann window over its squared mean: the bins over which it spreads a line. */
    private static final double HANN_BINS = 1.5;

    private final int blockSize;
    private final double dumps;
    private final double[] power;
    private final double total;

    private Periodogram(int blockSize, double dumps, double[] power) {
        this.blockSize = blockSize;
        this.dumps = dumps;
        this.power = power;
        total = Arrays.stream(power).sum();
    }

    private static Periodogram transform(DumpBlocks blocks) {
        int length = smooth(Math.min(LONGEST, blocks.length()));
        double[] values = straightened(blocks, (blocks.length() - length) / 2, length);
        for (int t = 0; t < length; t++) {
            values[t] *= (1 - Math.cos(2 * Math.PI * (t + 0.5) / length)) / length;
        }
        new DoubleFFT_1D(length).realForward(values);
        double[] power = new double[length / 2 + 1];
        for (int k = 1; k < length / 2; k++) {
            power[k] = 2 * (values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1]) / HANN_BINS;
        }
        // The last bin is real; at half weight its tail is no heavier than that of the others.
        power[length / 2] = values[1] * values[1] / HANN_BINS;
        return new Periodogram(blocks.size(), (double) length * blocks.size(), power);
    }

    /** Periodograms that together cover all frequencies of a series, the fastest first. */
    static List<Periodogram> of(DumpBlocks series) {
        List<Periodogram> all = new ArrayList<>();
        DumpBlocks blocks = series;
        while (blocks.length() >= SHORTEST) {
            all.add(transform(blocks));
            if (blocks.length() <= LONGEST) {
                break;
            }
            blocks = blocks.coarser(Math.min(MOST_COARSENING, (blocks.length() - 1) / LONGEST + 1));
        }
        return all;
    }

    /** Both periodograms together, which must be of equal length. */
    Periodogram plus(Periodogram other) {
        double[] sum = new double[power.length];
        Arrays.setAll(sum, bin -> power[bin] + other.power[bin]);
        return new Periodogram(blockSize, dumps, sum);
    }

    /** The highest bin. Bin 0 is empty. */
    int top() {
        return power.length - 1;
    }

    /** The variance in one bin. */
    double power(int bin) {
        return power[bin];
    }

    /** The variance in all bins. */
    double total() {
        return total;
    }

    /** The length of the transform in dumps; bin k has a period of this over k. */
    double dumps() {
        return dumps;
    }

    /** The last bin that no faster periodogram covers as well, or the highest if the series was not averaged. */
    int lastOwnBin() {
        return blockSize == 1 ? top() : top() / 4;
    }

    /** The longest even length up to this that has no prime factor above 5, which transforms quickly. */
    private static int smooth(int most) {
        int best = 2;
        for (long fives = 2; fives <= most; fives *= 5) {
            for (long threes = fives; threes <= most; threes *= 3) {
                best = Math.max(best, (int) threes * Integer.highestOneBit(most / (int) threes));
            }
        }
        return best;
    }

    /** A stretch without its straight line. Gaps are bridged by straight lines, since zeros would add steps. */
    private static double[] straightened(DumpBlocks blocks, int first, int length) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 0; t < length; t++) {
            if (!Double.isNaN(blocks.mean(first + t))) {
                line.addData(t, blocks.mean(first + t));
            }
        }
        double[] values = new double[length];
        double intercept = line.getIntercept();
        double slope = line.getSlope();
        int previous = -1;
        for (int t = 0; t < length; t++) {
            double value = blocks.mean(first + t) - intercept - slope * t;
            if (!Double.isNaN(value)) {
                double from = previous < 0 ? value : values[previous];
                for (int gap = previous + 1; gap <= t; gap++) {
                    values[gap] = from + (value - from) * (gap - previous) / (t - previous);
                }
                previous = t;
            }
        }
        if (previous >= 0) {
            Arrays.fill(values, previous, length, values[previous]);
        }
        return values;
    }
}
