package org.allanplanner.engine.analysis.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The grand averages (Eq. 13) of one or several subbands, with their errors.
 *
 * <p>Drift is shared between channels, so Eq. 9 is applied to the time series of the channel mean of Z². Since Z less
 * its mean over channels sums to zero, that series is the sum of three parts: the scatter within subbands, the scatter
 * between them, and the square of the band's mean.
 *
 * @param fullBand Eq. 2 over all subbands together, which is also the baseline average (Eq. 12) of the total power
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Curves(Curve totalPower, Curve spectroscopic, Curve fullBand) {
    /** A subband's mean and the number of channels in it. */
    record Mean(Series series, int channels) {}

    /**
     * What the convolution has summed.
     *
     * @param power null if no subband has more than one channel
     */
    record Sums(List<Mean> means, Totals totalPower, Totals spectroscopic, Power @Nullable [] power) {}

    static Curves of(Filter filter, Sums sums, Workers workers, Meter meter) {
        Scatter[][] scatter = new Scatter[3][filter.lags().length];
        double[] between = new double[filter.lags().length];
        workers.run(between.length, () -> {
            Pass pass = new Pass(filter, sums);
            return index -> {
                scatter[0][index] = new Scatter(sums.totalPower().grandAverage(index));
                scatter[1][index] = new Scatter(sums.spectroscopic().grandAverage(index));
                scatter[2][index] = new Scatter(sums.spectroscopic().grandAverage(index));
                between[index] = pass.run(index, scatter[0][index], scatter[1][index], scatter[2][index], meter);
            };
        });
        double[] none = new double[between.length];
        return new Curves(
                curve(filter, sums.totalPower(), none, scatter[0]),
                curve(filter, sums.spectroscopic(), none, scatter[1]),
                curve(filter, sums.spectroscopic(), between, scatter[2]));
    }

    private static Curve curve(Filter filter, Totals totals, double[] added, Scatter[] scatter) {
        int count = added.length;
        double dumps = filter.timeline().dumps();
        return new Curve(
                filter,
                totals,
                Numbers.of(count, i -> totals.meanSquare(i) + added[i]),
                Numbers.of(count, i -> totals.grandAverage(i) + added[i]),
                Numbers.of(count, i -> Math.sqrt(scatter[i].variance() * filter.lags()[i] / dumps)),
                Numbers.of(count, i -> scatter[i].sharing()));
    }

    /** The variance of a series, summed about a value near its mean so that nothing cancels. */
    private static final class Scatter {
        private final double near;
        private double sum;
        private double squares;
        private int count;

        Scatter(double near) {
            this.near = near;
        }

        void add(double value) {
            sum += value - near;
            squares += (value - near) * (value - near);
            count++;
        }

        double variance() {
            return count == 0 ? 0 : Math.max(0, squares / count - (sum / count) * (sum / count));
        }

        double sharing() {
            double mean = near + sum / count;
            return mean > 0 ? variance() / (2 * mean * mean) : 1;
        }
    }

    /** One thread's walk through the positions of a lag. */
    private static final class Pass {
        private final Filter filter;
        private final Sums sums;
        private final int channels;
        private final Windows at;
        private final double[][] filtered;
        private final double[] mean;
        private final double[] between;

        Pass(Filter filter, Sums sums) {
            this.filter = filter;
            this.sums = sums;
            channels = sums.totalPower().channels();
            at = new Windows(filter);
            filtered = new double[sums.means().size()][filter.chunk()];
            mean = filtered.length == 1 ? filtered[0] : new double[filter.chunk()];
            between = new double[filter.chunk()];
        }

        /** Feeds the three series to their scatters, and gives the mean scatter between subbands. */
        double run(int index, Scatter totalPower, Scatter spectroscopic, Scatter fullBand, Meter meter) {
            int lag = filter.lags()[index];
            double scale = 1 / ((double) lag * lag);
            double grandMean = sums.totalPower().mean(index) * lag;
            Power[] all = sums.power();
            Power power = all == null ? null : all[index];
            int stride = power == null ? 1 : power.stride();
            double betweenSum = 0;
            double positions = 0;
            for (int from = 0; from < filter.places(lag); from += filter.chunk()) {
                at.moveTo(lag, from);
                betweenSum += filterMeans();
                positions += at.positions;
                for (int j = Math.floorMod(-from, stride); j < at.count; j += stride) {
                    double within = power == null ? 0 : power.mean(from + j, channels);
                    if (at.earlierWeight[j] > 0 && !Double.isNaN(within)) {
                        double common = mean[j] - grandMean;
                        totalPower.add((within + between[j] + common * common) * scale);
                        if (channels > 1) {
                            spectroscopic.add(within * scale);
                            fullBand.add((within + between[j]) * scale);
                        }
                    }
                }
                meter.add((double) at.count * Spectra.AVERAGING_COST * filtered.length);
            }
            return betweenSum * scale / positions;
        }

        /** Fills the chunk's mean of the band and scatter between subbands, and sums the latter. */
        private double filterMeans() {
            for (int band = 0; band < filtered.length; band++) {
                sums.means().get(band).series().filter(at, filtered[band]);
            }
            double total = 0;
            for (int j = 0; filtered.length > 1 && j < at.count; j++) {
                mean[j] = 0;
                between[j] = 0;
                for (int band = 0; band < filtered.length; band++) {
                    mean[j] += weight(band) * filtered[band][j];
                }
                for (int band = 0; band < filtered.length; band++) {
                    between[j] += weight(band) * (filtered[band][j] - mean[j]) * (filtered[band][j] - mean[j]);
                }
                total += between[j];
            }
            return total;
        }

        private double weight(int band) {
            return sums.means().get(band).channels() / (double) channels;
        }
    }
}
