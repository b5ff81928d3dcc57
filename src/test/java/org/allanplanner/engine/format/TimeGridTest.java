package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.TestFiles.Temp;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stamps are made from known slots by a model of a clock; the grid must find the slots and the step again. */
class TimeGridTest {
    private static final int DUMPS = 2000;

    /** How a dump at a true time is stamped, in steps. */
    enum Clock {
        EXACT,
        JITTER,
        /** Now and then the recorder stalls, and catches up. */
        STALLS,
        /** Three dumps at a time, as in ALMA's test system. */
        BUNCHES,
        /** A hundred dumps at a time, stamped in a quick loop. */
        BUFFERS,
        /** The clock ticks every 9.7 dumps. */
        COARSE,
        /** The clock ticks every 0.77 dumps. */
        ROUNDED,
        /** The clock ticks about once a dump, and stamps near a tick fall on either side of it. */
        BEATING;

        double stamp(int slot, Random random) {
            return switch (this) {
                case EXACT -> slot;
                case JITTER -> slot + 0.3 * random.nextGaussian();
                case STALLS ->
                    slot % 300 >= 100 && slot % 300 < 140 ? slot / 300 * 300 + 140 + slot % 300 * 1e-4 : slot;
                case BUNCHES -> slot / 3 * 3 + slot % 3 * 0.24 + 0.05 * random.nextDouble();
                case BUFFERS -> slot / 100 * 100 + slot % 100 * 1e-3;
                case COARSE -> Math.floor(slot / 9.7) * 9.7;
                case ROUNDED -> Math.floor(slot / 0.77) * 0.77;
                case BEATING -> Math.floor(slot * 1.003 + 0.02 * random.nextGaussian()) / 1.003;
            };
        }
    }

    @Property(seed = "1", tries = 120)
    void anEvenRateIsEvenWhateverTheClock(@ForAll Clock clock, @ForAll long seed, @ForAll boolean newestFirst)
            throws IOException {
        Random random = new Random(seed);
        double step = Math.pow(10, -3 + 5 * random.nextDouble());
        int first = random.nextInt(1000);
        int[] slots = IntStream.range(first, first + DUMPS).toArray();
        Grid grid = read(slots, slot -> 1.7e9 + step * clock.stamp(slot, random), newestFirst, "");
        assertThat(grid.info.slots()).isEqualTo(DUMPS);
        assertThat(grid.info.dumpTime()).isCloseTo(step, withinPercentage(0.3));
        assertThat(grid.values).isSorted();
        assertThat(grid.info.warnings()).isEmpty();
    }

    @Property(seed = "2", tries = 120)
    void aPauseIsAGapWhateverTheClock(@ForAll Clock clock, @ForAll long seed, @ForAll boolean newestFirst)
            throws IOException {
        Random random = new Random(seed);
        int before = 300 * (1 + random.nextInt(5));
        int pause = 300 * (1 + random.nextInt(10));
        int[] slots = IntStream.range(0, DUMPS)
                .map(dump -> dump < before ? dump : dump + pause)
                .toArray();
        Grid grid = read(slots, slot -> 0.05 * clock.stamp(slot, random), newestFirst, "");
        int[] empty = IntStream.range(0, grid.values.length)
                .filter(slot -> Double.isNaN(grid.values[slot]))
                .toArray();
        assertThat(empty.length).isCloseTo(pause, withinPercentage(3));
        assertThat(empty).startsWith(before).endsWith(before + empty.length - 1);
        assertThat(grid.info.dumpTime()).isCloseTo(0.05, withinPercentage(0.5));
    }

    @Property(seed = "3", tries = 60)
    void eachMissingDumpKeepsItsSlot(@ForAll long seed, @ForAll boolean jitter) throws IOException {
        Random random = new Random(seed);
        double share = List.of(0.001, 0.01, 0.1, 0.25).get(random.nextInt(4));
        int[] slots = IntStream.range(0, DUMPS)
                .filter(slot -> slot == 0 || random.nextDouble() > share)
                .toArray();
        Grid grid = read(slots, slot -> slot + (jitter ? 0.02 * random.nextGaussian() : 0), false, "");
        assertThat(grid.filled()).containsExactly(slots);
        assertThat(grid.info.dumpTime()).isCloseTo(1, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"100, 99, 1", "10, 9, 0.5", "60, 40, 0.2", "12, 5, 1", "30, 10, 0.1", "450, 30, 1"})
    void regularScansKeepTheirPauses(int period, int filled, double step) throws IOException {
        int[] slots =
                IntStream.range(0, DUMPS).filter(slot -> slot % period < filled).toArray();
        assertThat(read(slots, slot -> slot * step, false, "").filled()).containsExactly(slots);
    }

    @Test
    void aGivenDumpTimeTellsShortScansFromBunches() throws IOException {
        int[] slots = IntStream.range(0, DUMPS).filter(slot -> slot % 12 < 4).toArray();
        assertThat(read(slots, slot -> slot, false, "dump_time_s=1").filled()).containsExactly(slots);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void timesOfDayPassMidnight(boolean newestFirst) throws IOException {
        int[] slots = IntStream.range(0, 100).toArray();
        Grid grid = read(slots, slot -> (86_300 + 2.0 * slot) % 86_400, newestFirst, "");
        assertThat(grid.filled()).containsExactly(slots);
        assertThat(grid.values).isSorted();
        assertThat(grid.info.dumpTime()).isEqualTo(2);
    }

    @Test
    void wildAndMissingStampsMoveNothing() throws IOException {
        int[] slots = IntStream.range(0, 200).toArray();
        Map<Integer, Double> odd = Map.of(0, Double.NaN, 50, 0.0, 90, 4e9, 120, Double.NaN, 199, Double.NaN);
        Grid grid = read(slots, slot -> odd.getOrDefault(slot, 1.7e9 + slot), false, "");
        assertThat(grid.filled()).containsExactly(slots);
        assertThat(grid.info.dumpTime()).isEqualTo(1);
    }

    @Test
    void aClockThatIsSetBackBreaksTheRunAndWarns() throws IOException {
        Grid grid = read(IntStream.range(0, 200).toArray(), slot -> 1.7e9 + slot - (slot < 80 ? 0 : 3600), false, "");
        assertThat(grid.values[80]).isNaN();
        assertThat(grid.info.warnings()).extracting(Warning::code).containsExactly("time_steps_back");
    }

    @Test
    void aPauseOfMonthsStaysLongerThanAnyFilterButCostsLittle() throws IOException {
        Grid grid = read(IntStream.range(0, 200).toArray(), slot -> 0.01 * slot + (slot < 120 ? 0 : 1e7), false, "");
        assertThat(grid.info.slots()).isEqualTo(200 + 120);
    }

    @Test
    void aChangeOfRateWarns() throws IOException {
        Grid grid = read(
                IntStream.range(0, 400).toArray(), slot -> slot < 200 ? slot : 200 + 1.4 * (slot - 200), false, "");
        assertThat(grid.info.warnings()).extracting(Warning::code).contains("uneven_time");
    }

    @Test
    void stampsThatTellNothingAreAskedAbout() {
        int[] slots = IntStream.range(0, 200).toArray();
        Random random = new Random(1);
        assertThatThrownBy(() -> read(slots, slot -> 1.7e9, false, "")).hasMessageContaining("--dump-time");
        assertThatThrownBy(() -> read(slots, slot -> random.nextInt(200), false, ""))
                .hasMessageContaining("not in order");
    }

    @Test
    void theUserMayOverrideTheStepOrTheStamps() throws IOException {
        int[] slots =
                IntStream.range(0, 100).map(dump -> dump < 50 ? dump : dump + 9).toArray();
        Grid given = read(slots, slot -> slot, false, "dump_time_s=2");
        assertThat(given.info.dumpTime()).isEqualTo(2);
        assertThat(given.filled()).containsExactly(slots);
        assertThat(given.info.warnings()).extracting(Warning::code).containsExactly("dump_time_differs");
        assertThat(read(slots, slot -> slot, false, "dump_time_s=2; time_column=none")
                        .info
                        .slots())
                .isEqualTo(100);
    }

    private record Grid(RunInfo info, double[] values) {
        int[] filled() {
            return IntStream.range(0, values.length)
                    .filter(slot -> !Double.isNaN(values[slot]))
                    .toArray();
        }
    }

    /** A run of one channel whose values rise with time. */
    private static Grid read(int[] slots, IntToDoubleFunction clock, boolean newestFirst, String options)
            throws IOException {
        int[] rows = IntStream.range(0, slots.length)
                .map(row -> slots[newestFirst ? slots.length - 1 - row : row])
                .toArray();
        byte[] file = TestFiles.npz(Map.of(
                "power",
                        TestFiles.npy(
                                Arrays.stream(rows)
                                        .mapToDouble(slot -> 1e5 + slot)
                                        .toArray(),
                                1),
                "time_s", TestFiles.npy(Arrays.stream(rows).mapToDouble(clock).toArray(), 1)));
        try (Temp temp = Temp.of(file);
                Run run = temp.open("dataset=power; " + options)) {
            return new Grid(run.info(), TestFiles.all(run));
        }
    }
}
