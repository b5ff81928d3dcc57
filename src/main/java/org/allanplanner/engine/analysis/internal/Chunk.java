package org.allanplanner.engine.analysis.internal;

/**
 * One thread's buffers for a chunk of filter positions.
 *
 * @param mean the filtered subband mean
 * @param power the sum of z² over the channels so far
 * @param absent the channels so far in which the position does not count
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Chunk(Windows windows, double[] mean, double[] power, int[] absent) {
    Chunk(Filter filter) {
        this(new Windows(filter), new double[filter.chunk()], new double[filter.chunk()], new int[filter.chunk()]);
    }
}
