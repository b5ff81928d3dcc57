package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.Spectra.Tile;
import org.allanplanner.engine.diagnosis.internal.PowerSpectrum;
import org.allanplanner.engine.internal.Json;

/** The data of the pictures, at about the size of a screen whatever the size of the run. */
final class Pictures implements Spectra.Observer {
    private static final int MOST_TIMES = 1000;

    private final Preparation preparation;
    private final Signal signal;
    private final Workers workers;
    /** Total power, then spectroscopic, as far as the run has them. */
    private final List<Maps> maps;

    Pictures(Preparation preparation, Filter filter, Workers workers) {
        this.preparation = preparation;
        this.workers = workers;
        signal = preparation.signal();
        int kinds = signal.columns().spectroscopic()
                ? 2
                : Math.min(1, signal.columns().usable() - 1);
        maps = IntStream.range(0, kinds)
                .mapToObj(kind -> new Maps(signal, filter, kind == 1))
                .toList();
    }

    @Override
    public void observe(Tile tile) {
        workers.run(maps.size(), () -> kind -> maps.get(kind).add(tile));
    }

    ObjectNode toJson(Fits.Pair parts, Curve totalPower, double[] bandMean, Progress progress) {
        ObjectNode json = Json.object();
        json.set("band_mean", bandMean(bandMean));
        PowerSpectrum power = PowerSpectrum.of(bandMean, signal.stepS());
        ObjectNode spectrum = json.putObject("power_spectrum");
        spectrum.set("frequency_hz", Numbers.rounded(power.frequencyHz()));
        spectrum.set("power", Numbers.rounded(power.power()));
        json.set("sampling", Sampling.toJson(signal.alone(bandMean), totalPower, workers, progress));
        if (!maps.isEmpty()) {
            addChannels(json);
            json.set(
                    "total_power",
                    maps.get(0).toJson(preparation.startS(), parts.totalPower().normalisedDrift()));
        }
        Part spectroscopic = parts.spectroscopic();
        if (spectroscopic != null) {
            json.set("spectroscopic", maps.get(1).toJson(preparation.startS(), spectroscopic.normalisedDrift()));
        }
        return json;
    }

    /** The channels of each cell of the maps, and their mean level in the data's own unit. */
    private void addChannels(ObjectNode json) {
        Columns columns = signal.columns();
        int cells = Maps.cells(columns);
        int[] first = new int[cells];
        int[] end = new int[cells];
        Arrays.setAll(first, cell -> columns.firstChannel(Maps.firstColumn(columns, cell)));
        Arrays.setAll(end, cell -> columns.firstChannel(Maps.firstColumn(columns, cell + 1) - 1) + columns.bin());
        ObjectNode group = json.putObject("columns");
        group.set("first_channel", Numbers.write(first));
        group.set("end_channel", Numbers.write(end));
        double[] level = preparation.prepared().levels().mean();
        int offset = preparation.prepared().selection().channels().first();
        json.set(
                "bandpass",
                Numbers.write(
                        cells, cell -> PreparedRun.meanOfPresent(level, first[cell] - offset, end[cell] - offset)));
    }

    /** The band's mean against time, with the extremes of each stretch so that a spike shows. */
    private ObjectNode bandMean(double[] series) {
        int count = Math.min(MOST_TIMES, series.length);
        double[] time = new double[count];
        double[][] values = {Numbers.unknown(count), Numbers.unknown(count), Numbers.unknown(count)};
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
        ObjectNode json = Json.object();
        json.set("time_s", Json.array(time));
        json.set("mean", Json.array(values[0]));
        json.set("min", Json.array(values[1]));
        return json.set("max", Json.array(values[2]));
    }
}
