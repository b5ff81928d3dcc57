package org.allanplanner.benchmark;

import static org.allanplanner.benchmark.Processes.jar;
import static org.allanplanner.benchmark.Processes.medianSeconds;
import static org.allanplanner.benchmark.Processes.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;

/**
 * Times the engine and whole commands on simulated runs, beside allantools and numpy where Python can import them. The
 * arguments choose among the parts engine, command, start, csv, long and large. The runs are kept in target/benchmark.
 */
public final class CommandBenchmark {
    /** Only the calls of oadev are timed, on channels that already lie in memory one after the other. */
    private static final String ALLANTOOLS = """
            import sys, time, numpy, allantools
            power = numpy.load(sys.argv[1]).T.astype(float, order='C')
            lags = numpy.array(sys.argv[2].split(','), float)
            power /= power.mean(axis=1, keepdims=True)
            seconds, first = 0, []
            for channels in (power, power - power.mean(axis=0)):
                start = time.perf_counter()
                results = [allantools.oadev(channel, data_type='freq', taus=lags)[1] for channel in channels]
                seconds += time.perf_counter() - start
                first.append(2 * numpy.mean([result[0] ** 2 for result in results]))
            print(seconds, first[0])""";

    private static final String LOADTXT = """
            import sys, timeit, numpy
            print(sorted(timeit.repeat(lambda: numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1), repeat=5, number=1))[2])""";

    private CommandBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        for (String part : arguments.length > 0 ? List.of(arguments) : List.of("engine", "command", "start")) {
            switch (part) {
                case "engine" -> engine();
                case "command" -> command();
                case "start" -> start();
                case "csv" -> csv();
                case "long" -> whole(10_000_000, 1, "384m", 3);
                case "large" -> whole(262_144, 4096, "512m", 1);
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
    }

    /** A simulated .npy file of float32 values. */
    static Path simulated(int dumps, int channels) throws IOException {
        Path file = Files.createDirectories(Path.of("target/benchmark")).resolve(dumps + "x" + channels + ".npy");
        if (!Files.exists(file)) {
            Simulation.of(dumps, channels, 1, 1e6)
                    .withCommonDrift(SimulatedDrift.of(30, 2))
                    .write(file, Progress.NONE);
        }
        return file;
    }

    private static void engine() throws Exception {
        Path file = simulated(4096, 4096);
        try (Run run = Runs.open(file, ReadOptions.defaults().withDumpTime(1))) {
            var spectraOnly = AnalysisOptions.defaults().withPictures(false).withBinningStudy(false);
            double spectra = warm(() -> Analyser.analyse(run, spectraOnly));
            double everything = warm(() -> Analyser.analyse(run));
            double peer = allantools(file, Analyser.analyse(run, spectraOnly));
            print("Engine, 4096 × 4096: allantools %.2f s", peer);
            print("  spectra, errors, fits and diagnoses %.3f s: %.1f times as fast", spectra, peer / spectra);
            print("  with binning study and pictures %.3f s: %.1f times as fast", everything, peer / everything);
        }
    }

    private static void command() throws Exception {
        double own = whole(32_768, 4096, "384m", 3);
        Path file = simulated(32_768, 4096);
        double peer = allantools(file, Analysis.fromJson(Json.parse(analyse(file, "384m"))));
        print("  allantools %.1f s: %.1f times as fast", peer, peer / own);
    }

    /** A plan by the jar, and by the launcher of the unpacked archive. */
    private static void start() throws Exception {
        Path folder = Files.createDirectories(Path.of("target/benchmark"));
        Processes.output("tar", "-xzf", "target/allan-planner.tar.gz", "-C", folder);
        Path launcher = folder.resolve("allan-planner/bin/allan-planner");
        double byJar = medianSeconds(9, () -> jar("64m", "plan", "--allan-time=100", "--alpha=2", "--dead-time=5"));
        double byLauncher = medianSeconds(
                9, () -> Processes.output(launcher, "plan", "--allan-time=100", "--alpha=2", "--dead-time=5"));
        print("plan: %.2f s by java -jar, %.2f s by the launcher", byJar, byLauncher);
    }

    private static double whole(int dumps, int channels, String heap, int repeats) throws Exception {
        Path file = simulated(dumps, channels);
        double seconds = medianSeconds(repeats, () -> analyse(file, heap));
        print("analyse, %d × %d, heap %s: %.2f s", dumps, channels, heap, seconds);
        return seconds;
    }

    private static String analyse(Path file, String heap) throws Exception {
        return jar(heap, "analyse", file, "--dump-time=1", "--json");
    }

    private static void csv() throws Exception {
        Path file = Files.createDirectories(Path.of("target/benchmark")).resolve("run.csv");
        for (String channels : List.of("1", "1024")) {
            for (String precision : List.of("single", "double")) {
                TextBenchmark.main(new String[] {file.toString(), channels, precision});
                double own = warm(() -> {
                    try (Run run = Runs.open(file)) {
                        return run.info();
                    }
                });
                double peer = python(LOADTXT, file, "")[0];
                print(
                        "CSV, %s channels, %s precision, %d MB: %.2f s, numpy.loadtxt %.2f s: %.1f times as fast",
                        channels, precision, Files.size(file) / 1_000_000, own, peer, peer / own);
            }
        }
    }

    /** The peer's time at the lags of an analysis, with which its result must agree. */
    private static double allantools(Path file, Analysis analysis) throws InterruptedException {
        var spectrum = analysis.toJson().at("/total_power/spectrum");
        String lags = spectrum.get("lag_s").valueStream().map(Object::toString).collect(Collectors.joining(","));
        double[] peer = python(ALLANTOOLS, file, lags);
        if (Math.abs(peer[1] / spectrum.at("/mean_square/0").asDouble() - 1) > 1e-6) {
            throw new IllegalStateException("allantools finds another mean square: " + peer[1]);
        }
        return peer[0];
    }

    private static double[] python(String program, Path file, String argument) throws InterruptedException {
        try {
            return Arrays.stream(Processes.output("python3", "-c", program, file, argument)
                            .split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            print("Python could not run the peer. Install numpy and allantools to get the ratio.");
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    private static double warm(Callable<?> work) throws Exception {
        medianSeconds(8, work);
        return medianSeconds(7, work);
    }
}
