package org.allanplanner.engine.format;

import java.nio.file.Path;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.opening.RunFile;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.run.Run;

/**
 * Opens files of stability runs. The format is recognised by content, never by name. A folder or an archive may stand in
 * the place of a file: its files are the parts of one run.
 *
 * <p>Binary files are read in place. Text and compressed files are first converted into a temporary file, which is
 * deleted when the run is closed.
 */
public final class Runs {
    private Runs() {}

    /** Opens a file that says all that is needed to read it. */
    public static Run open(Path file) {
        return open(file, ReadOptions.defaults());
    }

    /** Opens a file within the default limits. */
    public static Run open(Path file, ReadOptions options) {
        return open(file, options, ReadLimits.defaults(), Progress.NONE);
    }

    /**
     * Opens a file. The caller closes the run.
     *
     * @throws InvalidInputException if the file is broken, past a limit, or ambiguous; the message then names the option
     *     that settles it
     */
    public static Run open(Path file, ReadOptions options, ReadLimits limits, Progress progress) {
        return RunFile.read(file, options, limits, progress).run();
    }

    /**
     * Opens the parts of one run, joined by their times. A part may be a file, a folder or an archive.
     *
     * @throws InvalidInputException also if the parts do not match or overlap in time; the message names them
     */
    public static Run open(List<Path> parts, ReadOptions options, ReadLimits limits, Progress progress) {
        return RunFile.read(parts.stream().map(RunPart::of).toList(), options, limits, progress)
                .run();
    }

    /** Tells how a file would be read within the default limits. */
    public static Inspection inspect(Path file, ReadOptions options) {
        return inspect(file, options, ReadLimits.defaults(), Progress.NONE);
    }

    /**
     * Tells how a file would be read. What is ambiguous comes back as a question, not as an exception.
     *
     * @throws InvalidInputException if the file is broken or past a limit
     */
    public static Inspection inspect(Path file, ReadOptions options, ReadLimits limits, Progress progress) {
        return inspect(List.of(file), options, limits, progress);
    }

    /** Tells how the parts of one run would be read and joined. */
    public static Inspection inspect(List<Path> parts, ReadOptions options, ReadLimits limits, Progress progress) {
        try (RunFile read = RunFile.read(parts.stream().map(RunPart::of).toList(), options, limits, progress)) {
            return read.inspection();
        }
    }
}
