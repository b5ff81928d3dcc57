package org.allanplanner.engine.analysis.internal.pictures;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra.Tile;
import org.allanplanner.engine.analysis.internal.allan.ChannelGroup;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.fitting.FittedSpectrum;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.normalisation.TotalPowerRun;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.DifferenceValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.DriftValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.MapValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.VarianceValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.WaterfallValues;
import org.apache.commons.math3.special.Erf;

/**
 * The pictures that run across the channels (Figs. 1, 3 and 6), in one normalisation. Where several channels share a
 * cell it shows the most extreme of them, never their mean, so that one bad channel stays visible.
 */
final class ChannelMaps {
    private static final int MOST_CELLS = 512;
    private static final int MOST_ROWS = 160;

    /** The share of cells in which radiometric noise alone may pass for drift. A map has some ten thousand. */
    private static final double CHANCE = 1e-5;

    private final NormalisedSignal signal;
    private final AllanFilter filter;
    private final boolean spectroscopic;
    private final int cells;
    /** The first slot of each row of the waterfall, and the end of the last. */
    private final int[] rowStart;
    /** The two stretches whose difference is the baseline. */
    private final IndexRange earlier;

    private final IndexRange later;
    private final double[][] waterfall;
    private final double[][] variance;
    private final double[] worstScore;
    private final int[] worstColumn;
    private final double[] least;
    private final double[] most;
    private int band = -1;
    private double[] rowMean = {};
    private double commonStep;

    ChannelMaps(NormalisedSignal signal, AllanFilter filter, boolean spectroscopic) {
        this.signal = signal;
        this.filter = filter;
        this.spectroscopic = spectroscopic;
        cells = cells(signal.columns());
        int slots = signal.timeline().slots();
        int rows = Math.min(MOST_ROWS, slots);
        rowStart = IntStream.rangeClosed(0, rows)
                .map(row -> (int) ((long) row * slots / rows))
                .toArray();
        IndexRange stretch = signal.timeline().longestStretch();
        int middle = stretch.first() + stretch.size() / 2;
        int lag = Math.min(middle - stretch.first(), filter.lags()[filter.lags().length - 1]);
        earlier = new IndexRange(middle - lag, middle);
        later = new IndexRange(middle, middle + lag);
        waterfall = unknown(rows);
        variance = unknown(filter.lags().length);
        worstScore = NumberArrays.unknown(cells);
        worstColumn = new int[cells];
        Arrays.fill(worstColumn, -1);
        least = NumberArrays.unknown(cells);
        most = NumberArrays.unknown(cells);
    }

    static int cells(BinnedChannels columns) {
        return Math.min(MOST_CELLS, columns.size());
    }

    /** The first column of a cell; or, for the cell after the last, the number of columns. */
    static int firstColumn(BinnedChannels columns, int cell) {
        int cells = cells(columns);
        return (int) (((long) cell * columns.size() + cells - 1) / cells);
    }

    void add(Tile tile) {
        if (tile.band() != band) {
            band = tile.band();
            rowMean = NumberArrays.of(waterfall.length, row -> common(rowStart[row], rowStart[row + 1]));
            commonStep = common(later.first(), later.end()) - common(earlier.first(), earlier.end());
        }
        int lanes = tile.groups().get(0).lanes;
        for (int i = 0; i < tile.columns().length; i++) {
            int cell =
                    (int) ((long) tile.columns()[i] * cells / signal.columns().size());
            ChannelGroup group = tile.groups().get(i / lanes);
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
     * @param part the spectrum of all channels, whose fit gives the radiometric noise
     */
    MapValues values(double startS, FittedSpectrum part) {
        double step = signal.stepS();
        double[] lags = NumberArrays.of(variance.length, lag -> filter.lags()[lag] * step);
        double[] times =
                NumberArrays.of(waterfall.length, row -> startS + step * (rowStart[row] + rowStart[row + 1] - 1) / 2);
        int[] worst = Arrays.stream(worstColumn)
                .map(column -> column < 0 ? -1 : signal.columns().firstChannel(column))
                .toArray();
        return new MapValues(
                new WaterfallValues(times, NumberArrays.rounded(waterfall)),
                new VarianceValues(lags, NumberArrays.rounded(variance), worst),
                Optional.ofNullable(part.normalisedDrift()).map(drift -> driftMap(lags, drift, part)),
                new DifferenceValues(later.size() * step, NumberArrays.rounded(least), NumberArrays.rounded(most)));
    }

    private DriftValues driftMap(double[] lags, DoubleBinaryOperator drift, FittedSpectrum part) {
        double[][] relative = new double[lags.length][];
        Arrays.setAll(
                relative, lag -> NumberArrays.of(cells, cell -> drift.applyAsDouble(lags[lag], variance[lag][cell])));
        double[] chance = NumberArrays.of(
                lags.length,
                lag -> drift.applyAsDouble(
                        lags[lag], part.fit().radiometric(lags[lag]) * reachOfChance(filter.lags()[lag])));
        return new DriftValues(lags, NumberArrays.rounded(relative), NumberArrays.rounded(chance));
    }

    /**
     * The factor by which the variance of white noise in a cell's worst channel exceeds the truth, but for {@link
     * #CHANCE}. With N dumps, a lag L has 3N/2L − 2 degrees of freedom, times 4L²/(4L² + 5), in the overlapping
     * Allan variance; in steps of one lag it has about ⅔(N/L − 1).
     */
    private double reachOfChance(int lag) {
        double stretches = signal.timeline().dumps() / (double) lag;
        double freedom = filter.scheme() == AnalysisOptions.Scheme.SAMPLED
                ? (stretches - 1) * 2 / 3
                : (1.5 * stretches - 2) / (1 + 1.25 / lag / lag);
        double chance = CHANCE * cells / signal.columns().size();
        // Wilson and Hilferty: the cube root of χ²/ν is nearly normal, with the variance 2/9ν.
        double spread = 2 / (9 * Math.max(1, freedom));
        return Math.pow(1 - spread + Math.sqrt(2 * spread) * Erf.erfcInv(2 * chance), 3);
    }

    /** What the total-power normalisation adds to every channel of the subband, in the mean over some slots. */
    private double common(int from, int to) {
        return spectroscopic ? 0 : TotalPowerRun.meanOfPresent(signal.bandMeans()[band], from, to);
    }

    private double mean(ChannelGroup group, int lane, int from, int to) {
        return group.mean(lane, from, to, signal.timeline());
    }

    private double[][] unknown(int rows) {
        double[][] values = new double[rows][];
        Arrays.setAll(values, row -> NumberArrays.unknown(cells));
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
