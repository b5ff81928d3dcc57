package org.allanplanner.engine.diagnosis.internal;

import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;

/** The order in which to attend to the warnings of an analysis: the gravest first, and a cause before its effects. */
public final class WarningRanks {
    /** After one of these there are no figures, or they may be far off. */
    private static final List<String> GRAVE = List.of(
            "no_fluctuation",
            "too_few_lags",
            "fit_out_of_range",
            "not_noise",
            "looks_logarithmic",
            "mean_near_zero",
            "zero_level",
            "periodic_disturbance");

    private static final String FILTER = "low_pass_filter";

    /** These rank among the faults, after their possible causes, but put the figures in doubt too. */
    private static final List<String> DOUBTFUL = List.of(FILTER, "run_too_short", "bandwidth_mismatch");

    /** A code that is in no list, such as one of reading the file, stands at the empty text. */
    private static final List<String> FAULTS = List.of(
            "unstable_channels",
            "run_too_short",
            "level_jump",
            "bandwidth_mismatch",
            "upper_limit",
            "standing_wave",
            "not_steady",
            "spikes",
            "steady_trend",
            "outside_fit",
            "shared_fast_noise",
            "",
            "poor_fit");

    /** These explain a result, and find no fault with the run. */
    private static final List<String> NOTES = List.of("allan_time_extrapolated", "lower_limit", "binning_gains_less");

    private static final List<String> ALL =
            Stream.of(GRAVE, FAULTS, NOTES).flatMap(List::stream).toList();

    private WarningRanks() {}

    /** Lower is graver. A filter and jumps rank alike, since only {@link Diagnoses} knows which to cure first. */
    public static int of(String code) {
        return code.equals(FILTER) ? of("level_jump") : ALL.indexOf(ALL.contains(code) ? code : "");
    }

    public static boolean anyGrave(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).anyMatch(code -> GRAVE.contains(code) || DOUBTFUL.contains(code));
    }

    public static boolean isNote(String code) {
        return NOTES.contains(code);
    }
}
