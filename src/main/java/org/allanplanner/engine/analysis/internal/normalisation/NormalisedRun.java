package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/**
 * A run as an analysis sees it: the chosen dumps and channels, normalised (Eq. 1 less 1, or Eq. 2) and binned. A
 * channel that is flagged or masked reads as NaN throughout, as do missing values. For a switched run each slot is the
 * reference level of one cycle. Closing it leaves the underlying run open.
 */
public final class NormalisedRun implements Run {
    private final NormalisedSignal signal;
    private final boolean spectroscopic;
    private final int[] bandOfColumn;
    private final double whiteKept;

    private NormalisedRun(NormalisedSignal signal, boolean spectroscopic) {
        this.signal = signal;
        this.spectroscopic = spectroscopic;
        bandOfColumn = new int[signal.columns().size()];
        List<BinnedChannels.Band> bands = signal.columns().bands();
        for (int band = 0; band < bands.size(); band++) {
            for (int column : bands.get(band).usable()) {
                bandOfColumn[column] = band;
            }
        }
        whiteKept = spectroscopic ? ChannelCorrelation.of(signal).whiteKept(bands.size(), usableChannels().length) : 1;
    }

    /**
     * Reads the run twice, for its levels and its subband means.
     *
     * @param extraBin how many of the analysis's own bins to average
     */
    public static NormalisedRun of(
            Run run, AnalysisOptions options, int extraBin, boolean spectroscopic, Progress progress) {
        CheckedOptions settings = CheckedOptions.of(options.toJson());
        int bin = (int) Math.min(Integer.MAX_VALUE, (long) settings.bin * extraBin);
        return new NormalisedRun(
                RunPreparation.of(run, settings, bin, Workers.available(), progress)
                        .signal(),
                spectroscopic);
    }

    /** The channels that hold data, ascending. */
    public int[] usableChannels() {
        return signal.columns().bands().stream()
                .flatMapToInt(band -> IntStream.of(band.usable()))
                .toArray();
    }

    /** The part of the radiometric noise that the normalisation leaves: 0 if each subband has only one bin. */
    public double whiteKept() {
        return whiteKept;
    }

    /** The exposure as a part of the step between dumps. */
    public double duty() {
        return signal.duty();
    }

    /** The first slot and the end of each stretch between pauses. Nothing should be compared across a pause. */
    public List<int[]> stretches() {
        return IntStream.rangeClosed(0, signal.timeline().pauses())
                .mapToObj(signal.timeline()::stretch)
                .map(stretch -> new int[] {stretch.first(), stretch.end()})
                .toList();
    }

    @Override
    public RunInfo info() {
        return signal.values().info();
    }

    @Override
    public void read(Block block, double[] values) {
        signal.values().read(block, values);
        for (int row = 0; row < block.slots(); row++) {
            for (int column = 0; column < block.channels(); column++) {
                double mean = signal.bandMeans()[bandOfColumn[block.firstChannel() + column]][block.firstSlot() + row];
                values[row * block.channels() + column] -= spectroscopic || Double.isNaN(mean) ? mean : 0;
            }
        }
    }
}
