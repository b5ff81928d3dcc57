package org.allanplanner.engine.planning;

import java.util.List;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.RunHalves;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.jspecify.annotations.Nullable;

/**
 * One loop of a plan, with the stability that it is timed from.
 *
 * @param kind "differential " for the outer loop, else nothing: messages put it before the stability's name
 */
record PlannedLoop(String kind, Stability stability, AveragedStability receiver, Timing timing) {
    /** The loops of a timing, the inner first. */
    static List<PlannedLoop> of(Solution solution, Timing timing) {
        Stability main = solution.inputs().stability();
        Stability differential = solution.inputs().differential();
        AveragedStability receiver = solution.receiver();
        return differential != null && timing instanceof TwoLoopTiming loops
                ? List.of(
                        new PlannedLoop("", main, receiver, loops.inner()),
                        new PlannedLoop("differential ", differential, receiver.outer(), loops.outer()))
                : List.of(new PlannedLoop("", main, receiver, timing));
    }

    /** The two halves of the stability run, if they disagree at this loop's span. */
    RunHalves.@Nullable Comparison unsteadyHalves() {
        return MeasuredTerms.of(stability)
                .map(MeasuredTerms::halves)
                .map(halves -> halves.at(timing.span()))
                .filter(halves -> !halves.steady())
                .orElse(null);
    }
}
