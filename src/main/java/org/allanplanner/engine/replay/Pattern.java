package org.allanplanner.engine.replay;

import java.util.List;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Timeline;

/**
 * One unit of switching in whole dumps: source minus reference, as a weighted sum of means.
 *
 * @param phase the phase length
 * @param span the dumps from the start of the first mean to the end of the last
 */
record Pattern(int phase, int span, List<Mean> means) {
    record Mean(double weight, int start, int length) {}

    /** R-S, the pair of Eq. 25. */
    static Pattern pair(int phase, int dead) {
        return new Pattern(phase, 2 * phase + dead, List.of(new Mean(-1, 0, phase), new Mean(1, phase + dead, phase)));
    }

    /** R-S-S-R, as the telescope runs it. */
    static Pattern cycle(int phase, int dead) {
        return new Pattern(
                phase,
                4 * phase + 2 * dead,
                List.of(
                        new Mean(-0.5, 0, phase),
                        new Mean(1, phase + dead, 2 * phase),
                        new Mean(-0.5, 3 * phase + 2 * dead, phase)));
    }

    /** The radiometric variance, in units of the variance of one dump. */
    double white() {
        return means.stream()
                .mapToDouble(mean -> mean.weight * mean.weight / mean.length)
                .sum();
    }

    /** The variance that the model's drift adds, in the same units. */
    double drift(Stability stability, double dumpTime) {
        double dump = dumpTime / stability.allanTime();
        Timeline timeline = Timeline.empty();
        for (Mean mean : means) {
            timeline = timeline.plus(mean.weight, mean.start * dump, mean.length * dump);
        }
        return 2 * dump * Drift.of(stability.alpha()).variance(timeline);
    }

    /** The rms over that of an ideal instrument in the same time, from a variance in those units. */
    double noiseVsIdeal(double variance) {
        return Math.sqrt(variance * span / 4);
    }
}
