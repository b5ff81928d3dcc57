package org.allanplanner.engine.analysis.internal.allan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sums over the filter positions of one lag, for each channel of a tile. With z the filtered spectroscopic signal and m
 * the filtered subband mean, both times the lag, the total-power signal is z + m: one convolution serves both.
 */
public final class FilterMoments {
    final double[] positions;
    final double[] weights;
    final double[] z;
    final double[] zz;
    final double[] zm;
    final double[] m;
    final double[] mm;

    /** The same for the bins of channels 0 and 1, 2 and 3, and so on, if they are wanted. */
    private final @Nullable FilterMoments pairs;

    FilterMoments(int channels, boolean withPairs) {
        pairs = withPairs ? new FilterMoments(channels / 2, false) : null;
        positions = new double[channels];
        weights = new double[channels];
        z = new double[channels];
        zz = new double[channels];
        zm = new double[channels];
        m = new double[channels];
        mm = new double[channels];
    }

    public FilterMoments pairs() {
        return Objects.requireNonNull(pairs);
    }

    void add(int channel, double sum, double squares, double products) {
        z[channel] += sum;
        zz[channel] += squares;
        zm[channel] += products;
    }

    /** Takes the sums of a channel plus the next, whose bin is half of that. */
    void addPair(int channel, double sum, double squares, double products) {
        if (pairs != null) {
            pairs.add(channel / 2, sum / 2, Math.max(0, squares) / 4, products / 2);
        }
    }

    /** Adds what is the same in every channel that lacks no value. */
    void addCommon(int channel, FilterChunk chunk) {
        positions[channel] += chunk.windows.positions;
        weights[channel] += chunk.windows.weights;
        m[channel] += chunk.meanSum;
        mm[channel] += chunk.meanSquares;
    }

    double sum(int channel, boolean spectroscopic) {
        return spectroscopic ? z[channel] : z[channel] + m[channel];
    }

    double squares(int channel, boolean spectroscopic) {
        return spectroscopic ? zz[channel] : Math.max(0, zz[channel] + 2 * zm[channel] + mm[channel]);
    }

    /** The channel's mean square of Z; NaN if no position counts. */
    double meanSquare(int channel, boolean spectroscopic, int lag) {
        return squares(channel, spectroscopic) / (positions[channel] * lag * lag);
    }

    /** The channel's Allan variance (Eq. 4); NaN if no position counts. */
    public double variance(int channel, boolean spectroscopic, int lag) {
        double mean = sum(channel, spectroscopic) / (positions[channel] * lag);
        return Math.max(0, meanSquare(channel, spectroscopic, lag) - mean * mean);
    }
}
