package org.allanplanner.engine.analysis.internal.allan;

import org.allanplanner.engine.analysis.internal.compute.JvmOptions;

/** The inner loop for every processor and JVM. Two channels are written out, so that their sums stay in registers. */
final class ScalarLoop implements PlainLoop {
    /** Without the processor's own instruction, {@link Math#fma} is hundreds of times slower than two operations. */
    static final boolean FUSED = JvmOptions.value("UseFMA").equals("true");

    @Override
    public void filterMean(double[] sums, FilterChunk chunk) {
        filterMeanFrom(0, sums, chunk);
    }

    @Override
    public void addPair(double[] a, double[] b, FilterChunk chunk, FilterMoments out, int channel) {
        addPairFrom(0, a, b, chunk, out, channel);
    }

    /** The same, from one of the chunk's positions to its end. */
    static void filterMeanFrom(int first, double[] sums, FilterChunk chunk) {
        int lag = chunk.windows.lag;
        for (int j = first, k = chunk.windows.from + first; j < chunk.windows.count; j++, k++) {
            chunk.mean[j] = (sums[k + 2 * lag] - sums[k + lag]) - (sums[k + lag] - sums[k]);
        }
        chunk.sumMeanFrom(first);
    }

    static void addPairFrom(int first, double[] a, double[] b, FilterChunk chunk, FilterMoments out, int channel) {
        int lag = chunk.windows.lag;
        int from = chunk.windows.from;
        double[] mean = chunk.mean;
        double[] power = chunk.power;
        double sumA = 0;
        double sumB = 0;
        double zzA = 0;
        double zzB = 0;
        double zmA = 0;
        double zmB = 0;
        double product = 0;
        for (int j = first, count = chunk.windows.count; j < count; j++) {
            int k = from + j;
            double zA = times(-2, a[k + lag], a[k] + a[k + 2 * lag]);
            double zB = times(-2, b[k + lag], b[k] + b[k + 2 * lag]);
            sumA += zA;
            sumB += zB;
            zzA = times(zA, zA, zzA);
            zzB = times(zB, zB, zzB);
            zmA = times(zA, mean[j], zmA);
            zmB = times(zB, mean[j], zmB);
            product = times(zA, zB, product);
            power[j] = times(zB, zB, times(zA, zA, power[j]));
        }
        out.add(channel, sumA, zzA, zmA);
        out.add(channel + 1, sumB, zzB, zmB);
        out.addPair(channel, sumA + sumB, zzA + 2 * product + zzB, zmA + zmB);
    }

    static double times(double a, double b, double plus) {
        return FUSED ? Math.fma(a, b, plus) : a * b + plus;
    }
}
