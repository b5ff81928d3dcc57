package org.allanplanner.engine.replay;

/** The running sums of one series, and the running counts of its values, which may have holes. */
final class CountedSums {
    final double[] sums;
    final int[] counts;

    CountedSums(int slots) {
        sums = new double[slots + 1];
        counts = new int[slots + 1];
    }

    /** Sets the value of a slot, or NaN for none. Slots must be set in order. */
    void set(int slot, double value) {
        boolean present = !Double.isNaN(value);
        sums[slot + 1] = sums[slot] + (present ? value : 0);
        counts[slot + 1] = counts[slot] + (present ? 1 : 0);
    }
}
