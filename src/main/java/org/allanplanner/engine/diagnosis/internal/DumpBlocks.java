package org.allanplanner.engine.diagnosis.internal;

import java.util.function.IntToDoubleFunction;

/**
 * A series in means over blocks of dumps.
 *
 * @param size the dumps in one block
 * @param means NaN for a block that lacks more than a quarter of its dumps
 */
record DumpBlocks(int size, int length, IntToDoubleFunction means) {
    double mean(int block) {
        return means.applyAsDouble(block);
    }

    DumpBlocks coarser(int factor) {
        double[] coarse = new double[length / factor];
        for (int block = 0; block < coarse.length; block++) {
            double sum = 0;
            int count = 0;
            for (int i = block * factor; i < (block + 1) * factor; i++) {
                double value = mean(i);
                if (!Double.isNaN(value)) {
                    sum += value;
                    count++;
                }
            }
            coarse[block] = 4 * count >= 3 * factor ? sum / count : Double.NaN;
        }
        return new DumpBlocks(size * factor, coarse.length, block -> coarse[block]);
    }
}
