package org.allanplanner.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/** Runs as arrays of [dump][channel], one dump a second, which a test can spoil as it likes. */
final class Grids {
    private Grids() {}

    /** White noise of 1 % on a sloping bandpass, with a common random walk and one of each channel's own. */
    static double[][] drifting(int dumps, int channels, long seed) {
        Random random = new Random(seed);
        double[][] grid = new double[dumps][channels];
        double[] own = new double[channels];
        double common = 0;
        for (double[] dump : grid) {
            common += 0.002 * random.nextGaussian();
            for (int channel = 0; channel < channels; channel++) {
                own[channel] += 0.001 * random.nextGaussian();
                dump[channel] = (100 + 7 * channel) * (1 + common + own[channel] + 0.01 * random.nextGaussian());
            }
        }
        return grid;
    }

    static double[][] of(Run run) {
        double[][] grid = new double[run.info().slots()][run.info().channels()];
        for (int slot = 0; slot < grid.length; slot++) {
            run.read(new Block(slot, 1, 0, grid[slot].length), grid[slot]);
        }
        return grid;
    }

    static Run run(double[][] grid) {
        return run(grid, grid.length);
    }

    /** A run whose time stamps give fewer dumps than the grid has slots. */
    static Run run(double[][] grid, int dumps) {
        return new ArrayRun(
                new RunInfo("test", dumps, grid.length, grid[0].length, 1, null, null, List.of(), List.of()),
                Arrays.stream(grid).flatMapToDouble(Arrays::stream).toArray());
    }

    static void blank(double[][] grid, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            Arrays.fill(grid[slot], Double.NaN);
        }
    }

    static double[] numbers(JsonNode document, String pointer) {
        return document.requiredAt(pointer)
                .valueStream()
                .mapToDouble(item -> item.isNumber() ? item.doubleValue() : Double.NaN)
                .toArray();
    }

    static List<String> codes(Analysis analysis) {
        return analysis.warnings().stream().map(Warning::code).toList();
    }
}
