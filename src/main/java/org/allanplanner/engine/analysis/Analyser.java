package org.allanplanner.engine.analysis;

import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.Pipeline;
import org.allanplanner.engine.analysis.internal.Settings;
import org.allanplanner.engine.run.Run;

/**
 * Measures a receiver's stability from a run (Ossenkopf 2008, Sects. 2–4). The run is read in blocks, on all
 * processors, and is left open. The result does not depend on the number of processors or on the memory.
 *
 * <p>Options that do not suit the run, and a run with fewer than four usable dumps, give an {@link
 * InvalidInputException}.
 */
public final class Analyser {
    private Analyser() {}

    /** Analyses the whole run with {@link AnalysisOptions#defaults()}. */
    public static Analysis analyse(Run run) {
        return analyse(run, AnalysisOptions.defaults());
    }

    /** Analyses the run with the given options. */
    public static Analysis analyse(Run run, AnalysisOptions options) {
        return analyse(run, options, Progress.NONE);
    }

    /** Analyses the run with the given options, reporting progress. */
    public static Analysis analyse(Run run, AnalysisOptions options, Progress progress) {
        return Analysis.fromJson(Pipeline.analyse(run, Settings.of(options.toJson()), progress));
    }

    /**
     * The spectra of one channel, or of the bin that holds it. The spectroscopic one is taken against the channel's
     * subband, so the whole run is read.
     */
    public static Analysis channel(Run run, AnalysisOptions options, int channel, Progress progress) {
        return Analysis.fromJson(Pipeline.channel(run, Settings.of(options.toJson()), channel, progress));
    }
}
