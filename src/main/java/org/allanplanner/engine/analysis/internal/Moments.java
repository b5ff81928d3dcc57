package org.allanplanner.engine.analysis.internal;

/**
 * Sums over the filter positions of one lag, for each channel of a tile. With z the filtered spectroscopic signal and m
 * the filtered subband mean, both times the lag, the total-power signal is z + m: one convolution serves both.
 */
final class Moments {
    final double[] positions;
    final double[] weights;
    final double[] z;
    final double[] zz;
    final double[] zm;
    final double[] m;
    final double[] mm;

    Moments(int channels) {
        positions = new double[channels];
        weights = new double[channels];
        z = new double[channels];
        zz = new double[channels];
        zm = new double[channels];
        m = new double[channels];
        mm = new double[channels];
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
    double variance(int channel, boolean spectroscopic, int lag) {
        double mean = sum(channel, spectroscopic) / (positions[channel] * lag);
        return Math.max(0, meanSquare(channel, spectroscopic, lag) - mean * mean);
    }
}
