package org.allanplanner.engine.planning;

import org.allanplanner.engine.units.Quantity;

/**
 * What the hardware allows of a phase.
 *
 * @param least at least one dump
 * @param most may be infinite
 * @param dump 0 if phases need not be whole dumps
 */
record PhaseLimits(double least, double most, double dump) {
    /** Keeps 0.3 s at three dumps of 0.1 s, though the quotient is 2.9999999999999996. */
    static final double SLACK = 1e-9;

    static PhaseLimits read(Echo in) {
        double least = in.number(RequestFields.MIN_PHASE, 0);
        double most = in.number(RequestFields.MAX_PHASE, Double.POSITIVE_INFINITY);
        double dump = in.number(RequestFields.DUMP_TIME, 0);
        PhaseLimits limits = new PhaseLimits(Math.max(least, dump), most, dump);
        if (least > most) {
            in.fields()
                    .problem(
                            "min_phase_s",
                            "min_phase_s is " + Quantity.TIME.format(least) + ", but it cannot exceed max_phase_s, "
                                    + Quantity.TIME.format(most) + ". Check whether the two are swapped.");
        } else if (dump > 0 && limits.fewestDumps() > limits.mostDumps()) {
            in.fields()
                    .problem(
                            "dump_time_s",
                            "dump_time_s is " + Quantity.TIME.format(dump) + ", but no whole number of dumps lies"
                                    + " between min_phase_s and max_phase_s. Widen those limits.");
        }
        return limits;
    }

    double clamp(double phase) {
        return Math.max(least, Math.min(most, phase));
    }

    /** These limits, widened to hold a phase that the user insists on. */
    PhaseLimits including(double phase) {
        return new PhaseLimits(Math.min(least, phase), Math.max(most, Math.max(phase, dump)), dump);
    }

    /** The nearest phase that the hardware can do. */
    double round(double phase) {
        if (dump == 0) {
            return clamp(phase);
        }
        return dump * Math.max(fewestDumps(), Math.min(mostDumps(), Math.floor(phase / dump + 0.5)));
    }

    private double fewestDumps() {
        return Math.max(1, Math.ceil(least / dump - SLACK));
    }

    private double mostDumps() {
        return Math.floor(most / dump + SLACK);
    }
}
