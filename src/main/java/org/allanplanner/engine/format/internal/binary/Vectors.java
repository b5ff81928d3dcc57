package org.allanplanner.engine.format.internal.binary;

import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.run.Block;

/** Small arrays, such as time stamps and frequencies, that are read whole. */
final class Vectors {
    private Vectors() {}

    /** The first channel of every dump. */
    static double[] read(Matrix matrix) {
        return head(matrix, 0, matrix.dumps());
    }

    /** One channel of the first dumps, or of all if there are fewer. */
    static double[] head(Matrix matrix, int channel, int dumps) {
        double[] values = new double[Math.min(dumps, matrix.dumps())];
        if (values.length > 0) {
            matrix.read(new Block(0, values.length, channel, 1), values, 0);
        }
        return values;
    }
}
