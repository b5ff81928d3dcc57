package org.allanplanner.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.opening.RunFile;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/**
 * A Jazzer target for the binary readers: any bytes give a run that can be read, a question or a refusal, and leave no
 * temporary file. Each question is answered with one of its choices, so that the code behind it is reached too.
 */
public final class BinaryRunFuzzer {
    private static final int MOST_QUESTIONS = 5;
    private static final AtomicLong METERED = new AtomicLong();
    private static final ReadLimits LIMITS = ReadLimits.defaults()
            .withUnpackedBytes(1 << 24)
            .withDumps(200_000)
            .withChannels(100_000)
            .withDiskMeter(METERED::addAndGet);

    private BinaryRunFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile("allan-fuzz-", ""), content);
        try {
            read(file, new Random(Arrays.hashCode(content)));
        } catch (InvalidInputException refusal) {
            check(
                    refusal.problems().stream()
                            .allMatch(problem -> problem.message().length() > 20),
                    "a refusal in words");
            check(!refusal.problems().isEmpty(), "a reason");
        } finally {
            Files.delete(file);
        }
        check(METERED.getAndSet(0) == 0, "no temporary file left");
    }

    private static void read(Path file, Random random) {
        ReadOptions options = ReadOptions.defaults();
        for (int i = 0; i <= MOST_QUESTIONS; i++) {
            try (RunFile read = RunFile.read(file, options, LIMITS, Progress.NONE)) {
                Inspection inspection = read.inspection();
                Json.write(inspection.toJson());
                if (inspection.ready()) {
                    readCorners(read.run());
                    return;
                }
                Finding question = inspection.questions().get(0);
                List<String> choices = question.choices();
                String answer = choices.isEmpty() ? "1" : choices.get(random.nextInt(choices.size()));
                options = question.option() == ReadOption.SELECT
                        ? options.withSelection(question.label(), answer)
                        : options.with(question.option(), answer);
            }
        }
    }

    private static void readCorners(Run run) {
        RunInfo info = run.info();
        check(info.dumpTime() > 0 && Double.isFinite(info.dumpTime()) && info.slots() >= info.dumps(), "a time grid");
        int slots = Math.min(info.slots(), 300);
        int channels = Math.min(info.channels(), 70);
        double[] values = new double[slots * channels];
        for (Block block : List.of(
                new Block(0, slots, 0, channels),
                new Block(info.slots() - slots, slots, info.channels() - channels, channels))) {
            run.read(block, values);
            check(Arrays.stream(values).noneMatch(Double::isInfinite), "no infinite value");
        }
    }

    private static void check(boolean holds, String expected) {
        if (!holds) {
            throw new AssertionError("Expected " + expected);
        }
    }
}
