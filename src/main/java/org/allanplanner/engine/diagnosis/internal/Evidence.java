package org.allanplanner.engine.diagnosis.internal;

import org.allanplanner.engine.fit.internal.Fit;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What the diagnoses look at. The arrays are neither copied nor changed.
 *
 * @param totalPower a full fit, not a quick one
 * @param spectroscopic likewise; null for one channel
 * @param bandMean per slot, the channel mean of Eq. 1 (or of Eq. 1 minus 1); NaN where there is no dump
 * @param stepPower per slot, the channel mean of the spectroscopic Z² at a lag of one dump, in which spikes of single
 *     channels show
 * @param firstSlot the place in the file of the first slot analysed, so that messages give the file's numbers
 * @param channelWidthHz the channel spacing after binning, if it is known
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record Evidence(
        Fit totalPower,
        @Nullable Fit spectroscopic,
        double[] bandMean,
        double @Nullable [] stepPower,
        @Nullable ChannelVariances channels,
        int firstSlot,
        @Nullable Double channelWidthHz) {

    double dumpTime() {
        return totalPower.curve().spectrum().dumpTime();
    }

    /** A slot as a message names it. */
    String place(int slot) {
        int dump = firstSlot + slot;
        return "dump " + dump + " (" + Quantity.TIME.format(dump * dumpTime()) + ")";
    }
}
