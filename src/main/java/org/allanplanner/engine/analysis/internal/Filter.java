package org.allanplanner.engine.analysis.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;

/**
 * The Allan filters to apply to a signal: their lags, and the positions that count.
 *
 * @param lags in dumps, ascending from 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Filter(Timeline timeline, int[] lags, Scheme scheme, int startFrame) {
    /** The work grows with the lags, so that their number must not grow with the run. */
    private static final int MOST_DEFAULT_LAGS = 32;

    private static final int LAGS_PER_OCTAVE = 3;
    private static final int FEWEST_LAGS_TO_FIT = 8;
    private static final int CHUNK = 1024;

    /** The user's lags, with the default ones too if those are too few to fit. */
    static Filter of(Timeline timeline, Settings settings) {
        int slots = timeline.slots();
        if (settings.startFrame > slots - Selection.FEWEST_DUMPS) {
            throw new InvalidInputException(
                    "start_frame",
                    "start_frame is " + settings.startFrame + ", but with " + slots + " dumps it can be at most "
                            + (slots - Selection.FEWEST_DUMPS) + ".");
        }
        int longest = (slots - settings.startFrame) / 2;
        int asked = settings.lags.isEmpty() ? 1 : settings.lags.get(settings.lags.size() - 1);
        if (asked > longest) {
            throw new InvalidInputException(
                    "lags",
                    "lags has " + asked + ", but a filter spans two lags, so " + (slots - settings.startFrame)
                            + " dumps allow at most " + longest + ". Leave it out, or record a longer run.");
        }
        int reach = Math.min(
                (slots - settings.startFrame) / 3, timeline.longestStretch().size() * 2 / 5);
        IntStream added = settings.lags.size() < FEWEST_LAGS_TO_FIT ? logSpaced(Math.max(1, reach)) : IntStream.of(1);
        int[] lags = IntStream.concat(added, settings.lags.stream().mapToInt(Integer::intValue))
                .distinct()
                .sorted()
                .toArray();
        return new Filter(timeline, lags, settings.scheme, settings.startFrame);
    }

    /** The same filters on another series of the same run. */
    Filter on(Timeline other) {
        return new Filter(other, lags, scheme, startFrame);
    }

    /** How many places the filter of a lag has inside the run, whether they count or not. */
    int places(int lag) {
        return timeline.slots() - 2 * lag + 1;
    }

    long allPlaces() {
        return Arrays.stream(lags).mapToLong(this::places).sum();
    }

    /** Whether every place counts, with both halves full. */
    boolean plain() {
        return timeline.complete() && scheme != Scheme.SAMPLED;
    }

    /** How many places are worked on at once: few enough to stay in the cache, or all for a transform. */
    int chunk() {
        return scheme == Scheme.FFT ? timeline.slots() : Math.min(CHUNK, timeline.slots());
    }

    private static IntStream logSpaced(int longest) {
        int count = Math.min(MOST_DEFAULT_LAGS, 1 + (int) Math.ceil(LAGS_PER_OCTAVE * Math.log(longest) / Math.log(2)));
        IntStream.Builder lags = IntStream.builder().add(1);
        for (int lag = 1, left = count - 1; lag < longest; left--) {
            lag = Math.max(lag + 1, (int) Math.round(lag * Math.pow((double) longest / lag, 1.0 / left)));
            lags.add(lag);
        }
        return lags.build();
    }
}
