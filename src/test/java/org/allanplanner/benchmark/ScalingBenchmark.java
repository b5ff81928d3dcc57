package org.allanplanner.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.run.Run;

/**
 * Prints, for each format, the warm time to open and analyse a run, and how many times longer ten times the dumps and
 * ten times the channels take. Arguments name the formats to try; without any, all are.
 */
public final class ScalingBenchmark {
    private static final int REPEATS = 3;

    private ScalingBenchmark() {}

    /** The best of a few repeats, in seconds. */
    private record Times(double open, double whole) {}

    public static void main(String[] args) throws IOException {
        System.out.println("| Format | Dumps × channels | Open | Open and analyse | 10 × dumps | 10 × channels |");
        System.out.println("|---|---|---|---|---|---|");
        for (String format : args.length == 0 ? ScalingFiles.FORMATS : List.of(args)) {
            // A workbook is some hundred times slower to write than the others.
            int dumps = format.equals("xlsx") ? 1024 : 4096;
            int channels = format.equals("xlsx") ? 64 : 128;
            Times longer = measure(format, 10 * dumps, channels);
            Times wider = measure(format, dumps, 10 * channels);
            // The base comes last, so that warming up cannot flatter the ratios.
            Times base = measure(format, dumps, channels);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d × %d | %.0f ms | %.0f ms | %.1f | %.1f |%n",
                    format,
                    dumps,
                    channels,
                    1e3 * base.open,
                    1e3 * base.whole,
                    longer.whole / base.whole,
                    wider.whole / base.whole);
        }
    }

    private static Times measure(String format, int dumps, int channels) throws IOException {
        Path file = Files.createTempFile("allan-benchmark-", "");
        try {
            ReadOptions options = new ScalingFiles(dumps, channels).write(format, file);
            double open = Double.POSITIVE_INFINITY;
            double whole = Double.POSITIVE_INFINITY;
            for (int i = 0; i < REPEATS; i++) {
                long start = System.nanoTime();
                try (Run run = Runs.open(file, options)) {
                    open = Math.min(open, (System.nanoTime() - start) / 1e9);
                    if (run.info().slots() != dumps || run.info().channels() != channels) {
                        throw new IllegalStateException(format + " was misread as " + run.info());
                    }
                    Analyser.analyse(run);
                }
                whole = Math.min(whole, (System.nanoTime() - start) / 1e9);
            }
            return new Times(open, whole);
        } finally {
            Files.delete(file);
        }
    }
}
