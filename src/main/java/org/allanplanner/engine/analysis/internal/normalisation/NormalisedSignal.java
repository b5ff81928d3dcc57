package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels.Band;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/**
 * Normalised values that are ready to be filtered, with the mean of each subband that Eq. 2 subtracts. A dump that
 * lacks a whole subband counts as blank.
 *
 * @param bandMeans for each subband and slot; NaN in a slot without a dump
 * @param missingValues single values that usable channels lack in dumps that are not blank
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NormalisedSignal(
        Run values, BinnedChannels columns, double[][] bandMeans, DumpCoverage timeline, long missingValues) {
    /** Reads the values once, for the means. */
    static NormalisedSignal of(
            Run values, BinnedChannels columns, boolean hasGaps, Workers workers, Progress progress) {
        int slots = values.info().slots();
        int width = columns.size();
        double[][] means = new double[columns.bands().size()][slots];
        int rows = Math.max(1, Math.min(slots, ChannelLevels.BLOCK_VALUES / width));
        LongAdder missing = new LongAdder();
        ProgressMeter meter = new ProgressMeter(progress, slots);
        workers.run((slots + rows - 1) / rows, () -> {
            double[] buffer = new double[rows * width];
            return task -> {
                int count = Math.min(rows, slots - task * rows);
                values.read(new Block(task * rows, count, 0, width), buffer);
                long lacking = 0;
                for (int row = 0; row < count; row++) {
                    lacking += average(buffer, row * width, columns.bands(), means, task * rows + row);
                }
                missing.add(lacking);
                meter.add(count);
            };
        });
        DumpCoverage timeline = new DumpCoverage(means[0], hasGaps);
        if (timeline.dumps() < RunSelection.FEWEST_DUMPS) {
            throw new InvalidInputException(
                    Problem.FILE,
                    "Only " + timeline.dumps() + " dumps hold data, but a spectrum needs " + RunSelection.FEWEST_DUMPS
                            + ". Record a longer run, or choose more of it.");
        }
        return new NormalisedSignal(values, columns, means, timeline, missing.sum());
    }

    /** One series on this signal's clock, such as one of its channels. */
    public NormalisedSignal alone(double[] series) {
        RunInfo info = values.info();
        Run run = new ArrayRun(
                new RunInfo(
                        info.format(),
                        series.length,
                        series.length,
                        1,
                        info.dumpTime(),
                        info.exposure(),
                        info.channelSpacing(),
                        List.of(),
                        List.of()),
                series);
        return new NormalisedSignal(
                run,
                BinnedChannels.single(),
                new double[][] {series},
                new DumpCoverage(series, timeline.pauses() > 0),
                0);
    }

    /** One usable column, in the total-power or the spectroscopic normalisation. */
    public NormalisedSignal column(int column, boolean spectroscopic) {
        double[] series = new double[timeline.slots()];
        values.read(new Block(0, series.length, column, 1), series);
        double[] mean = bandMeans[bandOf(column)];
        for (int slot = 0; slot < series.length; slot++) {
            series[slot] -= spectroscopic || Double.isNaN(mean[slot]) ? mean[slot] : 0;
        }
        return alone(series);
    }

    /** The index of the subband in which the column is usable, or -1. */
    public int bandOf(int column) {
        for (int band = 0; band < bandMeans.length; band++) {
            if (Arrays.binarySearch(columns.bands().get(band).usable(), column) >= 0) {
                return band;
            }
        }
        return -1;
    }

    /** The mean over all usable columns, slot by slot. */
    public double[] mean() {
        if (bandMeans.length == 1) {
            return bandMeans[0];
        }
        double[] mean = new double[timeline.slots()];
        for (int band = 0; band < bandMeans.length; band++) {
            double weight = columns.bands().get(band).usable().length / (double) columns.usable();
            for (int slot = 0; slot < mean.length; slot++) {
                mean[slot] += weight * bandMeans[band][slot];
            }
        }
        return mean;
    }

    public double stepS() {
        return values.info().dumpTime();
    }

    /** The part of each step that is spent integrating (Eq. 16). */
    public double duty() {
        Double exposure = values.info().exposure();
        return exposure == null || exposure <= 0 ? 1 : Math.min(1, exposure / stepS());
    }

    /** Stores the subband means of one dump, and tells how many values it lacks. */
    private static int average(double[] buffer, int offset, List<Band> bands, double[][] means, int slot) {
        int missing = 0;
        for (int band = 0; band < means.length; band++) {
            int[] usable = bands.get(band).usable();
            double sum = sum(buffer, offset, usable);
            int lacking = 0;
            if (Double.isNaN(sum)) {
                sum = 0;
                for (int column : usable) {
                    double value = buffer[offset + column];
                    if (Double.isNaN(value)) {
                        lacking++;
                    } else {
                        sum += value;
                    }
                }
            }
            if (lacking == usable.length) {
                for (double[] mean : means) {
                    mean[slot] = Double.NaN;
                }
                return 0;
            }
            means[band][slot] = sum / (usable.length - lacking);
            missing += lacking;
        }
        return missing;
    }

    /** Four partial sums, since each addition to a single one would wait for the last. */
    private static double sum(double[] buffer, int offset, int[] columns) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < columns.length - 3; i += 4) {
            a += buffer[offset + columns[i]];
            b += buffer[offset + columns[i + 1]];
            c += buffer[offset + columns[i + 2]];
            d += buffer[offset + columns[i + 3]];
        }
        for (; i < columns.length; i++) {
            a += buffer[offset + columns[i]];
        }
        return (a + b) + (c + d);
    }
}
