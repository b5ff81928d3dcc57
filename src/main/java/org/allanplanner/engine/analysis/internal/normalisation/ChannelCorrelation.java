package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels.Band;
import org.allanplanner.engine.run.Block;

/**
 * How the noise of neighbouring channels is correlated, from differences of consecutive dumps spread evenly over the
 * run. The differences are spectroscopic, so common drift does not enter; the share of the noise that Eq. 2 removed
 * with it is put back.
 */
public final class ChannelCorrelation {
    private static final int SAMPLE_VALUES = 1 << 19;
    private static final int LONGEST_SHIFT = 24;
    private static final int SHIFTS_PAST_END = 4;
    /** The autocorrelation has ended when it falls below this, or below three times its error. */
    private static final double NEGLIGIBLE = 0.002;

    /** Each is one difference in one subband, channel by channel, with NaN where there is none. */
    private final List<double[]> samples;

    private final double channelsPerBand;
    private final double variance;
    private final int longest;
    private final int reach;
    /** The share of one channel's noise that is in its subband's mean. */
    private final double removed;

    private ChannelCorrelation(List<double[]> samples, double channelsPerBand) {
        this.samples = samples;
        this.channelsPerBand = channelsPerBand;
        variance = product(0);
        longest = (int) Math.min(LONGEST_SHIFT, channelsPerBand / 4);
        double values = samples.stream().mapToDouble(sample -> sample.length).sum();
        double floor = Math.max(NEGLIGIBLE, 3 / Math.sqrt(values));
        int end = 1;
        double sum = 1;
        for (; end <= longest; end++) {
            double raw = product(end) / variance;
            if (!(raw + 1 / (channelsPerBand - 1) > floor)) {
                break;
            }
            sum += 2 * raw;
        }
        reach = end > longest ? -1 : end - 1;
        removed = reach < 0 ? 1 / channelsPerBand : sum / (channelsPerBand - (2 * reach + 1) + sum);
    }

    public static ChannelCorrelation of(NormalisedSignal signal) {
        int width = signal.columns().size();
        int slots = signal.timeline().slots();
        int pairs = Math.max(1, Math.min(Math.min(slots / 2, 1 << 14), SAMPLE_VALUES / width));
        List<Band> bands = signal.columns().bands();
        List<double[]> samples = new ArrayList<>();
        double[] two = new double[2 * width];
        int slot = 0;
        for (int pair = 0; pair < pairs && signal.columns().spectroscopic(); pair++, slot += 2) {
            slot = Math.max(slot, (int) ((long) pair * slots / pairs));
            while (slot + 2 <= slots && signal.timeline().dumps(slot, slot + 2) < 2) {
                slot++;
            }
            if (slot + 2 > slots) {
                break;
            }
            signal.values().read(new Block(slot, 2, 0, width), two);
            for (int band = 0; band < bands.size(); band++) {
                int[] usable = bands.get(band).usable();
                double common = signal.bandMeans()[band][slot + 1] - signal.bandMeans()[band][slot];
                int first = usable[0];
                samples.add(NumberArrays.of(
                        usable[usable.length - 1] + 1 - first, i -> two[width + first + i] - two[first + i] - common));
            }
        }
        return new ChannelCorrelation(samples, signal.columns().usable() / (double) bands.size());
    }

    /** Whether the autocorrelation dies away, as that of radiometric noise does. Drift or too few channels hide that. */
    public boolean measured() {
        return reach >= 0;
    }

    /** The autocorrelation g_m, from m = 0. */
    public double[] autocorrelation() {
        int shown = measured() ? Math.min(longest, reach + SHIFTS_PAST_END) : longest;
        return NumberArrays.of(shown + 1, shift -> removed + (1 - removed) * product(shift) / variance);
    }

    /** The autocorrelation from m = 1, as far as it stands out of its noise. */
    public DoubleStream neighbours() {
        return Arrays.stream(autocorrelation(), 1, Math.max(0, reach) + 1).map(g -> Math.max(0, Math.min(1, g)));
    }

    /** 1 + 2Σg_m, which is B_Fl(1)/Δν by Eq. 19; 1 unless {@link #measured()}. */
    public double width() {
        return removed * channelsPerBand;
    }

    /** The part of the radiometric noise that Eq. 2 leaves, when it is taken over so many subbands and channels. */
    public double whiteKept(int bands, int channels) {
        return channels <= bands ? 0 : Math.max(0.25, 1 - width() * bands / channels);
    }

    /** B_Fl(n)/Δν by Eq. 19, with the weight 1 − m/n in place of the printed one: n channels hold n − m pairs. */
    public double predictedWidth(double[] g, int bin) {
        double sum = 1;
        for (int shift = 1; shift < bin && shift <= reach; shift++) {
            sum += 2 * (1 - (double) shift / bin) * g[shift];
        }
        return bin * width() / sum;
    }

    /** B_Fl(n)/B_Fl(1), as measured by binning the differences. */
    public double measuredGain(int bin) {
        double squares = 0;
        long count = 0;
        for (double[] sample : samples) {
            for (int first = 0; first + bin <= sample.length; first += bin) {
                double sum = 0;
                for (int i = first; i < first + bin; i++) {
                    sum += sample[i];
                }
                if (!Double.isNaN(sum)) {
                    squares += sum * sum;
                    count++;
                }
            }
        }
        double binned = squares / ((double) count * bin * bin);
        return 1 / (removed + (1 - removed) * binned / variance);
    }

    private double product(int shift) {
        double sum = 0;
        long count = 0;
        for (double[] sample : samples) {
            for (int i = shift; i < sample.length; i++) {
                double product = sample[i] * sample[i - shift];
                if (!Double.isNaN(product)) {
                    sum += product;
                    count++;
                }
            }
        }
        return sum / count;
    }
}
