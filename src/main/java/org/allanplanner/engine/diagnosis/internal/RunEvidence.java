package org.allanplanner.engine.diagnosis.internal;

import java.util.List;
import org.allanplanner.engine.fit.internal.PowerLawFit;
import org.allanplanner.engine.run.RunInfo;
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
 * @param file the run as it was read, before binning and before a switched run's cycles became its slots
 * @param channelWidthHz the channel spacing after binning, if it is known
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record RunEvidence(
        PowerLawFit totalPower,
        @Nullable PowerLawFit spectroscopic,
        double[] bandMean,
        double @Nullable [] stepPower,
        @Nullable ChannelVariances channels,
        @Nullable List<ChannelChanges> changes,
        int firstSlot,
        RunInfo file,
        @Nullable Double channelWidthHz) {

    double dumpTime() {
        return totalPower.curve().spectrum().dumpTime();
    }

    /** NaN if it is not known. */
    double fileChannelHz() {
        Double spacing = file.channelSpacing();
        return spacing == null || spacing == 0 ? Double.NaN : spacing;
    }

    /** The seconds from the start of the run to a slot. */
    double time(int slot) {
        return (firstSlot + slot) * dumpTime();
    }

    /** The file's number for the dump at which a slot starts. */
    int fileDump(int slot) {
        return (int) Math.min(file.slots(), Math.round(time(slot) / file.dumpTime()));
    }

    /** A slot as a message names it. */
    String place(int slot) {
        return "dump " + fileDump(slot) + " (" + Quantity.TIME.format(time(slot)) + ")";
    }
}
