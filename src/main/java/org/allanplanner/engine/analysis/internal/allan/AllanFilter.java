package org.allanplanner.engine.analysis.internal.allan;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.allanplanner.engine.analysis.internal.normalisation.RunSelection;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.VarianceLimit;

/**
 * The Allan filters to apply to a signal: their lags, and the positions that count.
 *
 * @param lags in dumps, ascending from 1
 * @param unfitted those of the lags that only a requirement needs. A fit leaves them out, so that a requirement does not
 *     change the stability
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AllanFilter(DumpCoverage timeline, int[] lags, Scheme scheme, int startFrame, Set<Integer> unfitted) {
    /** The work grows with the lags, so that their number must not grow with the run. */
    private static final int MOST_DEFAULT_LAGS = 32;

    private static final int LAGS_PER_OCTAVE = 3;
    private static final int FEWEST_LAGS_TO_FIT = 8;
    private static final int CHUNK = 4096;

    public AllanFilter(DumpCoverage timeline, int[] lags, Scheme scheme, int startFrame) {
        this(timeline, lags, scheme, startFrame, Set.of());
    }

    /** The user's lags, with the default ones too if those are too few to fit. */
    public static AllanFilter of(DumpCoverage timeline, CheckedOptions settings) {
        int slots = timeline.slots();
        if (settings.startFrame > slots - RunSelection.FEWEST_DUMPS) {
            throw new InvalidInputException(
                    "start_frame",
                    "start_frame is " + settings.startFrame + ", but with " + slots + " dumps it can be at most "
                            + (slots - RunSelection.FEWEST_DUMPS) + ".");
        }
        int longest = (slots - settings.startFrame) / 2;
        int asked = settings.lags.isEmpty() ? 1 : settings.lags.get(settings.lags.size() - 1);
        if (asked > longest) {
            throw new InvalidInputException(
                    "lags",
                    "lags has " + asked + ", but a filter spans two lags, so " + (slots - settings.startFrame)
                            + " dumps allow at most " + longest + ". Leave it out, or record a longer run.");
        }

        IntStream added =
                settings.lags.size() < FEWEST_LAGS_TO_FIT ? defaults(timeline, settings.startFrame) : IntStream.of(1);
        int[] lags = IntStream.concat(added, settings.lags.stream().mapToInt(Integer::intValue))
                .distinct()
                .sorted()
                .toArray();
        return new AllanFilter(timeline, lags, settings.scheme, settings.startFrame);
    }

    /** The same, with both ends of each limit and the default lags between them, as far as the run allows. */
    public AllanFilter covering(List<VarianceLimit> limits, double stepS) {
        int longest = (timeline.slots() - startFrame) / 2;
        Set<Integer> added = new HashSet<>();
        for (VarianceLimit limit : limits) {
            LongStream.concat(
                            LongStream.of(limit.first(stepS), limit.last(stepS)),
                            defaults(timeline, startFrame).asLongStream())
                    .filter(lag -> lag >= 1 && lag <= longest && limit.covers(lag, stepS))
                    .forEach(lag -> added.add((int) lag));
        }
        Arrays.stream(lags).forEach(added::remove);
        int[] all = IntStream.concat(Arrays.stream(lags), added.stream().mapToInt(Integer::intValue))
                .sorted()
                .toArray();
        return new AllanFilter(timeline, all, scheme, startFrame, Set.copyOf(added));
    }

    /** The values with NaN at each lag that is not to be fitted. */
    public double[] fitted(double[] byLag) {
        return NumberArrays.of(byLag.length, i -> unfitted.contains(lags[i]) ? Double.NaN : byLag[i]);
    }

    /** The same filters on another series of the same run. */
    public AllanFilter on(DumpCoverage other) {
        return new AllanFilter(other, lags, scheme, startFrame, unfitted);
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

    private static IntStream defaults(DumpCoverage timeline, int startFrame) {
        int reach = Math.min(
                (timeline.slots() - startFrame) / 3, timeline.longestStretch().size() * 2 / 5);
        return logSpaced(Math.max(1, reach));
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
