package org.allanplanner.engine.analysis.internal.allan;

import java.util.Arrays;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;

/** Sums over many channels in one normalisation, lag by lag, and the least stable of those channels. */
public final class ChannelAverages {
    /** Longer lags have too few independent samples to tell a bad channel from an unlucky one. */
    private static final int FEWEST_SAMPLES_TO_RANK = 8;

    private final AllanFilter filter;
    private final boolean spectroscopic;
    private final double[] positions;
    private final double[] weights;
    private final double[] sums;
    private final double[] squares;
    private final double[] variances;
    private final double[] measured;
    private int channels;
    private double worstScore = Double.NEGATIVE_INFINITY;
    private int worstColumn;
    private double[] worstVariance;

    public ChannelAverages(AllanFilter filter, boolean spectroscopic) {
        this.filter = filter;
        this.spectroscopic = spectroscopic;
        int lags = filter.lags().length;
        positions = new double[lags];
        weights = new double[lags];
        sums = new double[lags];
        squares = new double[lags];
        variances = new double[lags];
        measured = new double[lags];
        worstVariance = NumberArrays.unknown(lags);
    }

    /** Adds a channel of a tile that cannot be the worst, such as a bin. */
    public void addUnranked(FilterMoments[] tile, int channel) {
        int[] lags = filter.lags();
        for (int i = 0; i < lags.length; i++) {
            FilterMoments moments = tile[i];
            if (moments.positions[channel] > 0) {
                positions[i] += moments.positions[channel];
                weights[i] += moments.weights[channel];
                sums[i] += moments.sum(channel, spectroscopic);
                squares[i] += moments.squares(channel, spectroscopic);
                variances[i] += moments.variance(channel, spectroscopic, lags[i]);
                measured[i]++;
            }
        }
        channels++;
    }

    /** Adds a channel of a tile, and gives its score: the mean logarithm of its mean squares. */
    double add(FilterMoments[] tile, int channel, int column) {
        addUnranked(tile, channel);
        int[] lags = filter.lags();
        double logarithms = 0;
        int ranked = 0;
        for (int i = 0; i < lags.length; i++) {
            if (tile[i].positions[channel] > 0
                    && !filter.unfitted().contains(lags[i])
                    && (i == 0 || lags[i] <= filter.timeline().slots() / FEWEST_SAMPLES_TO_RANK)) {
                logarithms += Math.log(tile[i].meanSquare(channel, spectroscopic, lags[i]));
                ranked++;
            }
        }
        double score = logarithms / ranked;
        if (channels == 1 || score > worstScore) {
            worstScore = Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
            worstColumn = column;
            worstVariance = NumberArrays.of(lags.length, i -> tile[i].variance(channel, spectroscopic, lags[i]));
        }
        return score;
    }

    void add(ChannelAverages other) {
        add(positions, other.positions);
        add(weights, other.weights);
        add(sums, other.sums);
        add(squares, other.squares);
        add(variances, other.variances);
        add(measured, other.measured);
        if (channels == 0 || other.worstScore > worstScore) {
            worstScore = other.worstScore;
            worstColumn = other.worstColumn;
            worstVariance = other.worstVariance;
        }
        channels += other.channels;
    }

    public int channels() {
        return channels;
    }

    /** The filter positions that count at a lag's index, in the mean over channels. */
    public double positions(int index) {
        return positions[index] / channels;
    }

    /** The white noise at a lag's index, relative to that of a run that lacks nothing. */
    double whiteNoise(int index) {
        return weights[index] / (2 * positions[index]);
    }

    /** The mean of Z over positions and channels. */
    double mean(int index) {
        return sums[index] / (positions[index] * filter.lags()[index]);
    }

    public double meanSquare(int index) {
        double lag = filter.lags()[index];
        return squares[index] / (positions[index] * lag * lag);
    }

    /** Eq. 13. */
    public double grandAverage(int index) {
        return Math.max(0, meanSquare(index) - mean(index) * mean(index));
    }

    /** Eq. 11. */
    public double channelAverage(int index) {
        return variances[index] / measured[index];
    }

    public int worstColumn() {
        return worstColumn;
    }

    public double worstVariance(int index) {
        return worstVariance[index];
    }

    private static void add(double[] into, double[] more) {
        Arrays.setAll(into, i -> into[i] + more[i]);
    }
}
