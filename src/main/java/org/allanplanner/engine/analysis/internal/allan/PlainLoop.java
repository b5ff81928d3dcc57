package org.allanplanner.engine.analysis.internal.allan;

/**
 * The inner loops, where most of an analysis's time goes: series that lack nothing, at positions that all count. With S
 * the running sum, Eq. 3 times the lag is z(j) = S(j + 2L) − 2·S(j + L) + S(j).
 */
interface PlainLoop {
    /** Filters the running sums of the subband mean, which gives the chunk its m, Σm and Σm². */
    void filterMean(double[] sums, FilterChunk chunk);

    /**
     * Filters two neighbouring channels. It adds their Σz, Σz², Σz·m and the sum of their product to the moments, and
     * their z² to the chunk's power, position by position.
     */
    void addPair(double[] a, double[] b, FilterChunk chunk, FilterMoments out, int channel);
}
