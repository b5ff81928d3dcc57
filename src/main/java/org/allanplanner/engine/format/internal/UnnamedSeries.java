package org.allanplanner.engine.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Medians;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/**
 * The rule, for every format, that series are never mixed even if no column tells them apart. Their dumps then take turns
 * at different levels, or the same dates come round again.
 */
public final class UnnamedSeries {
    /** The key by which the user selects one. */
    public static final String KEY = "TURN";

    private static final String ALL = "*";
    private static final int MOST_SERIES = 4;
    private static final int FEWEST_DUMPS = 24;
    private static final int JUDGED_DUMPS = 512;
    private static final int JUDGED_CHANNELS = 16;
    /** Noise and drift never bring dumps closer that lie further apart. Series bring them this much closer. */
    private static final double CLOSER = 3;
    /** As a part of the level. Dumps with stamps of their own that differ by less may be a disturbance of one series. */
    private static final double LEAST_STEP = 0.02;

    /** @param seriesOf tells the series of a dump */
    private record Split(int count, IntUnaryOperator seriesOf, String cause) {}

    private UnnamedSeries() {}

    /** Keeps only the series that the user chose, or asks for one, if the recording holds several. */
    static void choose(Recording recording, Reading reading) {
        Map<String, String> selection = reading.options().selection();
        if (reading.isUnsettled() || reading.hasSelected(KEY)) {
            return;
        }
        boolean insists = selection.containsValue(ALL) || reading.options().has(ReadOption.STATE_COLUMN);
        Split split = insists ? null : find(recording, reading);
        if (split == null) {
            if (selection.containsKey(KEY)) {
                reading.select(KEY, List.of("0", ALL));
            }
            return;
        }
        List<String> choices = new ArrayList<>(
                IntStream.range(0, split.count).mapToObj(Integer::toString).toList());
        choices.add(ALL);
        String chosen = reading.select(
                KEY,
                choices,
                split.cause + " They look like " + split.count
                        + " series, such as polarisations, and series are never mixed. Choose one, or * for all dumps.");
        if (chosen != null) {
            int series = Integer.parseInt(chosen);
            recording.keepDumps(IntStream.range(0, recording.values.dumps())
                    .filter(dump -> split.seriesOf.applyAsInt(dump) == series)
                    .toArray());
        }
    }

    private static @Nullable Split find(Recording recording, Reading reading) {
        if (recording.values.dumps() < FEWEST_DUMPS || !recording.states.isEmpty()) {
            return null;
        }
        Split turns = takingTurns(recording);
        return turns == null ? oneAfterAnother(recording, reading) : turns;
    }

    private static @Nullable Split takingTurns(Recording recording) {
        double[] stamps = recording.stamps;
        boolean shared = stamps != null && (stamps[0] == stamps[1] || stamps[1] == stamps[2]);
        double[][] channels = sample(
                recording.dbPerCount == 0
                        ? recording.values
                        : new MatrixViews.Linear(recording.values, recording.dbPerCount));
        double least = step(channels, 1);
        if (!shared && least < LEAST_STEP) {
            return null;
        }
        int period = 1;
        for (int lag = 2; lag <= (shared ? MOST_SERIES : 2); lag++) {
            double step = step(channels, lag);
            if (CLOSER * step < least) {
                least = step;
                period = lag;
            }
        }
        int count = period;
        return count == 1 ? null : new Split(count, dump -> dump % count, "The dumps take turns at different levels.");
    }

    /** Elapsed time may start afresh with each scan, but a date comes only once in a series. */
    private static @Nullable Split oneAfterAnother(Recording recording, Reading reading) {
        double[] stamps = recording.stamps;
        if (stamps == null
                || !(stamps[0] > PartClock.EPOCH
                        || Double.isFinite(recording.origin)
                        || !reading.firstDay().isEmpty())) {
            return null;
        }
        for (int count = MOST_SERIES; count > 1; count--) {
            int length = stamps.length / count;
            if (stamps.length % count == 0
                    && stamps[length - 1] != stamps[0]
                    && Arrays.equals(stamps, 0, stamps.length - length, stamps, length, stamps.length)) {
                return new Split(count, dump -> dump / length, "The same time stamps come round again.");
            }
        }
        return null;
    }

    private static double[][] sample(DumpMatrix values) {
        double[][] channels =
                new double[Math.min(JUDGED_CHANNELS, values.channels())][Math.min(JUDGED_DUMPS, values.dumps())];
        for (int c = 0; c < channels.length; c++) {
            int channel = (int) ((c + 0.5) * values.channels() / channels.length);
            values.read(new Block(0, channels[c].length, channel, 1), channels[c], 0);
        }
        return channels;
    }

    /** The mean step between dumps that are a lag apart, as a part of the level, in the median channel; or NaN. */
    private static double step(double[][] channels, int lag) {
        double[] steps = Arrays.stream(channels)
                .mapToDouble(series -> meanSize(IntStream.range(lag, series.length)
                                .mapToDouble(i -> series[i] - series[i - lag])
                                .toArray())
                        / meanSize(series))
                .filter(Double::isFinite)
                .toArray();
        return steps.length == 0 ? Double.NaN : Medians.median(steps);
    }

    private static double meanSize(double[] values) {
        var sizes =
                Arrays.stream(values).filter(Double::isFinite).map(Math::abs).summaryStatistics();
        return sizes.getCount() < FEWEST_DUMPS / 2 ? Double.NaN : sizes.getAverage();
    }
}
