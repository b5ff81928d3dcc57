package org.allanplanner.engine.analysis.internal.allan;

/**
 * A series as its running sums, which give the full convolution in one step for each position, whatever the lag.
 *
 * @param sums the sum of the slots before {@code s} stands at {@code s}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RunningSums(double[] sums) implements SummableSeries {
    /** Sums a series, in which NaN counts as 0. */
    public static RunningSums of(double[] values) {
        double[] sums = new double[values.length + 1];
        double sum = 0;
        for (int slot = 0; slot < values.length; slot++) {
            sum += Double.isNaN(values[slot]) ? 0 : values[slot];
            sums[slot + 1] = sum;
        }
        return new RunningSums(sums);
    }

    @Override
    public void halves(FilterWindows at) {
        int reach = at.lag;
        for (int j = 0, k = at.from; j < at.count; j++, k++) {
            at.earlier[j] = sums[k + reach] - sums[k];
            at.later[j] = sums[k + 2 * reach] - sums[k + reach];
        }
    }

    @Override
    public void filter(FilterWindows at, double[] filtered) {
        if (!at.plain()) {
            SummableSeries.super.filter(at, filtered);
            return;
        }
        int start = at.from;
        int middle = start + at.lag;
        int end = middle + at.lag;
        for (int j = 0, count = at.count; j < count; j++) {
            filtered[j] = (sums[end + j] - sums[middle + j]) - (sums[middle + j] - sums[start + j]);
        }
    }
}
