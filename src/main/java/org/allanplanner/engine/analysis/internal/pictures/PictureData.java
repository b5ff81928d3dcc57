package org.allanplanner.engine.analysis.internal.pictures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra.Tile;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.fitting.SpectrumFitting;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.normalisation.RunPreparation;
import org.allanplanner.engine.analysis.internal.normalisation.TotalPowerRun;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.BandMeanValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.ColumnValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.PowerValues;
import org.allanplanner.engine.diagnosis.internal.PowerSpectrum;
import org.allanplanner.engine.run.Run;

/** The data of the pictures, at about the size of a screen whatever the size of the run. */
public final class PictureData implements AllanSpectra.Observer {
    private static final int MOST_TIMES = 1000;

    private final Run run;
    private final RunPreparation preparation;
    private final NormalisedSignal signal;
    private final Workers workers;
    /** Total power, then spectroscopic, as far as the run has them. */
    private final List<ChannelMaps> maps;

    public PictureData(Run run, RunPreparation preparation, AllanFilter filter, Workers workers) {
        this.run = run;
        this.preparation = preparation;
        this.workers = workers;
        signal = preparation.signal();
        int kinds = signal.columns().spectroscopic()
                ? 2
                : Math.min(1, signal.columns().usable() - 1);
        maps = IntStream.range(0, kinds)
                .mapToObj(kind -> new ChannelMaps(signal, filter, kind == 1))
                .toList();
    }

    @Override
    public void observe(Tile tile) {
        workers.run(maps.size(), () -> kind -> maps.get(kind).add(tile));
    }

    public PictureValues values(
            SpectrumFitting.Pair parts, AllanVariances totalPower, double[] bandMean, Progress progress) {
        PowerSpectrum power = PowerSpectrum.of(bandMean, signal.stepS());
        Optional<ColumnValues> columns = maps.isEmpty() ? Optional.empty() : Optional.of(columns());
        return new PictureValues(
                bandMean(bandMean),
                new PowerValues(NumberArrays.rounded(power.frequencyHz()), NumberArrays.rounded(power.power())),
                SamplingComparison.of(signal.alone(bandMean), totalPower, workers, progress),
                columns,
                columns.map(this::bandpass),
                columns.map(known -> maps.get(0).values(preparation.startS(), parts.totalPower())),
                Optional.ofNullable(parts.spectroscopic())
                        .map(part -> maps.get(1).values(preparation.startS(), part)));
    }

    /** The channels of each cell of the maps. */
    private ColumnValues columns() {
        BinnedChannels columns = signal.columns();
        int cells = ChannelMaps.cells(columns);
        int[] first = new int[cells];
        int[] end = new int[cells];
        Arrays.setAll(first, cell -> columns.firstChannel(ChannelMaps.firstColumn(columns, cell)));
        Arrays.setAll(
                end, cell -> columns.firstChannel(ChannelMaps.firstColumn(columns, cell + 1) - 1) + columns.bin());
        double lowest = run.frequency(0).orElse(Double.NaN);
        return new ColumnValues(first, end, lowest, run.frequency(1).orElse(Double.NaN) - lowest);
    }

    /** The mean level of each cell, in the data's own unit. */
    private double[] bandpass(ColumnValues cells) {
        double[] level = preparation.prepared().levels().mean();
        int offset = preparation.prepared().selection().channels().first();
        return NumberArrays.of(
                cells.firstChannel().length,
                cell -> TotalPowerRun.meanOfPresent(
                        level, cells.firstChannel()[cell] - offset, cells.endChannel()[cell] - offset));
    }

    /** The band's mean against time, with the extremes of each stretch so that a spike shows. */
    private BandMeanValues bandMean(double[] series) {
        int count = Math.min(MOST_TIMES, series.length);
        double[] time = new double[count];
        double[][] values = {NumberArrays.unknown(count), NumberArrays.unknown(count), NumberArrays.unknown(count)};
        for (int i = 0; i < count; i++) {
            int from = (int) ((long) i * series.length / count);
            int to = (int) ((i + 1L) * series.length / count);
            time[i] = preparation.startS() + signal.stepS() * (from + to - 1) / 2;
            DoubleSummaryStatistics stretch =
                    Arrays.stream(series, from, to).filter(Double::isFinite).summaryStatistics();
            if (stretch.getCount() > 0) {
                values[0][i] = stretch.getAverage();
                values[1][i] = stretch.getMin();
                values[2][i] = stretch.getMax();
            }
        }
        return new BandMeanValues(time, values[0], values[1], values[2]);
    }
}
