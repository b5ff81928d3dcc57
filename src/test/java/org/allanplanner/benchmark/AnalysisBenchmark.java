package org.allanplanner.benchmark;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The engine on runs in memory, and this machine's limit for its inner loop. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx1g")
public class AnalysisBenchmark {
    private static final int POSITIONS = 1024;
    private static final int LANES = 4;

    /** White noise on a random walk. The default lags are 32 for each shape. */
    @State(Scope.Benchmark)
    public static class Data {
        @Param({"4096x4096", "10000000x1"})
        public String dumpsByChannels;

        Run run;

        @Setup
        public void simulate() {
            int[] shape = Arrays.stream(dumpsByChannels.split("x"))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            SplittableRandom random = new SplittableRandom(1);
            double[] data = new double[shape[0] * shape[1]];
            double level = 1000;
            for (int i = 0; i < data.length; i++) {
                level += i % shape[1] == 0 ? 0.02 * random.nextGaussian() : 0;
                data[i] = level + random.nextGaussian();
            }
            run = new ArrayRun(RunInfo.of("benchmark", shape[0], shape[1], 1), data);
        }
    }

    /** Both normalisations with each channel's spectrum, the averages and error bars, the fits and the diagnoses. */
    @Benchmark
    public Analysis spectra(Data data) {
        return Analyser.analyse(
                data.run, AnalysisOptions.defaults().withPictures(false).withBinningStudy(false));
    }

    /** The default analysis, which adds the binning study and the pictures. */
    @Benchmark
    public Analysis everything(Data data) {
        return Analyser.analyse(data.run);
    }

    /** Running sums that fit in the first-level cache. */
    @State(Scope.Thread)
    public static class Cached {
        final double[] sums =
                new SplittableRandom(2).doubles(LANES * (POSITIONS + 2)).toArray();
    }

    /**
     * The limit, for one value at one lag on one core: the five operations that the kernel needs, with no memory traffic
     * and no store. 4096 × 4096 has 4.78e8 such values.
     */
    @Benchmark
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @OperationsPerInvocation(LANES * POSITIONS)
    public double innerLoopLimit(Cached cached) {
        double[] sums = cached.sums;
        double zz0 = 0;
        double zz1 = 0;
        double zz2 = 0;
        double zz3 = 0;
        double zm0 = 0;
        double zm1 = 0;
        double zm2 = 0;
        double zm3 = 0;
        double power = 0;
        for (int k = 0; k < LANES * POSITIONS; k += LANES) {
            double z0 = Math.fma(-2, sums[k + 4], sums[k] + sums[k + 8]);
            double z1 = Math.fma(-2, sums[k + 5], sums[k + 1] + sums[k + 9]);
            double z2 = Math.fma(-2, sums[k + 6], sums[k + 2] + sums[k + 10]);
            double z3 = Math.fma(-2, sums[k + 7], sums[k + 3] + sums[k + 11]);
            zz0 = Math.fma(z0, z0, zz0);
            zz1 = Math.fma(z1, z1, zz1);
            zz2 = Math.fma(z2, z2, zz2);
            zz3 = Math.fma(z3, z3, zz3);
            zm0 = Math.fma(z0, 0.3, zm0);
            zm1 = Math.fma(z1, 0.3, zm1);
            zm2 = Math.fma(z2, 0.3, zm2);
            zm3 = Math.fma(z3, 0.3, zm3);
            power += Math.fma(z3, z3, Math.fma(z2, z2, Math.fma(z1, z1, z0 * z0)));
        }
        return zz0 + zz1 + zz2 + zz3 + zm0 + zm1 + zm2 + zm3 + power;
    }
}
