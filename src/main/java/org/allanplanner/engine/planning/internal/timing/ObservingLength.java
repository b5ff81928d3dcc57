package org.allanplanner.engine.planning.internal.timing;

/**
 * How long an observation in whole cycles lasts, without its overheads.
 *
 * @param time in seconds; infinite if the request gives neither a time nor an rms
 * @param idealTime the time in which an ideal instrument reaches the target rms, or 0 if there is no target
 * @param holdsACycle whether a timing counts as worse for taking longer than the observation
 */
public record ObservingLength(double time, double idealTime, boolean holdsACycle) {
    public static final ObservingLength UNLIMITED = new ObservingLength(Double.POSITIVE_INFINITY, 0, false);

    /** The power of the penalty on a cycle that is too long. It is steep enough to act as a wall. */
    private static final int STEEPNESS = 8;

    /** The number of cycles, with their fraction, but at least one. */
    double cycles(Timing timing) {
        return timing.cycleTime() == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(1, (time - timing.closingTime()) / timing.cycleTime());
    }

    /** The variance that a timing counts with. A target takes at least one whole cycle, however quiet that is. */
    double charged(double variance, Timing timing) {
        if (!holdsACycle) {
            return variance;
        }
        double shortest = timing.cycleTime() + timing.closingTime();
        if (idealTime > 0) {
            return Math.max(variance, shortest / idealTime);
        }
        return shortest > time ? variance * Math.pow(shortest / time, STEEPNESS) : variance;
    }
}
