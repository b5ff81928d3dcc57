package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.Spectra.Tile;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/**
 * The pictures that run across the channels (Figs. 1, 3 and 6), in one normalisation. Where several channels share a
 * cell it shows the most extreme of them, never their mean, so that one bad channel stays visible.
 */
final class Maps {
    private static final int MOST_CELLS = 512;
    private static final int MOST_ROWS = 160;

    private final Signal signal;
    private final Filter filter;
    private final boolean spectroscopic;
    private final int cells;
    /** The first slot of each row of the waterfall, and the end of the last. */
    private final int[] rowStart;
    /** The two stretches whose difference is the baseline. */
    private final Range earlier;

    private final Range later;
    private final double[][] waterfall;
    private final double[][] variance;
    private final double[] worstScore;
    private final int[] worstColumn;
    private final double[] least;
    private final double[] most;
    private int band = -1;
    private double[] rowMean = {};
    private double commonStep;

    Maps(Signal signal, Filter filter, boolean spectroscopic) {
        this.signal = signal;
        this.filter = filter;
        this.spectroscopic = spectroscopic;
        cells = cells(signal.columns());
        int slots = signal.timeline().slots();
        int rows = Math.min(MOST_ROWS, slots);
        rowStart = IntStream.rangeClosed(0, rows)
                .map(row -> (int) ((long) row * slots / rows))
                .toArray();
        Range stretch = signal.timeline().longestStretch();
        int middle = stretch.first() + stretch.size() / 2;
        int lag = Math.min(middle - stretch.first(), filter.lags()[filter.lags().length - 1]);
        earlier = new Range(middle - lag, middle);
        later = new Range(middle, middle + lag);
        waterfall = unknown(rows);
        variance = unknown(filter.lags().length);
        worstScore = Numbers.unknown(cells);
        worstColumn = new int[cells];
        Arrays.fill(worstColumn, -1);
        least = Numbers.unknown(cells);
        most = Numbers.unknown(cells);
    }

    static int cells(Columns columns) {
        return Math.min(MOST_CELLS, columns.size());
    }

    /** The first column of a cell; or, for the cell after the last, the number of columns. */
    static int firstColumn(Columns columns, int cell) {
        int cells = cells(columns);
        return (int) (((long) cell * columns.size() + cells - 1) / cells);
    }

    void add(Tile tile) {
        if (tile.band() != band) {
            band = tile.band();
            rowMean = Numbers.of(waterfall.length, row -> common(rowStart[row], rowStart[row + 1]));
            commonStep = common(later.first(), later.end()) - common(earlier.first(), earlier.end());
        }
        int lanes = tile.groups().get(0).lanes;
        for (int i = 0; i < tile.columns().length; i++) {
            int cell =
                    (int) ((long) tile.columns()[i] * cells / signal.columns().size());
            Group group = tile.groups().get(i / lanes);
            int lane = i % lanes;
            for (int row = 0; row < waterfall.length; row++) {
                double value = mean(group, lane, rowStart[row], rowStart[row + 1]) + rowMean[row];
                if (Math.abs(value) > Math.abs(waterfall[row][cell]) || Double.isNaN(waterfall[row][cell])) {
                    waterfall[row][cell] = value;
                }
            }
            for (int lag = 0; lag < variance.length; lag++) {
                keepLarger(variance[lag], cell, tile.moments()[lag].variance(i, spectroscopic, filter.lags()[lag]));
            }
            if (keepLarger(worstScore, cell, tile.scores()[spectroscopic ? 1 : 0][i])) {
                worstColumn[cell] = tile.columns()[i];
            }
            double difference = mean(group, lane, later.first(), later.end())
                    - mean(group, lane, earlier.first(), earlier.end())
                    + commonStep;
            keepLarger(most, cell, difference);
            if (difference < least[cell] || Double.isNaN(least[cell])) {
                least[cell] = difference;
            }
        }
    }

    /**
     * The pictures.
     *
     * @param drift gives Eq. 15 for a lag in seconds and a variance; null if the radiometric noise is not known
     */
    ObjectNode toJson(double startS, @Nullable DoubleBinaryOperator drift) {
        double step = signal.stepS();
        double[] lags = Numbers.of(variance.length, lag -> filter.lags()[lag] * step);
        ObjectNode json = Json.object();
        ObjectNode fall = json.putObject("waterfall");
        fall.set(
                "time_s",
                Numbers.write(waterfall.length, row -> startS + step * (rowStart[row] + rowStart[row + 1] - 1) / 2));
        fall.set("values", Numbers.rounded(waterfall));
        ObjectNode map = json.putObject("variance_map");
        map.set("lag_s", Json.array(lags));
        map.set("values", Numbers.rounded(variance));
        var worst = map.putArray("worst_channel");
        for (int column : worstColumn) {
            worst.add(column < 0 ? null : (Integer) signal.columns().firstChannel(column));
        }
        if (drift != null) {
            double[][] relative = new double[lags.length][];
            Arrays.setAll(
                    relative, lag -> Numbers.of(cells, cell -> drift.applyAsDouble(lags[lag], variance[lag][cell])));
            ObjectNode driftMap = json.putObject("drift_map");
            driftMap.set("lag_s", Json.array(lags));
            driftMap.set("values", Numbers.rounded(relative));
        }
        ObjectNode difference = json.putObject("difference").put("lag_s", later.size() * step);
        difference.set("min", Numbers.rounded(least));
        difference.set("max", Numbers.rounded(most));
        return json;
    }

    /** What the total-power normalisation adds to every channel of the subband, in the mean over some slots. */
    private double common(int from, int to) {
        return spectroscopic ? 0 : PreparedRun.meanOfPresent(signal.bandMeans()[band], from, to);
    }

    private double mean(Group group, int lane, int from, int to) {
        return group.sum(lane, from, to) / (signal.timeline().dumps(from, to) - group.holes(lane, from, to));
    }

    private double[][] unknown(int rows) {
        double[][] values = new double[rows][];
        Arrays.setAll(values, row -> Numbers.unknown(cells));
        return values;
    }

    private static boolean keepLarger(double[] values, int cell, double value) {
        boolean larger = value > values[cell] || Double.isNaN(values[cell]);
        if (larger) {
            values[cell] = value;
        }
        return larger;
    }
}
