package org.allanplanner.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.testing.Data;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A short, seeded cousin of fuzzing: sample files with a few bytes changed give a run, a question or a refusal. */
class BinaryRunMutationTest {
    private static final int MUTANTS = 25;
    private static final byte[] TELLING = {'0', '1', '9', '-', ' ', 0, 1, -1};

    static List<Path> samples() throws IOException {
        try (Stream<Path> files = Files.list(Data.resource("formats"))) {
            return files.filter(file -> !file.toString().endsWith(".py"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void mutantsNeverCrash(Path sample) throws IOException {
        byte[] whole = Files.readAllBytes(sample);
        int[] filled = IntStream.range(0, whole.length)
                .filter(i -> whole[i] != 0 && whole[i] != ' ')
                .toArray();
        Random random = new Random(Arrays.hashCode(whole));
        for (int i = 0; i < MUTANTS; i++) {
            byte[] mutant = whole.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                mutant[filled[random.nextInt(filled.length)]] = TELLING[random.nextInt(TELLING.length)];
            }
            assertThatCode(() -> BinaryRunFuzzer.fuzzerTestOneInput(mutant))
                    .as("mutant %d", i)
                    .doesNotThrowAnyException();
        }
    }
}
