package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.engine.internal.Medians;
import org.jspecify.annotations.Nullable;

/**
 * Recognises stamps from a clock whose last digit is nearly as long as a dump. Dumps 1.024 s apart, stamped in whole
 * seconds, skip a second after every 42. Dumps that are really missing do not recur so regularly.
 */
final class CoarseClock {
    private static final int SHORTEST_WINDOW = 16;
    /** With skips that come more often, the stamps count as bunched anyway. */
    private static final int SHORTEST_INTERVAL = 3;

    private CoarseClock() {}

    /**
     * The rhythm of such stamps, or null if they are none.
     *
     * @param tick the usual difference between stamps, in seconds
     * @param statedStep the dump time that the user or a header states, or NaN
     */
    static @Nullable StampCadence cadence(double[] stamps, double tick, double statedStep) {
        double decade = Math.log10(tick);
        if (!(Math.abs(decade - Math.rint(decade)) < 1e-3 || tick == 60) || !areOnTicks(stamps, tick)) {
            return null;
        }
        double[] intervals = intervals(stamps, tick);
        double statedInterval = 1 / (statedStep / tick - 1);
        boolean stated = statedInterval > SHORTEST_INTERVAL && statedInterval < stamps.length;
        double interval = stated ? statedInterval : usual(intervals, stamps.length);
        if (!(interval > SHORTEST_INTERVAL) || (!stated && Math.abs(statedStep / tick - 1) < 0.5 / interval)) {
            return null;
        }
        return new StampCadence(
                tick * (1 + 1 / interval), (int) Math.max(SHORTEST_WINDOW, 1.2 * interval), 2.5 * tick, true);
    }

    /** The mean interval, if the skips recur at nearly that all through the run; otherwise NaN. */
    private static double usual(double[] intervals, int dumps) {
        if (intervals.length < 2) {
            return Double.NaN;
        }
        double median = Medians.median(intervals);
        double scatter = Math.max(1, median * (intervals.length < 4 ? 0.05 : 0.25));
        double[] regular = Arrays.stream(intervals)
                .filter(interval -> Math.abs(interval - median) <= scatter)
                .toArray();
        boolean recurs =
                regular.length >= Math.max(2, 0.8 * intervals.length) && (regular.length + 2) * median > 0.6 * dumps;
        // One dump that is lost exactly every 100 s, or every minute, is likelier than a step of 1.0101 s.
        boolean scheduled = (median + 1) % 10 == 0 && Arrays.stream(intervals).allMatch(interval -> interval == median);
        return recurs && !scheduled ? Arrays.stream(regular).average().orElseThrow() : Double.NaN;
    }

    /** The dumps from one skip to the next, with no pause between. A skip that jitter takes back counts only once. */
    private static double[] intervals(double[] stamps, double tick) {
        DoubleStream.Builder intervals = DoubleStream.builder();
        int lastSkip = -1;
        long ahead = 0;
        for (int dump = 1; dump < stamps.length; dump++) {
            long ticks = Math.round((stamps[dump] - stamps[dump - 1]) / tick);
            ahead += ticks - 1;
            if (ticks > 2 || ticks < 0) {
                lastSkip = -1;
                ahead = 0;
            } else if (ahead > 0) {
                if (lastSkip >= 0) {
                    intervals.add(dump - lastSkip);
                }
                lastSkip = dump;
                ahead = 0;
            }
        }
        return intervals.build().toArray();
    }

    private static boolean areOnTicks(double[] stamps, double tick) {
        return IntStream.range(1, Math.min(stamps.length, 1000))
                .mapToDouble(dump -> (stamps[dump] - stamps[dump - 1]) / tick)
                .allMatch(ticks -> Math.abs(ticks - Math.rint(ticks)) < 0.01 * Math.max(1, ticks));
    }
}
