package org.allanplanner.engine.format.internal.text;

import java.util.Set;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;

/** Finds the number, such as -9999, that a logger writes where it has no value. It must lie far below all others. */
final class FillValue {
    private static final double HIGHEST = -999;
    private static final Set<Double> USUAL =
            Set.of(HIGHEST, -999.9, -999.99, -999.999, -9999.0, -9999.9, -9999.99, -99999.0, -999999.0);

    private double fill = Double.NaN;
    private long count;
    private double leastOther = Double.POSITIVE_INFINITY;

    void meet(double value) {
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

    /** The values that were met, with the fill value, if there is one, as missing data. */
    Matrix blanked(Matrix values, Reading reading) {
        if (count == 0 || leastOther < fill / 2) {
            return values;
        }
        reading.warn(
                "fill_value",
                Messages.number(fill) + " lies far below all other values, and is taken as missing data in "
                        + Messages.count(count, "cell") + ". Check that the logger means that.");
        return values.scaled(1, 0, fill);
    }
}
