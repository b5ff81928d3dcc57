package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Turns time stamps into a step and a grid.
 *
 * <p>A stamp's lateness is its distance from an even count of steps. Jitter, bunching and rounding keep the lateness
 * within a band. A pause lifts it for good: all stamps after it are later than all stamps before it.
 */
final class StampAnalysis {

    private static final int SHORTEST_CUT_PAUSE = 16;

    private final double[] stamps;
    private final StampCadence cadence;
    private final boolean reversed;
    /** The first dump of each stretch, and last the number of dumps. */
    private final int[] starts;

    private final double step;

    private StampAnalysis(double[] stamps, StampCadence cadence, boolean reversed) {
        this.stamps = stamps;
        this.cadence = cadence;
        this.reversed = reversed;
        this.starts = findStarts();
        this.step = refinedStep();
    }

    /**
     * Reads stamps, changing the array. Gives null if they tell nothing.
     *
     * @param statedStep the dump time that is known from elsewhere, or NaN
     * @param exposure the exposure, or NaN
     */
    static @Nullable StampAnalysis of(double[] stamps, boolean seconds, double statedStep, double exposure) {
        if (!fillMissing(stamps, seconds)) {
            return null;
        }
        boolean reversed = newestFirst(stamps);
        for (int low = 0, high = stamps.length - 1; reversed && low < high; low++, high--) {
            double kept = stamps[low];
            stamps[low] = stamps[high];
            stamps[high] = kept;
        }
        StampCadence cadence =
                seconds ? StampCadence.ofSeconds(stamps, statedStep, exposure) : StampCadence.of(stamps, Double.NaN);
        return cadence == null || !Double.isFinite(cadence.longestOrdinary())
                ? null
                : new StampAnalysis(stamps, cadence, reversed);
    }

    double step() {
        return step;
    }

    /** How far the step may be off, as a part of it: the scatter of the stamps over the length of the run. */
    double stepError() {
        double scatter = IntStream.range(1, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - stamps[i - 1] - step))
                .filter(off -> off < cadence.longestOrdinary())
                .max()
                .orElse(0);
        // Stamps in whole seconds that are nearly a second apart show no scatter for a while.
        boolean whole = Arrays.stream(stamps).allMatch(stamp -> stamp == Math.rint(stamp));
        return Math.max(scatter, whole ? 1 : 0) * (starts.length - 1) / (step * stamps.length);
    }

    boolean inBunches() {
        return cadence.inBunches();
    }

    boolean reversed() {
        return reversed;
    }

    /** The grid, with what is remarkable about it noted. */
    TimeGrid grid(Reading reading, double dumpTimeS) {
        int stretches = starts.length - 1;
        double[] pauses = new double[stretches];
        int longest = SHORTEST_CUT_PAUSE;
        int stepsBack = 0;
        for (int s = 0; s < stretches; s++) {
            longest = Math.max(longest, starts[s + 1] - starts[s]);
            double missing = s + 1 < stretches ? Math.rint(shift(s + 1) / step) : 0;
            stepsBack += missing < 0 ? 1 : 0;
            pauses[s] = s + 1 < stretches ? Math.max(1, Math.abs(missing)) : 0;
        }
        double empty = Arrays.stream(pauses).sum();
        // No filter fits into a pause that is longer than every stretch, so its true length only costs time.
        double cut = empty > 4.0 * stamps.length + 10_000 ? longest : Double.POSITIVE_INFINITY;
        int[] firstSlots = new int[starts.length];
        for (int s = 0; s < stretches; s++) {
            long next = (long) firstSlots[s] + starts[s + 1] - starts[s] + (long) Math.min(pauses[s], cut);
            reading.checkShape(next, 1);
            firstSlots[s + 1] = (int) next;
        }
        describe(reading, stepsBack, empty * dumpTimeS, Double.isFinite(cut));
        return new TimeGrid(starts, firstSlots);
    }

    private void describe(Reading reading, int stepsBack, double pausedS, boolean shortened) {
        int breaks = starts.length - 2;
        if (reversed) {
            reading.found("Order", "newest first; read from the end");
        }
        if (breaks > stepsBack) {
            reading.found(
                    "Pauses",
                    Words.count(breaks, "pause") + ", " + Quantity.TIME.format(pausedS)
                            + " in all, the first before dump " + starts[1] + "; kept as gaps"
                            + (shortened ? ", but shortened to the longest stretch of data" : ""));
        }
        String remedy = " If the stamps are wrong and the dumps even, set "
                + ReaderMessages.name(ReadOption.TIME_COLUMN) + " to none and give the dump time.";
        if (stepsBack > 0) {
            reading.warn(
                    "time_steps_back",
                    "The time stamps jump back " + Words.count(stepsBack, "time")
                            + ", as when a clock is set or runs are joined. Each jump is kept as a gap." + remedy);
        }
        if (uneven()) {
            reading.warn(
                    "uneven_time",
                    "The dump rate changes during the run, so lags in seconds are only approximate. Analyse a range of"
                            + " dumps with one rate." + remedy);
        }
    }

    /** Whether so many stamps fall back that the rows cannot be in order of time. */
    boolean disordered() {
        return fallsBack(0) > 2 + 0.3 * stamps.length
                || fallsBack(2 * cadence.longestOrdinary()) > 2 + 0.02 * stamps.length;
    }

    private double fallsBack(double byMoreThan) {
        return (double) IntStream.range(1, stamps.length)
                .filter(i -> stamps[i - 1] - stamps[i] > byMoreThan)
                .count();
    }

    private int[] findStarts() {
        IntStream.Builder found = IntStream.builder().add(0);
        int start = 0;
        for (int i = 1; i < stamps.length; i++) {
            double difference = stamps[i] - stamps[i - 1];
            if (Math.abs(difference) > cadence.longestOrdinary() && lasts(start, i, Math.signum(difference))) {
                found.add(i);
                start = i;
            }
        }
        return found.add(stamps.length).build().toArray();
    }

    /** Whether the jump in lateness before a dump is still there once late stamps have had time to catch up. */
    private boolean lasts(int start, int dump, double sign) {
        double jump = Math.abs(stamps[dump] - stamps[dump - 1]) / cadence.step();
        double before = Double.NEGATIVE_INFINITY;
        for (int i = Math.max(start, dump - cadence.window()); i < dump; i++) {
            before = Math.max(before, sign * lateness(i, cadence.step()));
        }
        double reach = sign > 0 ? Math.max(cadence.window(), Math.min(2 * jump, 4096)) : cadence.window();
        for (int i = dump; i < Math.min(stamps.length, dump + reach); i++) {
            if (sign * lateness(i, cadence.step()) - before < cadence.step() / 2) {
                return false;
            }
        }
        // A run may end while its stamps are still catching up.
        int rest = stamps.length - 1 - dump;
        return rest >= reach || cadence.inBunches() || stamps[dump + rest] - stamps[dump] >= rest * cadence.step() / 2;
    }

    /** The rate from end to end of the stretches. */
    private double refinedStep() {
        double drift = 0;
        double distance = 0;
        for (int s = 0; s + 1 < starts.length; s++) {
            int length = starts[s + 1] - starts[s];
            int edge = Math.max(1, Math.min(length / 3, 16 * cadence.window()));
            drift += level(starts[s + 1] - edge, starts[s + 1], cadence.step())
                    - level(starts[s], starts[s] + edge, cadence.step());
            distance += length - edge;
        }
        double refined = cadence.step() + drift / distance;
        return refined > 0 && Double.isFinite(refined) ? refined : cadence.step();
    }

    /** The time that is missing before a stretch. */
    private double shift(int stretch) {
        int dump = starts[stretch];
        return level(dump, Math.min(starts[stretch + 1], dump + cadence.window()), step)
                - level(Math.max(starts[stretch - 1], dump - cadence.window()), dump, step);
    }

    /** Whether a quarter of some long stretch runs more than a tenth off the common rate. */
    private boolean uneven() {
        int edge = cadence.window();
        for (int s = 0; s + 1 < starts.length; s++) {
            int quarter = (starts[s + 1] - starts[s] - edge) / 4;
            for (int q = 0; q < 4 && quarter >= 2 * edge; q++) {
                int from = starts[s] + q * quarter;
                double drift = level(from + quarter, from + quarter + edge, step) - level(from, from + edge, step);
                if (Math.abs(drift) > 0.1 * quarter * step + cadence.longestOrdinary()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The lateness of the promptest stamps, since stamps come late but never early; a wild one is passed over. */
    private double level(int from, int to, double perDump) {
        double[] sorted = IntStream.range(from, to)
                .mapToDouble(i -> lateness(i, perDump))
                .sorted()
                .toArray();
        return sorted[cadence.inBunches() ? Math.min(1, sorted.length / 8) : sorted.length / 4];
    }

    private double lateness(int dump, double perDump) {
        return stamps[dump] - dump * perDump;
    }

    /** Counts from the first stamp, carries times of day over midnight and interpolates missing stamps. */
    private static boolean fillMissing(double[] stamps, boolean seconds) {
        int[] known = {-1, -1};
        double origin = 0;
        double previous = 0;
        for (int i = 0; i < stamps.length; i++) {
            double stamp = stamps[i];
            if (!(Math.abs(stamp) < 1e30)) {
                continue;
            }
            int last = known[1];
            if (last < 0) {
                known[0] = i;
                origin = stamp;
            } else if (seconds && passesMidnight(previous, stamp)) {
                origin += Math.copySign(Epochs.DAY, stamp - previous);
            }
            previous = stamp;
            stamps[i] = stamp - origin;
            for (int j = last + 1; last >= 0 && j < i; j++) {
                stamps[j] = stamps[last] + (stamps[i] - stamps[last]) * (j - last) / (i - last);
            }
            known[1] = i;
        }
        return known[0] != known[1] && extend(stamps, known[0], known[1]);
    }

    private static boolean extend(double[] stamps, int first, int last) {
        for (int i = first - 1; i >= 0; i--) {
            stamps[i] = 2 * stamps[i + 1] - stamps[i + 2];
        }
        for (int i = last + 1; i < stamps.length; i++) {
            stamps[i] = 2 * stamps[i - 1] - stamps[i - 2];
        }
        return true;
    }

    private static boolean passesMidnight(double before, double after) {
        return Math.min(before, after) >= 0
                && Math.max(before, after) <= Epochs.DAY
                && Math.abs(after - before) > 0.9 * Epochs.DAY;
    }

    static boolean newestFirst(double[] stamps) {
        long balance = 0;
        for (int i = 1; i < stamps.length; i++) {
            balance += (long) Math.signum(stamps[i] - stamps[i - 1]);
        }
        return balance < 0;
    }
}
