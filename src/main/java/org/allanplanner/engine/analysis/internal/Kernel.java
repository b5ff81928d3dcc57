package org.allanplanner.engine.analysis.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The inner loops: one group of channels through one chunk of filter positions. Each adds to the channels' {@link
 * Moments}, and adds z² to {@code power}, position by position, for Eq. 9.
 *
 * <p>The sums run both along time and across channels, and Java 17 vectorises neither a sum of doubles nor reads at
 * several offsets of one array. So four channels are written out by hand, with their sums in registers.
 */
final class Kernel {
    /** Without the processor's own instruction, {@link Math#fma} is hundreds of times slower than two operations. */
    private static final boolean FUSED = hasFusedMultiplyAdd();

    private Kernel() {}

    /** Four channels that lack nothing, at positions that all count. Leaves out the sum of z: see {@link #sumOfZ}. */
    static void plain(double[] sums, Windows at, double[] mean, double[] power, Moments out, int channel) {
        int start = Group.LANES * at.from;
        int middle = start + Group.LANES * at.lag;
        int end = middle + Group.LANES * at.lag;
        double zz0 = 0;
        double zz1 = 0;
        double zz2 = 0;
        double zz3 = 0;
        double zm0 = 0;
        double zm1 = 0;
        double zm2 = 0;
        double zm3 = 0;
        for (int j = 0, count = at.count; j < count; j++) {
            int k = Group.LANES * j;
            double z0 = times(-2, sums[k + middle], sums[k + start] + sums[k + end]);
            double z1 = times(-2, sums[k + middle + 1], sums[k + start + 1] + sums[k + end + 1]);
            double z2 = times(-2, sums[k + middle + 2], sums[k + start + 2] + sums[k + end + 2]);
            double z3 = times(-2, sums[k + middle + 3], sums[k + start + 3] + sums[k + end + 3]);
            zz0 = times(z0, z0, zz0);
            zz1 = times(z1, z1, zz1);
            zz2 = times(z2, z2, zz2);
            zz3 = times(z3, z3, zz3);
            double m = mean[j];
            zm0 = times(z0, m, zm0);
            zm1 = times(z1, m, zm1);
            zm2 = times(z2, m, zm2);
            zm3 = times(z3, m, zm3);
            power[j] = times(z3, z3, times(z2, z2, times(z1, z1, times(z0, z0, power[j]))));
        }
        add(out.zz, channel, zz0, zz1, zz2, zz3);
        add(out.zm, channel, zm0, zm1, zm2, zm3);
    }

    /** The sum of z over all positions for {@link #plain}. It telescopes, so only the run's two ends are read. */
    static void sumOfZ(double[] sums, int lag, int places, Moments out, int channel) {
        int reach = Group.LANES * lag;
        int last = Group.LANES * Math.max(places, lag);
        double z0 = 0;
        double z1 = 0;
        double z2 = 0;
        double z3 = 0;
        for (int j = 0, count = Math.min(places, lag); j < count; j++) {
            int k = Group.LANES * j;
            z0 += (sums[k + last + reach] - sums[k + last]) - (sums[k + reach] - sums[k]);
            z1 += (sums[k + last + reach + 1] - sums[k + last + 1]) - (sums[k + reach + 1] - sums[k + 1]);
            z2 += (sums[k + last + reach + 2] - sums[k + last + 2]) - (sums[k + reach + 2] - sums[k + 2]);
            z3 += (sums[k + last + reach + 3] - sums[k + last + 3]) - (sums[k + reach + 3] - sums[k + 3]);
        }
        add(out.z, channel, z0, z1, z2, z3);
    }

    /** One channel that has every dump of the timeline, with weights for blank dumps and positions left out. */
    static void weighted(Group group, int lane, Chunk chunk, Moments out, int channel) {
        Windows at = chunk.windows();
        double[] sums = group.sums;
        double[] mean = chunk.mean();
        double[] power = chunk.power();
        int lanes = group.lanes;
        int reach = lanes * at.lag;
        double sum = 0;
        double zz = 0;
        double zm = 0;
        for (int j = 0, k = lanes * at.from + lane; j < at.count; j++, k += lanes) {
            double middle = sums[k + reach];
            double z = times(sums[k + 2 * reach] - middle, at.laterWeight[j], (sums[k] - middle) * at.earlierWeight[j]);
            double square = z * z;
            sum += z;
            zz += square;
            zm += z * mean[j];
            power[j] += square;
        }
        out.z[channel] += sum;
        out.zz[channel] += zz;
        out.zm[channel] += zm;
    }

    /** Any channel, such as one that lacks single values and so has weights and positions of its own. */
    static void general(Group group, int lane, Timeline timeline, Chunk chunk, Moments out, int channel) {
        Windows at = chunk.windows();
        int lag = at.lag;
        group.series(lane).halves(at);
        for (int j = 0; j < at.count; j++) {
            int middle = at.from + j + lag;
            int before = timeline.dumps(middle - lag, middle) - group.holes(lane, middle - lag, middle);
            int after = timeline.dumps(middle, middle + lag) - group.holes(lane, middle, middle + lag);
            if (at.earlierWeight[j] == 0 || !Windows.enough(before, lag) || !Windows.enough(after, lag)) {
                chunk.absent()[j]++;
                continue;
            }
            double earlierWeight = (double) lag / before;
            double laterWeight = (double) lag / after;
            double z = at.later[j] * laterWeight - at.earlier[j] * earlierWeight;
            double m = chunk.mean()[j];
            out.positions[channel]++;
            out.weights[channel] += earlierWeight + laterWeight;
            out.z[channel] += z;
            out.zz[channel] += z * z;
            out.zm[channel] += z * m;
            out.m[channel] += m;
            out.mm[channel] += m * m;
            chunk.power()[j] += z * z;
        }
    }

    private static double times(double a, double b, double plus) {
        return FUSED ? Math.fma(a, b, plus) : a * b + plus;
    }

    private static void add(double[] sums, int first, double lane0, double lane1, double lane2, double lane3) {
        sums[first] += lane0;
        sums[first + 1] += lane1;
        sums[first + 2] += lane2;
        sums[first + 3] += lane3;
    }

    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine != null
                    && Boolean.parseBoolean(machine.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }
}
