package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated series of known kinds, saved as a bare array and as a table. */
class EarnedGuessTest {
    private static final int DUMPS = 600;

    private static double[] series(String kind, long seed) {
        Random random = new Random(seed);
        double[] walk = {0};
        return IntStream.range(0, DUMPS)
                .mapToDouble(i -> switch (kind) {
                    case "white" -> 1000 + random.nextGaussian();
                    case "random walk" -> 1000 + (walk[0] += random.nextGaussian());
                    case "warming up" -> 1000 + 500 * Math.exp(-i / 200.0) + 0.1 * random.nextGaussian();
                    case "steep ramp" -> 1000 + i + 0.2 * random.nextGaussian();
                    case "filtered" -> 1000 + (walk[0] = 0.98 * walk[0] + random.nextGaussian());
                    case "quantised" -> Math.rint(100 + 0.25 * random.nextGaussian());
                    case "quantised drift" -> Math.rint(100 + i / 40.0 + 0.15 * random.nextGaussian());
                    case "switched" -> 1000 + 300 * (i / 6 % 2) + random.nextGaussian();
                    case "clock" -> 1.7e9 + i + 0.2 * random.nextDouble();
                    case "coarse clock" -> Math.floor(36_000 + i * 0.3);
                    case "elapsed" -> i + 0.5 * random.nextDouble();
                    case "counter" -> i % 16;
                    case "pointing" -> Math.rint(1e4 * (45 + 5 * Math.sin(i / 300.0))) / 1e4;
                    case "scanning" -> 180 + 0.01 * Math.abs(i % 100 - 50);
                    case "scanning encoder" -> 180 + Math.abs(i % 20 - 10) + 1e-3 * random.nextGaussian();
                    case "jittering clock" -> 1.7e9 + i + 0.5 * random.nextGaussian();
                    case "bunching clock" -> 5000 + (walk[0] -= Math.log(random.nextDouble()));
                    case "slow sensor" -> i % 25 == 0 ? (walk[0] = 290 + random.nextGaussian()) : walk[0];
                    default -> 952;
                })
                .toArray();
    }

    private static List<Finding> questions(byte[] content, String options) throws IOException {
        try (TestFiles.Temp temp = TestFiles.Temp.of(content)) {
            return Runs.inspect(temp.path(), TestFiles.options("dump_time_s=1; " + options))
                    .questions();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "white",
                "random walk",
                "warming up",
                "steep ramp",
                "filtered",
                "quantised",
                "quantised drift",
                "switched"
            })
    void powerIsNeverAskedAbout(String kind) throws IOException {
        for (int seed = 0; seed < 10; seed++) {
            assertThat(questions(TestFiles.npy(series(kind, seed), 1), "")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clock",
                "coarse clock",
                "elapsed",
                "counter",
                "pointing",
                "scanning",
                "scanning encoder",
                "jittering clock",
                "bunching clock",
                "slow sensor",
                "constant"
            })
    void anythingElseIsAskedAboutUnlessTheUserInsists(String kind) throws IOException {
        double[] series = series(kind, 1);
        byte[] array = TestFiles.npy(series, 1);
        byte[] named = TestFiles.npz(Map.of("a", array));
        byte[] table = Arrays.stream(series)
                .mapToObj(value -> value + "\n")
                .collect(Collectors.joining("", "value\n", ""))
                .getBytes(StandardCharsets.UTF_8);
        assertThat(questions(array, "")).extracting(Finding::option).containsExactly(ReadOption.COLUMN);
        assertThat(questions(named, "")).extracting(Finding::option).containsExactly(ReadOption.DATASET);
        assertThat(questions(table, "")).extracting(Finding::option).containsExactly(ReadOption.COLUMN);
        assertThat(questions(array, "column=1")).isEmpty();
        assertThat(questions(named, "dataset=a")).isEmpty();
        assertThat(questions(table, "column=value")).isEmpty();
    }

    @Test
    void theNameOfPowerVouchesForASteepDriftButNotForACounter() throws IOException {
        for (double noise : List.of(0.01, 0.0)) {
            Random random = new Random(1);
            String rows = IntStream.range(0, DUMPS)
                    .mapToObj(i -> 1000 + 0.2 * i + noise * random.nextGaussian() + "\n")
                    .collect(Collectors.joining());
            assertThat(questions(("power\n" + rows).getBytes(StandardCharsets.UTF_8), ""))
                    .hasSize(noise > 0 ? 0 : 1);
            assertThat(questions(("value\n" + rows).getBytes(StandardCharsets.UTF_8), ""))
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void seriesThatShareTheirStampsAreSelectedByTheirTurn(int count) throws IOException {
        double[] white = series("white", count);
        byte[] table = IntStream.range(0, DUMPS)
                .mapToObj(i -> i / count + "," + (white[i] + 12 * (i % count)) + "\n")
                .collect(Collectors.joining("", "time_s,power\n", ""))
                .getBytes(StandardCharsets.UTF_8);
        assertThat(questions(table, "")).extracting(Finding::label).containsExactly("TURN");
        assertThat(questions(table, "select=TURN=*")).isEmpty();
        try (TestFiles.Temp temp = TestFiles.Temp.of(table);
                Run run = temp.open("select=TURN=1")) {
            assertThat(run.info().dumpTime()).isEqualTo(1);
            assertThat(TestFiles.all(run))
                    .containsExactly(IntStream.range(0, DUMPS / count)
                            .mapToDouble(i -> white[i * count + 1] + 12)
                            .toArray());
        }
    }

    @Test
    void withoutStampsOnlyLargeStepsAreTakenForTwoSeries() throws IOException {
        double[] white = series("white", 1);
        for (int step : List.of(12, 100)) {
            double[] values = IntStream.range(0, DUMPS)
                    .mapToDouble(i -> white[i] + step * (i % 2))
                    .toArray();
            assertThat(questions(TestFiles.npy(values, 1), "")).hasSize(step > 20 ? 1 : 0);
        }
    }

    @Test
    void flagsOfAnotherShapeAreWarnedOf() throws IOException {
        double[] white = series("white", 1);
        byte[] file = TestFiles.npz(
                Map.of("power", TestFiles.npy(white, 6), "flags", TestFiles.npy(new double[DUMPS / 3], 2)));
        try (TestFiles.Temp temp = TestFiles.Temp.of(file);
                Run run = temp.open("dump_time_s=1")) {
            assertThat(TestFiles.warnings(run)).contains("marks_unused");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"time\": [0, 1, 2], \"power\": [5, 6, 5]} | Save the run as CSV",
                "<?xml version=\"1.0\"?><VOTABLE/> | Save the run as CSV",
                "RIFF\1\2\0\0WAVEfmt \20\0\0\0\1\0\1\0 | a WAV file"
            })
    void whatIsNotReadIsNamedWithAWayOut(String content, String words) {
        assertThatThrownBy(() -> questions(content.getBytes(StandardCharsets.ISO_8859_1), ""))
                .hasMessageContaining(words);
    }

    @Test
    void aSpurIsAChannelButAThermometerIsNot() throws IOException {
        Random random = new Random(1);
        double[] spur = IntStream.range(0, 2 * DUMPS)
                .mapToDouble(i -> (i % 2 == 0 ? 1e3 : 2e5) + 10 * random.nextGaussian())
                .toArray();
        double[] sensor = IntStream.range(0, 2 * DUMPS)
                .mapToDouble(i -> i % 2 == 0 ? spur[i] : 20 + 0.01 * random.nextGaussian())
                .toArray();
        assertThat(questions(TestFiles.npy(spur, 2), "")).isEmpty();
        assertThat(questions(TestFiles.npy(sensor, 2), "")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01})
    void aSensorAtTheEdgeOfASpectrumIsWarnedOf(double lastDigit) throws IOException {
        for (boolean sensor : List.of(true, false)) {
            Random random = new Random(1);
            double[] values = IntStream.range(0, 40 * DUMPS)
                    .mapToDouble(i -> sensor && i % 40 == 0
                            ? Math.rint((20.3 + 0.01 * random.nextGaussian()) / lastDigit) * lastDigit
                            : 1000 + 10 * random.nextGaussian())
                    .toArray();
            try (TestFiles.Temp temp = TestFiles.Temp.of(TestFiles.npy(values, 40));
                    Run run = temp.open("dump_time_s=1")) {
                assertThat(TestFiles.warnings(run).contains("not_noise")).isEqualTo(sensor);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"clock", "pointing", "slow sensor"})
    void housekeepingBesideThePowerIsNoChannel(String kind) throws IOException {
        double[][] columns = {series("white", 1), series("white", 2), series(kind, 3)};
        byte[] array = TestFiles.npy(
                IntStream.range(0, 3 * DUMPS)
                        .mapToDouble(i -> columns[i % 3][i / 3])
                        .toArray(),
                3);
        assertThat(questions(array, ""))
                .singleElement()
                .extracting(Finding::note)
                .asString()
                .contains("place 3");
        try (TestFiles.Temp temp = TestFiles.Temp.of(array);
                Run run = temp.open("dump_time_s=1; column=2")) {
            assertThat(TestFiles.all(run)).containsExactly(columns[1]);
        }
    }
}
