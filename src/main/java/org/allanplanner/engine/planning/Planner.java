package org.allanplanner.engine.planning;

import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.jspecify.annotations.Nullable;

/** Plans observations. It keeps no state, so any number of threads may call it. */
public final class Planner {
    private Planner() {}

    /**
     * The best timing for a request, and its noise.
     *
     * @throws InvalidInputException if averaging leads to an Allan time too extreme to compute with
     */
    public static Plan plan(PlanRequest request) {
        return new Plan(request, forOtherUse(request));
    }

    /** The noise of a plan against its phase length, the paper's Figs. 10–13 with the plan on them, and more by mode. */
    public static Curves curves(Plan plan) {
        return new Curves(plan);
    }

    private static @Nullable Plan forOtherUse(PlanRequest request) {
        CheckedRequest inputs = request.inputs();
        // A request holds the differential stability of one use only, and a frequency switch sees no continuum.
        if (inputs.use() == null
                || inputs.other() == null
                || inputs.differential() != null
                || request.mode() == Mode.FREQUENCY_SWITCH) {
            return null;
        }
        try {
            return new Plan(
                    request.with("use", DocumentReader.spelling(inputs.use().other())), null);
        } catch (InvalidInputException e) {
            return null; // The other stability lacks what this request needs, such as a bandwidth.
        }
    }
}
