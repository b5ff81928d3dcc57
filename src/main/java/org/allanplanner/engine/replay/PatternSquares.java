package org.allanplanner.engine.replay;

import java.util.List;

/** The squares of one pattern's result over a run, gathered in batches of time so that their scatter gives an error. */
final class PatternSquares {
    private static final int BATCHES = 64;
    private static final int SPANS_PER_WINDOW = 3;

    private final SwitchPattern pattern;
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
    PatternSquares(SwitchPattern pattern, List<int[]> stretches, int step) {
        this.pattern = pattern;
        this.stretches = stretches;
        this.step = step;
        offsets = stretches.stream().mapToInt(this::offsetsIn).sum();
        squares = new double[Math.min(BATCHES, offsets)];
        counts = new long[squares.length];
    }

    /** A tally of the same pattern and offsets with nothing counted. */
    PatternSquares blank() {
        return new PatternSquares(pattern, stretches, step);
    }

    SwitchPattern pattern() {
        return pattern;
    }

    /** Slides the pattern along one series. An offset counts if each of its means has half of its values. */
    void add(CountedSums series) {
        SwitchPattern.Mean[] means = pattern.means().toArray(SwitchPattern.Mean[]::new);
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

    /**
     * The relative error of the mean square that Gaussian noise of these kinds would give. Drift stays alike for about
     * two thirds of a span, and radiometric noise for about two thirds of a phase.
     *
     * @param shared the share of the variance that all channels have in common
     * @param drift the share of the variance that is drift
     */
    double gaussianError(double shared, double drift) {
        double slow = Math.pow(Math.min(shared, drift), 2);
        double length = 1.5 * offsets * step;
        double fast = shared * shared - slow;
        return Math.sqrt(2 * (slow / (1 + length / pattern.span()) + fast / (1 + length / pattern.phase())));
    }

    /** The relative error of the mean square, from its scatter in sliding windows of several spans each. */
    double relativeError() {
        int batches = squares.length;
        double spans = (double) offsets * step / pattern.span();
        int window = Math.min(batches / 2, (int) Math.ceil(SPANS_PER_WINDOW * batches / spans));
        double mean = meanSquare();
        double scatter = 0;
        for (int first = 0; first < batches; first++) {
            double excess = 0;
            for (int batch = first; batch < first + window; batch++) {
                excess += squares[batch % batches] - mean * counts[batch % batches];
            }
            scatter += excess * excess;
        }
        return window == 0 ? 1 : Math.sqrt(scatter * batches / (window * (batches - window))) / (mean * count());
    }

    private void addOffset(CountedSums series, SwitchPattern.Mean[] means, int offset, int batch) {
        double result = 0;
        double variance = 0;
        for (SwitchPattern.Mean mean : means) {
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
