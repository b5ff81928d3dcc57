package org.allanplanner.engine.analysis;

import java.nio.file.Path;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.AnalysisJson;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.analysis.internal.Pipeline;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOptions;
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
        return Analysis.fromJson(
                AnalysisJson.write(Pipeline.analyse(run, CheckedOptions.of(options.toJson()), progress)));
    }

    /** Reads a file as {@code Runs.open} does, and analyses all of it. {@link Analysis#file()} records its origin. */
    public static Analysis analyse(Path file) {
        return analyse(file, ReadOptions.defaults(), AnalysisOptions.defaults());
    }

    /** Reads and analyses a file with the given options. */
    public static Analysis analyse(Path file, ReadOptions reading, AnalysisOptions options) {
        return analyse(file, reading, options, ReadLimits.defaults(), Progress.NONE);
    }

    /** Reads and analyses a file within the given limits, reporting progress. */
    public static Analysis analyse(
            Path file, ReadOptions reading, AnalysisOptions options, ReadLimits limits, Progress progress) {
        return analyse(List.of(file), reading, options, limits, progress);
    }

    /** Reads the parts of one run, joined by their times, and analyses it. */
    public static Analysis analyse(
            List<Path> parts, ReadOptions reading, AnalysisOptions options, ReadLimits limits, Progress progress) {
        return FileAnalysis.analyse(parts, reading, options, limits, progress);
    }

    /**
     * The spectra of one channel, or of the bin that holds it. The spectroscopic one is taken against the channel's
     * subband, so the whole run is read.
     */
    public static Analysis channel(Run run, AnalysisOptions options, int channel, Progress progress) {
        return Analysis.fromJson(
                AnalysisJson.write(Pipeline.channel(run, CheckedOptions.of(options.toJson()), channel, progress)));
    }
}
