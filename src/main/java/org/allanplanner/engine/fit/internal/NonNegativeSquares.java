package org.allanplanner.engine.fit.internal;

/**
 * Least squares with no coefficient below zero, by the active-set method of Lawson and Hanson (1974, chapter 23). It is
 * written out because Commons Math has none.
 */
final class NonNegativeSquares {
    /** Relative to the target's length, a smaller gradient is rounding. */
    private static final double FLAT = 1e-9;

    /** Added to the diagonal, so that columns that are nearly alike stay solvable. */
    private static final double RIDGE = 1e-12;

    private final int size;
    private final double[][] products;
    private final double[] pulls;
    private final double[] solution;
    private final boolean[] free;

    private NonNegativeSquares(double[][] columns, double[] lengths, double[] target) {
        size = columns.length;
        products = new double[size][size];
        pulls = new double[size];
        solution = new double[size];
        free = new boolean[size];
        for (int j = 0; j < size; j++) {
            pulls[j] = dot(columns[j], target) / lengths[j];
            for (int k = 0; k <= j; k++) {
                products[j][k] = dot(columns[j], columns[k]) / (lengths[j] * lengths[k]);
                products[k][j] = products[j][k];
            }
        }
    }

    /** The coefficients from 0 with which the columns come closest to the target. */
    static double[] solve(double[][] columns, double[] target) {
        double[] lengths = new double[columns.length];
        for (int j = 0; j < lengths.length; j++) {
            lengths[j] = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(columns[j], columns[j])));
        }
        double[] solution = new NonNegativeSquares(columns, lengths, target).run(FLAT * Math.sqrt(dot(target, target)));
        for (int j = 0; j < lengths.length; j++) {
            solution[j] /= lengths[j];
        }
        return solution;
    }

    private double[] run(double flat) {
        for (int round = 0; round < 3 * size; round++) {
            int steepest = -1;
            double most = flat;
            for (int j = 0; j < size; j++) {
                double gradient = free[j] ? 0 : pulls[j] - dot(products[j], solution);
                if (gradient > most) {
                    most = gradient;
                    steepest = j;
                }
            }
            if (steepest < 0) {
                break;
            }
            free[steepest] = true;
            boolean blocked = true;
            while (blocked) {
                blocked = moveToward(unconstrained());
            }
        }
        return solution;
    }

    /** Goes as far as no coefficient turns negative. It tells whether one reached zero, which is then held there. */
    private boolean moveToward(double[] goal) {
        double step = 1;
        int blocking = -1;
        for (int j = 0; j < size; j++) {
            if (free[j] && goal[j] < 0 && solution[j] / (solution[j] - goal[j]) <= step) {
                step = solution[j] / (solution[j] - goal[j]);
                blocking = j;
            }
        }
        for (int j = 0; j < size; j++) {
            solution[j] = j == blocking ? 0 : Math.max(0, solution[j] + step * (goal[j] - solution[j]));
            free[j] &= j != blocking;
        }
        return blocking >= 0;
    }

    /** The normal equations of the free columns, by Gauss's elimination. */
    private double[] unconstrained() {
        int[] used = new int[size];
        int count = 0;
        for (int j = 0; j < size; j++) {
            if (free[j]) {
                used[count++] = j;
            }
        }
        double[][] rows = new double[count][count + 1];
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                rows[j][k] = products[used[j]][used[k]] + (j == k ? RIDGE : 0);
            }
            rows[j][count] = pulls[used[j]];
            for (int above = 0; above < j; above++) {
                double factor = rows[j][above] / rows[above][above];
                for (int k = above; k <= count; k++) {
                    rows[j][k] -= factor * rows[above][k];
                }
            }
        }
        double[] goal = new double[size];
        for (int j = count - 1; j >= 0; j--) {
            double rest = rows[j][count];
            for (int k = j + 1; k < count; k++) {
                rest -= rows[j][k] * goal[used[k]];
            }
            goal[used[j]] = rest / rows[j][j];
        }
        return goal;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
