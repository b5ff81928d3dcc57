package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.options.IndexRange;

/** The channels of a run as they are analysed: each column is one channel, or one bin within a subband. */
public final class BinnedChannels {
    /** A subband: its channels in the run, and its columns that hold data, ascending. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Band(IndexRange channels, int[] usable) {}

    private final int[] firstChannel;
    private final int bin;
    private final List<Band> bands;

    private BinnedChannels(int[] firstChannel, int bin, List<Band> bands) {
        this.firstChannel = firstChannel;
        this.bin = bin;
        this.bands = List.copyOf(bands);
    }

    /** Lays out the selection, given its channels that are flagged or masked. */
    static BinnedChannels of(RunSelection selection, BitSet leftOut) {
        int bin = selection.bin();
        int offset = selection.channels().first();
        int[] first = new int
                [selection.subbands().stream()
                        .mapToInt(band -> band.size() / bin)
                        .sum()];
        List<Band> bands = new ArrayList<>();
        int column = 0;
        for (IndexRange subband : selection.subbands()) {
            IntStream.Builder usable = IntStream.builder();
            for (int channel = subband.first(); channel + bin <= subband.end(); channel += bin) {
                if (IntStream.range(channel - offset, channel - offset + bin).anyMatch(i -> !leftOut.get(i))) {
                    usable.add(column);
                }
                first[column++] = channel;
            }
            Band band = new Band(subband, usable.build().toArray());
            if (band.usable().length > 0) {
                bands.add(band);
            }
        }
        return new BinnedChannels(first, bin, bands);
    }

    /** The layout of a series that stands alone. */
    static BinnedChannels single() {
        return new BinnedChannels(new int[1], 1, List.of(new Band(new IndexRange(0, 1), new int[1])));
    }

    public int size() {
        return firstChannel.length;
    }

    public int bin() {
        return bin;
    }

    public int firstChannel(int column) {
        return firstChannel[column];
    }

    /** The subbands that hold data. */
    public List<Band> bands() {
        return bands;
    }

    public int usable() {
        return bands.stream().mapToInt(band -> band.usable().length).sum();
    }

    /** Whether Eq. 2 leaves anything: some subband must have two usable columns. */
    public boolean spectroscopic() {
        return usable() > bands.size();
    }
}
