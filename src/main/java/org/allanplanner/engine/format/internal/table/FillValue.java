package org.allanplanner.engine.format.internal.table;

import java.util.OptionalDouble;
import java.util.Set;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Marks;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.Block;

/** Finds the number, such as -9999, that a logger writes where it has no value. It must lie far below all others. */
final class FillValue {
    private static final double HIGHEST = -999;
    private static final Set<Double> USUAL =
            Set.of(HIGHEST, -999.9, -999.99, -999.999, -9999.0, -9999.9, -9999.99, -99999.0, -999999.0);

    private final double declared;
    private double fill = Double.NaN;
    private long count;
    private double leastOther = Double.POSITIVE_INFINITY;

    /** @param declared the fill value that the file states, or NaN */
    FillValue(double declared) {
        this.declared = declared;
    }

    private void meet(double value) {
        if (value < leastOther) {
            if (value == fill || (count == 0 && value <= HIGHEST && USUAL.contains(value))) {
                fill = value;
                count++;
            } else {
                leastOther = value;
            }
        }
    }

    void meet(double[] values) {
        for (double value : values) {
            meet(value);
        }
    }

    /** The fill value among the values that were met, if there is one. */
    OptionalDouble find(Reading reading) {
        if (Double.isFinite(declared)) {
            return OptionalDouble.of(declared);
        }
        if (count == 0 || leastOther < fill / 2 || !Marks.heeded(reading)) {
            return OptionalDouble.empty();
        }
        reading.warn(
                "fill_value",
                ReaderMessages.number(fill) + " lies far below all other values, and is taken as missing data in "
                        + Words.count(count, "cell") + ". Check that the logger means that.");
        return OptionalDouble.of(fill);
    }

    /** Values with NaN in the place of the fill value. */
    record Blanked(DumpMatrix stored, double fill) implements DumpMatrix {
        @Override
        public int dumps() {
            return stored.dumps();
        }

        @Override
        public int channels() {
            return stored.channels();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            stored.read(block, values, at);
            for (int i = at; i < at + block.size(); i++) {
                values[i] = values[i] == fill ? Double.NaN : values[i];
            }
        }
    }
}
