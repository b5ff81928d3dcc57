package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/** A run that a test has opened from some content, with all its values. */
record Opened(RunInfo info, List<List<Double>> slots) {
    /** Options are written as name=value, with spaces between them. */
    static Opened of(String text, String options) {
        return of(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Opened of(byte[] content, String options) {
        return of(content, options(options), ReadLimits.defaults(), Progress.NONE);
    }

    static Opened of(byte[] content, ReadOptions options, ReadLimits limits, Progress progress) {
        try {
            Path file = Files.createTempFile("run", ".dat");
            try (Run run = Runs.open(Files.write(file, content), options, limits, progress)) {
                RunInfo info = run.info();
                double[] values = new double[info.slots() * info.channels()];
                run.read(new Block(0, info.slots(), 0, info.channels()), values);
                return new Opened(
                        info,
                        IntStream.range(0, info.slots())
                                .mapToObj(slot -> Arrays.stream(
                                                values, slot * info.channels(), (slot + 1) * info.channels())
                                        .boxed()
                                        .toList())
                                .toList());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ReadOptions options(String text) {
        ReadOptions options = ReadOptions.defaults();
        for (String pair : text.isEmpty() ? new String[0] : text.split(" ")) {
            String[] parts = pair.split("=", 2);
            options = options.with(ReadOption.valueOf(parts[0].toUpperCase(Locale.ROOT)), parts[1]);
        }
        return options;
    }

    List<String> warnings() {
        return info.warnings().stream().map(Warning::code).toList();
    }
}
