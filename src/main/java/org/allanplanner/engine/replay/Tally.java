package org.allanplanner.engine.replay;

import java.util.List;

/** The squares of one pattern's result over a run, gathered in batches of time so that their scatter gives an error. */
final class Tally {
    private static final int BATCHES = 64;

    private final Pattern pattern;
    private final List<int[]> stretches;
    private final int step;
    private final int offsets;
    private final double[] squares;
    private final long[] counts;
    private double white;

    /**
     * Starts with nothing counted.
     *
     * @param stretches the first slot and the end of each stretch between pauses
     * @param step the slots from one offset of the pattern to the next
     */
    Tally(Pattern pattern, List<int[]> stretches, int step) {
        this.pattern = pattern;
        this.stretches = stretches;
        this.step = step;
        offsets = stretches.stream().mapToInt(this::offsetsIn).sum();
        squares = new double[Math.min(BATCHES, offsets)];
        counts = new long[squares.length];
    }

    /** A tally of the same pattern and offsets with nothing counted. */
    Tally blank() {
        return new Tally(pattern, stretches, step);
    }

    Pattern pattern() {
        return pattern;
    }

    /** Slides the pattern along one series. An offset counts if each of its means has half of its values. */
    void add(RunningSums series) {
        Pattern.Mean[] means = pattern.means().toArray(Pattern.Mean[]::new);
        int done = 0;
        for (int[] stretch : stretches) {
            for (int offset = stretch[0]; offset + pattern.span() <= stretch[1]; offset += step) {
                addOffset(series, means, offset, (int) ((long) done++ * squares.length / offsets));
            }
        }
    }

    boolean isEmpty() {
        return count() == 0;
    }

    double meanSquare() {
        double sum = 0;
        for (double batch : squares) {
            sum += batch;
        }
        return sum / count();
    }

    /** The radiometric variance of the values that were there, in units of the variance of one dump. */
    double white() {
        return white / count();
    }

    /** How many independent results the run holds if they are drift: one in each half span, as in Eq. 9. */
    double independent() {
        return 1 + 2.0 * offsets * step / pattern.span();
    }

    /** The relative error of the mean square, from the scatter of the batches. Those that overlap count as fewer. */
    double relativeError() {
        double mean = meanSquare();
        double scatter = 0;
        for (int batch = 0; batch < squares.length; batch++) {
            double excess = (squares[batch] - mean * counts[batch]) / count();
            scatter += excess * excess;
        }
        double batches = Math.max(2, Math.min(squares.length, independent()));
        return Math.sqrt(scatter * squares.length / (batches - 1)) / mean;
    }

    private void addOffset(RunningSums series, Pattern.Mean[] means, int offset, int batch) {
        double result = 0;
        double variance = 0;
        for (Pattern.Mean mean : means) {
            int from = offset + mean.start();
            int to = from + mean.length();
            int present = series.counts[to] - series.counts[from];
            if (2 * present < mean.length()) {
                return;
            }
            double weight = mean.weight() / present;
            result += weight * (series.sums[to] - series.sums[from]);
            variance += weight * mean.weight();
        }
        squares[batch] += result * result;
        counts[batch]++;
        white += variance;
    }

    private int offsetsIn(int[] stretch) {
        int room = stretch[1] - stretch[0] - pattern.span();
        return room < 0 ? 0 : room / step + 1;
    }

    private long count() {
        long sum = 0;
        for (long batch : counts) {
            sum += batch;
        }
        return sum;
    }
}
