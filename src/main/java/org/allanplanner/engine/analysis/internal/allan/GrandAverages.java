package org.allanplanner.engine.analysis.internal.allan;

import java.util.List;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The grand averages (Eq. 13) of one or several subbands, with their errors.
 *
 * <p>Drift is shared between channels, so Eq. 9 is applied to the time series of the channel mean of Z². Since Z less
 * its mean over channels sums to zero, that series is the sum of three parts: the scatter within subbands, the scatter
 * between them, and the square of the band's mean.
 *
 * @param fullBand Eq. 2 over all subbands together, which is also the baseline average (Eq. 12) of the total power
 * @param totalPowerHalves the mean square of Z in the first and in the second half of the run, by lag; NaN where no
 *     filter fits in the half
 * @param spectroscopicHalves the same spectroscopically
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GrandAverages(
        AllanVariances totalPower,
        AllanVariances spectroscopic,
        AllanVariances fullBand,
        double[][] totalPowerHalves,
        double[][] spectroscopicHalves) {
    /** A subband's mean and the number of channels in it. */
    record Mean(SummableSeries series, int channels) {}

    /**
     * What the convolution has summed.
     *
     * @param power null if no subband has more than one channel
     */
    record Sums(
            List<Mean> means,
            ChannelAverages totalPower,
            ChannelAverages spectroscopic,
            SquareSeries @Nullable [] power) {}

    static GrandAverages of(AllanFilter filter, Sums sums, Workers workers, ProgressMeter meter) {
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
        return new GrandAverages(
                curve(filter, sums.totalPower(), none, scatter[0]),
                curve(filter, sums.spectroscopic(), none, scatter[1]),
                curve(filter, sums.spectroscopic(), between, scatter[2]),
                halves(scatter[0]),
                halves(scatter[1]));
    }

    private static double[][] halves(Scatter[] scatter) {
        return new double[][] {
            NumberArrays.of(scatter.length, i -> scatter[i].meanOfHalf(0)),
            NumberArrays.of(scatter.length, i -> scatter[i].meanOfHalf(1))
        };
    }

    private static AllanVariances curve(AllanFilter filter, ChannelAverages totals, double[] added, Scatter[] scatter) {
        int count = added.length;
        double dumps = filter.timeline().dumps();
        return new AllanVariances(
                filter,
                totals,
                NumberArrays.of(count, i -> totals.meanSquare(i) + added[i]),
                NumberArrays.of(count, i -> totals.grandAverage(i) + added[i]),
                NumberArrays.of(count, i -> Math.sqrt(scatter[i].variance() * filter.lags()[i] / dumps)),
                NumberArrays.of(count, i -> scatter[i].sharing()));
    }

    /** The variance of a series, summed about a value near its mean so that nothing cancels. */
    private static final class Scatter {
        private final double near;
        private double sum;
        private double squares;
        private int count;
        private final double[] halfSums = new double[2];
        private final int[] halfCounts = new int[2];

        Scatter(double near) {
            this.near = near;
        }

        void add(double value) {
            sum += value - near;
            squares += (value - near) * (value - near);
            count++;
        }

        void addToHalf(int half, double square) {
            halfSums[half] += square;
            halfCounts[half]++;
        }

        double meanOfHalf(int half) {
            return halfSums[half] / halfCounts[half];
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
        private final AllanFilter filter;
        private final Sums sums;
        private final int channels;
        private final FilterWindows at;
        private final double[][] filtered;
        private final double[] mean;
        private final double[] between;

        Pass(AllanFilter filter, Sums sums) {
            this.filter = filter;
            this.sums = sums;
            channels = sums.totalPower().channels();
            at = new FilterWindows(filter);
            filtered = new double[sums.means().size()][filter.chunk()];
            mean = filtered.length == 1 ? filtered[0] : new double[filter.chunk()];
            between = new double[filter.chunk()];
        }

        /** Feeds the three series to their scatters, and gives the mean scatter between subbands. */
        double run(int index, Scatter totalPower, Scatter spectroscopic, Scatter fullBand, ProgressMeter meter) {
            int lag = filter.lags()[index];
            double scale = 1 / ((double) lag * lag);
            double grandMean = sums.totalPower().mean(index) * lag;
            SquareSeries[] all = sums.power();
            SquareSeries power = all == null ? null : all[index];
            int stride = power == null ? 1 : power.stride();
            int middle = filter.timeline().slots() / 2;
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
                        if (from + j >= middle || from + j + 2 * lag <= middle) {
                            int half = from + j >= middle ? 1 : 0;
                            totalPower.addToHalf(half, (within + between[j] + mean[j] * mean[j]) * scale);
                            spectroscopic.addToHalf(half, within * scale);
                        }
                        if (channels > 1) {
                            spectroscopic.add(within * scale);
                            fullBand.add((within + between[j]) * scale);
                        }
                    }
                }
                meter.add((double) at.count * AllanSpectra.AVERAGING_COST * filtered.length);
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
