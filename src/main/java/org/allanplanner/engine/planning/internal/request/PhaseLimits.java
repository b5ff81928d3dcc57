package org.allanplanner.engine.planning.internal.request;

import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.units.Quantity;

/**
 * What the hardware allows of a phase.
 *
 * @param least at least one dump
 * @param most may be infinite
 * @param dump 0 if phases need not be whole dumps
 * @param leastReference the least time on a map's reference, which the telescope's top speed does not raise
 */
public record PhaseLimits(double least, double most, double dump, double leastReference) {
    public static final PhaseLimits NONE = new PhaseLimits(0, Double.POSITIVE_INFINITY, 0);

    /** Keeps 0.3 s at three dumps of 0.1 s, though the quotient is 2.9999999999999996. */
    public static final double SLACK = 1e-9;

    public PhaseLimits(double least, double most, double dump) {
        this(least, most, dump, least);
    }

    static PhaseLimits read(RequestReader in) {
        double least = in.number(PlanFields.MIN_PHASE, 0);
        double most = in.number(PlanFields.MAX_PHASE, Double.POSITIVE_INFINITY);
        double dump = in.number(PlanFields.DUMP_TIME, 0);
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

    /** These limits for a map whose points pass in no less than this time. */
    PhaseLimits atTopSpeed(double shortest, DocumentReader fields) {
        PhaseLimits limits = new PhaseLimits(Math.max(least, shortest), most, dump, least);
        if (shortest > least && (dump == 0 ? shortest > most : limits.fewestDumps() > limits.mostDumps())) {
            fields.refuse(
                    "max_phase_s",
                    "at `map.max_speed_arcsec_s` a point takes " + Quantity.TIME.format(shortest)
                            + ". Allow a longer phase, or set the points closer");
        }
        return limits;
    }

    /** The limits of the time on a map's reference. */
    public PhaseLimits ofReference() {
        return new PhaseLimits(leastReference, Double.POSITIVE_INFINITY, dump);
    }

    public double clamp(double phase) {
        return Math.max(least, Math.min(most, phase));
    }

    /** Limits that allow only the phase that the user insists on, in whole dumps. */
    PhaseLimits only(double phase) {
        double kept = new PhaseLimits(0, Double.POSITIVE_INFINITY, dump).round(phase);
        return new PhaseLimits(kept, kept, dump, Math.min(leastReference, phase));
    }

    /** The nearest phase that the hardware can do. */
    public double round(double phase) {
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
