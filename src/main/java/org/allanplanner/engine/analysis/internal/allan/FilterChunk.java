package org.allanplanner.engine.analysis.internal.allan;

/** One thread's buffers for a chunk of filter positions. */
final class FilterChunk {
    final FilterWindows windows;
    /** The filtered subband mean. */
    final double[] mean;
    /** The sum of z² over the channels so far. */
    final double[] power;
    /** The channels so far in which the position does not count. */
    final int[] absent;

    double meanSum;
    double meanSquares;

    FilterChunk(AllanFilter filter) {
        windows = new FilterWindows(filter);
        mean = new double[filter.chunk()];
        power = new double[filter.chunk()];
        absent = new int[filter.chunk()];
    }

    void moveTo(int lag, int first) {
        windows.moveTo(lag, first);
        meanSum = 0;
        meanSquares = 0;
    }

    /** Adds the filtered mean to its two sums, from one position to the chunk's end. */
    void sumMeanFrom(int first) {
        double sum = 0;
        double squares = 0;
        for (int j = first; j < windows.count; j++) {
            sum += mean[j];
            squares += mean[j] * mean[j];
        }
        meanSum += sum;
        meanSquares += squares;
    }
}
