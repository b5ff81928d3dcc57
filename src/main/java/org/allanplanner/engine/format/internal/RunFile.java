package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/** A file that has been read once, for both its inspection and its run. Closing either this or the run frees both. */
public final class RunFile implements AutoCloseable {
    private static final Set<ReadOption> OF_CONTENT = EnumSet.of(
            ReadOption.DATASET,
            ReadOption.SHEET,
            ReadOption.COLUMN,
            ReadOption.TIME_COLUMN,
            ReadOption.RAW_TYPE,
            ReadOption.DB_PER_COUNT);

    private final Reading reading;
    private @Nullable Matrix values;
    private @Nullable Run run;
    private boolean counted;

    private RunFile(Reading reading) {
        this.reading = reading;
    }

    /** Reads a file. If that fails, is cancelled or ends in a question, nothing is left to free. */
    public static RunFile read(Path file, ReadOptions options, ReadLimits limits, Progress progress) {
        RunFile read = new RunFile(new Reading(options, limits, progress));
        try {
            read.load(file, progress);
            return read;
        } catch (Reading.Unsettled question) {
            return read;
        } catch (UncheckedIOException e) {
            throw unreadable(file, e.getCause());
        } catch (IOException e) {
            throw unreadable(file, e);
        } finally {
            if (read.run == null) {
                read.close();
            }
        }
    }

    public synchronized Inspection inspection() {
        if (!counted && values != null && !reading.closed()) {
            counted = true;
            BlankCount.note(values, reading);
        }
        return new Report(
                reading.format(),
                values == null ? null : values.dumps(),
                values == null ? null : values.channels(),
                run == null ? null : run.info(),
                List.copyOf(reading.notes()),
                reading.warnings());
    }

    /** What was guessed about which values make the run, by the fields that change it, for a report to mention. */
    public Map<String, String> guesses() {
        Map<String, String> guesses = new LinkedHashMap<>();
        for (Note note : reading.notes()) {
            boolean linear =
                    note.option() == ReadOption.DB_PER_COUNT && note.value().equals("0");
            if (note.origin() == Finding.Origin.GUESSED && OF_CONTENT.contains(note.option()) && !linear) {
                guesses.put(Objects.requireNonNull(note.field()), note.value());
            }
        }
        return guesses;
    }

    /** The run; or an {@link InvalidInputException} with every open question, if there is one. */
    public Run run() {
        if (run == null) {
            throw new InvalidInputException(reading.notes().stream()
                    .filter(note -> note.origin() == Finding.Origin.OPEN)
                    .map(Note::problem)
                    .toList());
        }
        return run;
    }

    @Override
    public void close() {
        reading.close();
    }

    private void load(Path file, Progress progress) throws IOException {
        progress.report(0);
        checkFile(file);
        Source source = Gzip.unwrap(new Source(file, file), reading);
        if (source.size() == 0) {
            throw Messages.broken("The file is empty. Check that it is the right one, and complete.");
        }
        RunReader reader = Readers.of(source, reading);
        String format = reading.options().get(ReadOption.FORMAT);
        reading.format(format == null ? reader.formats().get(0) : format);
        if (format != null) {
            reading.stated(ReadOption.FORMAT, format, List.of());
        }
        Recording recording = reader.read(source, reading);
        values = recording.values;
        Run assembled = RunAssembly.assemble(recording, reading);
        progress.report(1);
        run = assembled;
    }

    private void checkFile(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw Messages.broken(file + (Files.exists(file) ? " is not a regular file." : " does not exist.")
                    + " Give the name of the file that holds the run.");
        }
        long size = Files.size(file);
        if (size > reading.limits().fileBytes()) {
            throw Messages.pastLimit(
                    "The file has " + Messages.size(size),
                    Messages.size(reading.limits().fileBytes()),
                    "file-size");
        }
    }

    private static RuntimeException unreadable(Path file, @Nullable IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("The reading was interrupted");
        }
        String reason = Files.isReadable(file) && cause != null ? "" + cause.getMessage() : "no permission";
        return Messages.broken("The file cannot be read (" + reason + "). Check that it is complete and readable.");
    }
}
