package org.allanplanner.engine.replay;

import java.util.List;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.TermSum;

/**
 * One unit of switching in whole dumps: source minus reference, as a weighted sum of means.
 *
 * @param phase the phase length
 * @param span the dumps from the start of the first mean to the end of the last
 */
record SwitchPattern(int phase, int span, List<Mean> means) {
    record Mean(double weight, int start, int length) {}

    /** R-S, the pair of Eq. 25. */
    static SwitchPattern pair(int phase, int dead) {
        return new SwitchPattern(
                phase, 2 * phase + dead, List.of(new Mean(-1, 0, phase), new Mean(1, phase + dead, phase)));
    }

    /** R-S-S-R, as the telescope runs it. */
    static SwitchPattern cycle(int phase, int dead) {
        return new SwitchPattern(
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

    /** The variance that a model's drift adds, in units of T_sys²: ¼ ΣΣ c_k c_l G(t_k − t_l) over the edges of the means. */
    double drift(TermSum model, double dumpTime) {
        double sum = 0;
        for (NoiseTerm term : model.drift()) {
            for (Mean one : means) {
                for (Mean other : means) {
                    int gap = one.start - other.start;
                    double edges = term.kernel(gap * dumpTime)
                            + term.kernel((gap + one.length - other.length) * dumpTime)
                            - term.kernel((gap + one.length) * dumpTime)
                            - term.kernel((gap - other.length) * dumpTime);
                    sum += one.weight * other.weight * edges / one.length / other.length;
                }
            }
        }
        return Math.max(0, sum) / (4 * dumpTime * dumpTime);
    }

    /** The rms over that of an ideal instrument in the same time, from a variance in units of that of one dump. */
    double noiseVsIdeal(double variance) {
        return Math.sqrt(variance * span / 4);
    }
}
