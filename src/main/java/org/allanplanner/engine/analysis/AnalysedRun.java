package org.allanplanner.engine.analysis;

import java.util.OptionalDouble;
import org.allanplanner.engine.analysis.internal.AnalysisValues.RunValues;

/** The run behind an analysis: its shape, how much of it was analysed, and what was left out. */
public final class AnalysedRun {
    private final RunValues values;

    AnalysedRun(RunValues values) {
        this.values = values;
    }

    /** The name of the file format. */
    public String format() {
        return values.format();
    }

    /** The dumps of the whole run. */
    public int dumps() {
        return values.dumps();
    }

    /** The channels of the whole run. */
    public int channels() {
        return values.channels();
    }

    /** The step from one dump to the next, in seconds. */
    public double dumpTime() {
        return values.dumpTimeS();
    }

    /** The part of a dump that is integrated, in seconds. */
    public OptionalDouble exposure() {
        return Analysis.known(values.exposureS());
    }

    /** The step from one channel to the next, in hertz. */
    public OptionalDouble channelSpacing() {
        return Analysis.known(values.channelSpacingHz());
    }

    /** For a switched run: the length of a cycle, in seconds. */
    public OptionalDouble cycleTime() {
        return Analysis.known(values.cycleTimeS());
    }

    /** The length of the analysed stretch in seconds, with its pauses. */
    public double duration() {
        return values.durationS();
    }

    /** The dumps that were used; in a switched run, the cycles. */
    public int analysedDumps() {
        return values.analysedDumps();
    }

    /** The channels that were used; after binning, the bins. */
    public int analysedChannels() {
        return values.analysedChannels();
    }

    /** The dumps that were left out as missing or blank. */
    public int flaggedDumps() {
        return values.flaggedDumps();
    }

    /** The channels that were left out as dead or blank. */
    public int flaggedChannels() {
        return values.flaggedChannels();
    }

    /** Those channels as a list like {@code 3,10:20}. */
    public String flaggedChannelRanges() {
        return values.flaggedChannelRanges();
    }

    /** The channels that the options left out. */
    public int maskedChannels() {
        return values.maskedChannels();
    }

    /** The single values that were left out as missing or infinite. */
    public long missingValues() {
        return values.missingValues();
    }

    /** The pauses in the analysed stretch. */
    public int pauses() {
        return values.pauses();
    }
}
