package org.allanplanner.engine.diagnosis.internal;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The one-sided power spectral density of a series, in at most 500 log-spaced bins, for a picture.
 *
 * @param power per hertz; radiometric noise relative to the level has 2/B
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record PowerSpectrum(double[] frequencyHz, double[] power) {
    private static final int MOST_BINS = 480;

    /** The spectrum of a series with NaN for missing dumps. It is empty for fewer than 8 dumps. */
    public static PowerSpectrum of(double[] series, double dumpTimeS) {
        List<Periodogram> all = Periodogram.of(new DumpBlocks(1, series.length, slot -> series[slot]));
        double widening = Math.pow(series.length / 2.0, 1.0 / MOST_BINS);
        DoubleStream.Builder frequencies = DoubleStream.builder();
        DoubleStream.Builder powers = DoubleStream.builder();
        double covered = 0;
        for (int level = all.size() - 1; level >= 0; level--) {
            Periodogram periodogram = all.get(level);
            double spanS = periodogram.dumps() * dumpTimeS;
            int last = Math.min(periodogram.lastOwnBin(), periodogram.top() - 1);
            for (int from = (int) (covered * spanS) + 1, to; from <= last; from = to) {
                to = Math.min(last + 1, (int) Math.ceil(from * widening));
                double sum = 0;
                for (int bin = from; bin < to; bin++) {
                    sum += periodogram.power(bin);
                }
                frequencies.add((from + to - 1) / (2 * spanS));
                powers.add(sum / (to - from) * spanS);
            }
            covered = Math.max(covered, last / spanS);
        }
        return new PowerSpectrum(frequencies.build().toArray(), powers.build().toArray());
    }
}
