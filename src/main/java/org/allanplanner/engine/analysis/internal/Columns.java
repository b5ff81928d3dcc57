package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The channels of a run as they are analysed: each column is one channel, or one bin within a subband. */
final class Columns {
    /** A subband: its channels in the run, and its columns that hold data, ascending. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Band(Range channels, int[] usable) {}

    private final int[] firstChannel;
    private final int bin;
    private final List<Band> bands;

    private Columns(int[] firstChannel, int bin, List<Band> bands) {
        this.firstChannel = firstChannel;
        this.bin = bin;
        this.bands = List.copyOf(bands);
    }

    /** Lays out the selection, given its channels that are flagged or masked. */
    static Columns of(Selection selection, BitSet leftOut) {
        int bin = selection.bin();
        int offset = selection.channels().first();
        int[] first = new int
                [selection.subbands().stream()
                        .mapToInt(band -> band.size() / bin)
                        .sum()];
        List<Band> bands = new ArrayList<>();
        int column = 0;
        for (Range subband : selection.subbands()) {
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
        return new Columns(first, bin, bands);
    }

    /** The layout of a series that stands alone. */
    static Columns single() {
        return new Columns(new int[1], 1, List.of(new Band(new Range(0, 1), new int[1])));
    }

    int size() {
        return firstChannel.length;
    }

    int bin() {
        return bin;
    }

    int firstChannel(int column) {
        return firstChannel[column];
    }

    /** The subbands that hold data. */
    List<Band> bands() {
        return bands;
    }

    int usable() {
        return bands.stream().mapToInt(band -> band.usable().length).sum();
    }

    /** Whether Eq. 2 leaves anything: some subband must have two usable columns. */
    boolean spectroscopic() {
        return usable() > bands.size();
    }
}
