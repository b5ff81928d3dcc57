package org.allanplanner.engine.format.internal.opening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.run.Block;

/**
 * Counts the dead channels and blank dumps of a small run, for a look before the analysis. The analysis counts them
 * again, in runs of any size and within the ranges that it is given.
 */
final class BlankCount {
    private static final long MOST_VALUES = 1L << 24;
    private static final int MOST_CHANNELS = 1 << 18;
    private static final int BLOCK_VALUES = 1 << 16;

    private final double[] least;
    private final double[] most;
    private final int[] present;
    private int blankDumps;

    private BlankCount(int channels) {
        least = new double[channels];
        most = new double[channels];
        present = new int[channels];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    static void note(DumpMatrix values, Reading reading) {
        int channels = values.channels();
        if ((long) values.dumps() * channels > MOST_VALUES || channels > MOST_CHANNELS || values.dumps() < 2) {
            return;
        }
        BlankCount count = new BlankCount(channels);
        int rows = Math.max(1, BLOCK_VALUES / channels);
        double[] block = new double[rows * channels];
        for (int first = 0; first < values.dumps(); first += rows) {
            int dumps = Math.min(rows, values.dumps() - first);
            values.read(new Block(first, dumps, 0, channels), block, 0);
            for (int dump = 0; dump < dumps; dump++) {
                count.add(block, dump * channels);
            }
        }
        int filled = values.dumps() - count.blankDumps;
        long dead = IntStream.range(0, channels)
                .filter(c -> count.least[c] >= count.most[c] || 2L * count.present[c] < filled)
                .count();
        if (dead > 0) {
            reading.found("Dead channels", dead + ", constant or mostly missing; left out");
        }
        if (count.blankDumps > 0) {
            reading.found("Blank dumps", count.blankDumps + "; kept as gaps");
        }
    }

    private void add(double[] block, int from) {
        boolean blank = true;
        for (int c = 0; c < present.length; c++) {
            double value = block[from + c];
            if (!Double.isNaN(value)) {
                blank = false;
                present[c]++;
                least[c] = Math.min(least[c], value);
                most[c] = Math.max(most[c], value);
            }
        }
        blankDumps += blank ? 1 : 0;
    }
}
