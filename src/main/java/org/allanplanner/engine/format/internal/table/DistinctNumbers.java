package org.allanplanner.engine.format.internal.table;

import java.util.Arrays;

/** The distinct numbers among very many, in rising order, at eight bytes each. */
final class DistinctNumbers {
    private double[] numbers = new double[64];
    private int sorted;
    private int count;

    void add(double number) {
        if (Arrays.binarySearch(numbers, 0, sorted, number) >= 0) {
            return;
        }
        if (count == numbers.length && size() > numbers.length / 2) {
            numbers = Arrays.copyOf(numbers, 2 * numbers.length);
        }
        numbers[count++] = number;
    }

    /** No more than {@link #size}, but known at once. */
    int atLeast() {
        return sorted;
    }

    int size() {
        if (sorted < count) {
            Arrays.sort(numbers, 0, count);
            sorted = 1;
            for (int at = 1; at < count; at++) {
                if (Double.compare(numbers[at], numbers[sorted - 1]) != 0) {
                    numbers[sorted++] = numbers[at];
                }
            }
            count = sorted;
        }
        return sorted;
    }

    /** The place of a number, or a negative one if it was never added. */
    int indexOf(double number) {
        return Arrays.binarySearch(numbers, 0, size(), number);
    }

    double[] toArray() {
        return Arrays.copyOf(numbers, size());
    }
}
