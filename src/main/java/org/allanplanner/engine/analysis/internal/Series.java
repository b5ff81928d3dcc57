package org.allanplanner.engine.analysis.internal;

/** A time series that can be summed over the two halves of the Allan filter (Eq. 3). A missing value adds nothing. */
interface Series {
    /** Fills the two halves' sums for {@code count} positions of the filter, starting at {@code from}. */
    void halves(int lag, int from, int count, double[] earlier, double[] later);

    /** Sums from running sums, which stand at {@code slot * lanes + lane} and start with 0. */
    static Series ofRunningSums(double[] sums, int lanes, int lane) {
        return (lag, from, count, earlier, later) -> {
            int reach = lag * lanes;
            for (int j = 0, at = from * lanes + lane; j < count; j++, at += lanes) {
                double middle = sums[at + reach];
                earlier[j] = middle - sums[at];
                later[j] = sums[at + 2 * reach] - middle;
            }
        };
    }

    /** The running sums of a series, in which NaN counts as 0. */
    static double[] runningSums(double[] values) {
        double[] sums = new double[values.length + 1];
        double sum = 0;
        for (int slot = 0; slot < values.length; slot++) {
            sum += Double.isNaN(values[slot]) ? 0 : values[slot];
            sums[slot + 1] = sum;
        }
        return sums;
    }
}
