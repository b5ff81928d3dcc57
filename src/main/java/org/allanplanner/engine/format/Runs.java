package org.allanplanner.engine.format;

import java.nio.file.Path;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.RunFile;
import org.allanplanner.engine.run.Run;

/**
 * Opens files of stability runs. The format is recognised by content, never by name.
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
        try (RunFile read = RunFile.read(file, options, limits, progress)) {
            return read.inspection();
        }
    }
}
