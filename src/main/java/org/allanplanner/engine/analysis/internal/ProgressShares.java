package org.allanplanner.engine.analysis.internal;

import org.allanplanner.engine.run.RunInfo;

/**
 * How the time of an analysis divides, from the run's shape and rough costs in units of one value at one lag.
 *
 * @param prepared the part that has passed after normalising
 * @param filtered the part that has passed after filtering; fits, diagnoses and pictures take the rest
 */
record ProgressShares(double prepared, double filtered) {
    private static final double NORMALISING_A_VALUE = 5;
    private static final double FILTERING_A_VALUE = 45;
    private static final double NORMALISING_A_DUMP = 25;
    private static final double FILTERING_A_DUMP = 130;
    private static final double DIAGNOSING_A_DUMP = 80;
    private static final double FITTING = 1e8;

    static ProgressShares of(RunInfo run) {
        double dumps = run.slots();
        double preparing = dumps * (NORMALISING_A_DUMP + NORMALISING_A_VALUE * run.channels());
        double filtering = dumps * (FILTERING_A_DUMP + FILTERING_A_VALUE * run.channels());
        double rest = dumps * DIAGNOSING_A_DUMP + Math.min(FITTING, filtering / 10);
        double all = preparing + filtering + rest;
        return new ProgressShares(preparing / all, (preparing + filtering) / all);
    }
}
