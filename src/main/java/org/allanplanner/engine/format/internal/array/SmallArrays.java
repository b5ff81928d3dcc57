package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.run.Block;

/** Small arrays, such as time stamps and frequencies, that are read whole. */
public final class SmallArrays {
    private SmallArrays() {}

    /** The first channel of every dump. */
    public static double[] read(DumpMatrix matrix) {
        return head(matrix, 0, matrix.dumps());
    }

    /** Numbers as the texts by which the user selects them. */
    public static IntFunction<String> texts(double[] values) {
        return i -> values[i] == (int) values[i] ? Integer.toString((int) values[i]) : ReaderMessages.number(values[i]);
    }

    /** The items at these places. */
    static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /** One channel of the first dumps, or of all if there are fewer. */
    public static double[] head(DumpMatrix matrix, int channel, int dumps) {
        double[] values = new double[Math.min(dumps, matrix.dumps())];
        if (values.length > 0) {
            matrix.read(new Block(0, values.length, channel, 1), values, 0);
        }
        return values;
    }
}
