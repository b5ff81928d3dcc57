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
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The engine on runs in memory. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx1g", "--add-modules=jdk.incubator.vector"})
public class AnalysisBenchmark {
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
}
