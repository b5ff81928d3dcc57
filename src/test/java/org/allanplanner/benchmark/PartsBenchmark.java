package org.allanplanner.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.springframework.util.FileSystemUtils;

/** Times the opening of a simulated run with one file for each dump, as a folder and as a zip archive. */
public final class PartsBenchmark {
    private static final int CHANNELS = 64;
    private static final int REPEATS = 3;

    private PartsBenchmark() {}

    /** Takes the smaller number of parts, by default 1000, and compares it with ten times as many. */
    public static void main(String[] arguments) throws IOException {
        int few = arguments.length == 0 ? 1000 : Integer.parseInt(arguments[0]);
        Path scratch = Files.createTempDirectory("allan-parts-");
        try {
            for (boolean zipped : List.of(false, true)) {
                Path small = write(scratch, few, zipped);
                Path large = write(scratch, 10 * few, zipped);
                double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
                for (int repeat = 0; repeat < REPEATS; repeat++) {
                    best[1] = Math.min(best[1], seconds(large, 10 * few));
                    best[0] = Math.min(best[0], seconds(small, few));
                }
                System.out.printf(
                        Locale.ROOT,
                        "%s: %d parts %.2f s, %d parts %.2f s of CPU, ratio %.1f%n",
                        zipped ? "zip" : "folder",
                        few,
                        best[0],
                        10 * few,
                        best[1],
                        best[1] / best[0]);
            }
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    /** Reading takes one thread, whose processor time other work on the machine hardly changes. */
    private static double seconds(Path parts, int dumps) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        try (Run run = Runs.open(parts)) {
            run.read(new Block(0, dumps, 0, CHANNELS), new double[dumps * CHANNELS]);
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }

    private static Path write(Path scratch, int parts, boolean zipped) throws IOException {
        Path path = scratch.resolve(parts + (zipped ? ".zip" : ""));
        if (zipped) {
            try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
                for (int dump = 0; dump < parts; dump++) {
                    zip.putNextEntry(new ZipEntry(dump + ".txt"));
                    zip.write(spectrum(dump));
                }
            }
        } else {
            Files.createDirectory(path);
            for (int dump = 0; dump < parts; dump++) {
                Files.write(path.resolve(dump + ".txt"), spectrum(dump));
            }
        }
        return path;
    }

    private static byte[] spectrum(int dump) {
        SplittableRandom random = new SplittableRandom(dump);
        return IntStream.range(0, CHANNELS)
                .mapToObj(channel -> 1_420_000_000 + 3000 * channel + " " + (1000 + random.nextInt(30)) + "\n")
                .collect(Collectors.joining("", "# UTC = " + Instant.ofEpochSecond(1_710_410_400 + dump) + "\n", ""))
                .getBytes(StandardCharsets.UTF_8);
    }
}
