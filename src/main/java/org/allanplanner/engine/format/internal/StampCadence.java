package org.allanplanner.engine.format.internal;

import static org.allanplanner.engine.internal.Medians.median;
import static org.allanplanner.engine.internal.Medians.quantile;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rhythm of rising time stamps, before any pause is looked for.
 *
 * <p>Stamps are often written by a computer that hears of dumps late, several at a time, or through a coarse clock. Their
 * differences then say little about the step, and only the rate over several bunches does.
 *
 * @param step a first estimate of the time between dumps
 * @param window how many dumps it takes for late stamps to catch up
 * @param longestOrdinary the longest difference between two stamps that cannot be a pause
 * @param inBunches whether many differences are far from the step
 */
record StampCadence(double step, int window, double longestOrdinary, boolean inBunches) {
    private static final int SHORTEST_WINDOW = 16;
    private static final int MOST_SAMPLES = 200_000;
    private static final double LONG = 1.5;
    private static final int SHORTEST_SCAN = 5;
    /** In seconds. A program that stamps a buffer of dumps in a loop does so faster than this. */
    private static final double QUICKEST_SCAN_STEP = 0.03;

    /** As {@link #of}, for stamps in seconds, which may come from a coarse clock. Each of the two times may be NaN. */
    static @Nullable StampCadence ofSeconds(double[] stamps, double statedStep, double exposure) {
        double[] differences = sortedDifferences(stamps);
        StampCadence coarse = CoarseClock.cadence(stamps, differences[(differences.length - 1) / 2], statedStep);
        return coarse == null ? of(stamps, Double.isNaN(statedStep) ? exposure : statedStep) : coarse;
    }

    /**
     * Finds the rhythm, or null if the stamps do not advance.
     *
     * @param hint a dump time or exposure that is known from elsewhere, or NaN
     */
    static @Nullable StampCadence of(double[] stamps, double hint) {
        double[] differences = sortedDifferences(stamps);
        double median = Math.max(0, differences[(differences.length - 1) / 2]);
        int[] ticks = IntStream.range(1, stamps.length)
                .filter(i -> stamps[i] - stamps[i - 1] > LONG * median)
                .toArray();
        if (median == 0 && ticks.length < 2) {
            return null;
        }
        boolean confirmed = Math.abs(hint - median) < 0.1 * median && !hasRepeats(differences, median);
        return median == 0 || (!confirmed && bunched(stamps, ticks, median))
                ? ofBunches(stamps, ticks)
                : ofSteps(differences, median, ticks.length / (stamps.length - 1.0));
    }

    private static StampCadence ofSteps(double[] differences, double median, double shareOfLong) {
        double step = Arrays.stream(differences)
                .filter(difference -> Math.abs(difference - median) <= median / 2)
                .average()
                .orElse(median);
        // If a fair share of the long differences is mirrored by short ones, that much is jitter or rounding.
        double shortest =
                differences[Math.min(differences.length - 1, 1 + (int) (shareOfLong * differences.length / 20))];
        double jitter = Math.min(step, Math.max(0, step - shortest));
        return new StampCadence(step, SHORTEST_WINDOW, LONG * step + (jitter > 0.75 * step ? jitter : 0), false);
    }

    private static @Nullable StampCadence ofBunches(double[] stamps, int[] ticks) {
        int reach = Math.max(1, Math.min(SHORTEST_WINDOW, ticks.length / 4));
        double step = median(sample(ticks.length - reach)
                .mapToDouble(j -> (stamps[ticks[j + reach]] - stamps[ticks[j]]) / (ticks[j + reach] - ticks[j]))
                .toArray());
        double jump = median(sample(ticks.length)
                .mapToDouble(j -> stamps[ticks[j]] - stamps[ticks[j] - 1])
                .toArray());
        int window = (int) Math.min(stamps.length, Math.max(SHORTEST_WINDOW, 4 * median(bunchLengths(ticks))));
        return step > 0 ? new StampCadence(step, window, LONG * Math.max(step, jump), true) : null;
    }

    /** Whether the long differences part bunches of stamps, rather than marking dumps that are missing. */
    private static boolean bunched(double[] stamps, int[] ticks, double median) {
        if (ticks.length < 4) {
            return false;
        }
        double[] lengths = bunchLengths(ticks);
        double length = median(lengths);
        boolean regular = quantile(lengths, 0.9) - quantile(lengths, 0.1) <= Math.max(1, length / 4);
        double[] steps = sample(ticks.length)
                .mapToDouble(j -> (stamps[ticks[j]] - stamps[ticks[j] - 1]) / median)
                .toArray();
        // Bursts are scans with pauses between them, unless they are tiny, quick, or a mere blip in their period.
        double periods = median(steps) / length;
        if (ticks.length < 0.05 * stamps.length) {
            return regular && periods > (median < QUICKEST_SCAN_STEP ? 10 : 300);
        }
        if (length >= SHORTEST_SCAN && median >= QUICKEST_SCAN_STEP && median(steps) > 2.2 && periods < 10) {
            return false;
        }
        return periods > 10 || !missingDumps(steps, lengths, regular, median);
    }

    /** Whether frequent long differences, of so many steps each, come from dumps that are missing on an even grid. */
    private static boolean missingDumps(double[] steps, double[] lengths, boolean regular, double median) {
        long whole = Arrays.stream(steps)
                .filter(size -> Math.abs(size - Math.rint(size)) < 0.2)
                .count();
        boolean onGrid = whole >= 0.9 * steps.length;
        // Single skips at one fixed interval are missing dumps, unless the step is the clock's last digit.
        double decade = Math.log10(median);
        boolean skips = median(steps) < 2.2
                && quantile(lengths, 0.05) == quantile(lengths, 0.95)
                && Math.abs(decade - Math.rint(decade)) > 0.01;
        return onGrid && (!regular || skips);
    }

    private static boolean hasRepeats(double[] differences, double median) {
        return differences[differences.length / 20] < median / 4;
    }

    private static double[] sortedDifferences(double[] stamps) {
        double[] differences = sample(stamps.length - 1)
                .mapToDouble(i -> stamps[i + 1] - stamps[i])
                .toArray();
        Arrays.sort(differences);
        return differences;
    }

    private static double[] bunchLengths(int[] ticks) {
        return sample(ticks.length - 1)
                .mapToDouble(j -> ticks[j + 1] - ticks[j])
                .toArray();
    }

    /** All indices, or for a long run a spread of them that cannot fall into step with its bunches. */
    private static IntStream sample(int count) {
        double golden = (Math.sqrt(5) - 1) / 2;
        return count <= MOST_SAMPLES
                ? IntStream.range(0, count)
                : IntStream.range(0, MOST_SAMPLES).map(i -> (int) (i * golden % 1 * count));
    }
}
