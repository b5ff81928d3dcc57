package org.allanplanner.engine.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;

/** The warnings of an analysis that bear on a plan, the gravest first, in words for someone who has not seen the run. */
public enum Caveat {
    NOT_STEADY("The two halves of the stability run disagree, so the receiver was not steady and may be noisier than"
            + " planned. Measure it again once it has settled."),
    BANDWIDTH_MISMATCH("The stability run's fluctuation bandwidth is far from its channel width, so every rms is"
            + " suspect. Check the exposure and zero level of that analysis."),
    BASELINE_AVERAGE("The stability comes from the baseline average, which is blind to drift that all channels share."
            + " For continuum work, analyse the run again with the grand average."),
    LEVEL_JUMP("The level jumped during the stability run, and the jump counts as drift. If such jumps are rare,"
            + " analyse the run again without it."),
    SPIKES("The stability run has spikes, which count as radiometric noise. If the observation will be cleaned of"
            + " them, analyse the run again without them."),
    PERIODIC_DISTURBANCE("The stability run has a periodic disturbance. Avoid a cycle that lasts a whole number of its"
            + " periods, where it never averages down."),
    LOW_PASS_FILTER("The detector of the stability run is filtered, which damps the signal as it damps the noise. Keep"
            + " phases and dead times well above the filter's time constant."),
    UNSTABLE_CHANNELS("Some channels of the stability run are far noisier than the rest, and the plan is for their"
            + " average. Check that your line avoids them."),
    STANDING_WAVE("A ripple across the band drifted during the stability run. Expect it in the baseline, where it can"
            + " pass for a broad line."),
    SHARED_FAST_NOISE("The channels of the stability run share part of their fast noise, which binning does not lower."
            + " Do not count on a wider bin than the run measured."),
    STEADY_TREND("The stability run has a steady trend, as from warming up, which counts as drift. A settled receiver"
            + " may do better than planned."),
    POOR_FIT("The fitted curve misses some points of the stability run, so the noise may lie well outside its range."
            + " Check the plan with a replay of that run.");

    /** The code of the note that stands in for terms whose summary was edited. */
    public static final String TERMS_DROPPED = "terms_dropped";

    private final String message;

    Caveat(String message) {
        this.message = message;
    }

    /** The caveat for an analysis's warning of this code, if it bears on a plan. */
    public static Optional<Caveat> of(String code) {
        return Arrays.stream(values())
                .filter(caveat -> caveat.code().equals(code))
                .findFirst();
    }

    /** The note for terms that no longer belong, since these fields were edited. */
    public static Warning termsDropped(List<String> edited) {
        return new Warning(
                TERMS_DROPPED,
                "The measured curve is not used, since `" + String.join("` and `", edited)
                        + (edited.size() == 1 ? "` differs" : "` differ")
                        + " from what the analysis found. The plan follows the values as given; restore them to plan on the curve.");
    }

    public String code() {
        return DocumentReader.spelling(this);
    }

    public Warning warning() {
        return new Warning(code(), message);
    }
}
