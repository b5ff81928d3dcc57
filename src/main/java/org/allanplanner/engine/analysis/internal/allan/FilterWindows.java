package org.allanplanner.engine.analysis.internal.allan;

import java.util.Arrays;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.allanplanner.engine.analysis.internal.options.IndexRange;

/**
 * One thread's view of a chunk of filter positions at one lag. Filtered values are kept as L·Z, the later half's sum
 * less the earlier one's, and each half's weight scales the sum of the dumps that it holds up to L dumps. A position
 * counts if it lies between pauses and each half holds at least half of its dumps; otherwise both weights are 0.
 */
public final class FilterWindows {
    final double[] earlierWeight;
    final double[] laterWeight;
    /** Room for the sums of the two halves. */
    final double[] earlier;

    final double[] later;
    int lag;
    int from;
    int count;
    /** How many positions count. */
    int positions;
    /** The sum of both weights over those, which is 2 for each full position and measures its white noise. */
    double weights;

    private final AllanFilter filter;

    FilterWindows(AllanFilter filter) {
        this.filter = filter;
        earlierWeight = new double[filter.chunk()];
        laterWeight = new double[filter.chunk()];
        earlier = new double[filter.chunk()];
        later = new double[filter.chunk()];
        Arrays.fill(earlierWeight, 1);
        Arrays.fill(laterWeight, 1);
    }

    /** Whether half of a filter holds enough dumps. */
    public static boolean enough(int dumps, int lag) {
        return 2L * dumps >= lag;
    }

    void moveTo(int newLag, int first) {
        lag = newLag;
        from = first;
        count = Math.min(filter.chunk(), filter.places(lag) - from);
        if (filter.plain()) {
            positions = count;
            weights = 2.0 * count;
            return;
        }
        positions = 0;
        weights = 0;
        Arrays.fill(earlierWeight, 0);
        Arrays.fill(laterWeight, 0);
        DumpCoverage timeline = filter.timeline();
        for (int index = timeline.stretchAt(from);
                index <= timeline.pauses() && timeline.stretch(index).first() < from + count;
                index++) {
            IndexRange stretch = timeline.stretch(index);
            weigh(Math.max(from, stretch.first()), Math.min(from + count, stretch.end() - 2 * lag + 1));
        }
    }

    /** Whether every weight is 1. */
    boolean plain() {
        return filter.plain();
    }

    private void weigh(int first, int end) {
        boolean sampled = filter.scheme() == Scheme.SAMPLED;
        int start = Math.max(first, filter.startFrame());
        if (sampled) {
            start += Math.floorMod(filter.startFrame() - start, lag);
        }
        DumpCoverage timeline = filter.timeline();
        for (int place = start; place < end; place += sampled ? lag : 1) {
            int before = timeline.dumps(place, place + lag);
            int after = timeline.dumps(place + lag, place + 2 * lag);
            if (enough(before, lag) && enough(after, lag)) {
                earlierWeight[place - from] = (double) lag / before;
                laterWeight[place - from] = (double) lag / after;
                weights += earlierWeight[place - from] + laterWeight[place - from];
                positions++;
            }
        }
    }
}
