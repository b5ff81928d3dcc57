package org.allanplanner.engine.format.internal.opening;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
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
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.FirstRows;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.ReaderNote;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunAssembly;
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
    private final Unpacking unpacking;
    private @Nullable DumpMatrix values;
    private @Nullable Run run;
    private @Nullable PreviewReport preview;

    private RunFile(Reading reading) {
        this.reading = reading;
        this.unpacking = new Unpacking(reading);
    }

    /** Reads a file. If that fails, is cancelled or ends in a question, nothing is left to free. */
    public static RunFile read(Path file, ReadOptions options, ReadLimits limits, Progress progress) {
        return read(List.of(RunPart.of(file)), options, limits, progress);
    }

    /** Reads the parts of one run, as it would one file. */
    public static RunFile read(List<RunPart> parts, ReadOptions options, ReadLimits limits, Progress progress) {
        RunFile read = new RunFile(new Reading(options, limits, progress));
        try {
            read.load(parts, progress);
            return read;
        } catch (UncheckedIOException e) {
            throw unreadable(e.getCause());
        } catch (IOException e) {
            throw unreadable(e);
        } finally {
            if (read.run == null) {
                read.close();
            }
        }
    }

    public synchronized Inspection inspection() {
        if (preview == null && values != null && !reading.closed()) {
            BlankCount.note(values, reading);
            preview = PreviewReport.of(reading.firstRows(), values);
        }
        return new InspectionReport(
                reading.format(),
                values == null ? null : values.dumps(),
                values == null ? null : values.channels(),
                run == null ? null : run.info(),
                List.copyOf(reading.notes()),
                reading.warnings(),
                preview == null ? PreviewReport.of(new FirstRows(), null) : preview);
    }

    /** The stored files that were read, with each folder replaced by its files. */
    public List<Path> files() {
        return unpacking.files();
    }

    /** What was guessed about which values make the run, by the fields that change it, for a report to mention. */
    public Map<String, String> guesses() {
        Map<String, String> guesses = new LinkedHashMap<>();
        for (ReaderNote note : reading.notes()) {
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
                    .map(ReaderNote::problem)
                    .toList());
        }
        return run;
    }

    @Override
    public void close() {
        reading.close();
    }

    private void load(List<RunPart> parts, Progress progress) throws IOException {
        progress.report(0);
        Recording recording = null;
        try {
            recording = unpacking.read(parts);
            reading.firstRows().showUnlessShown(recording);
            Run assembled = RunAssembly.assemble(recording, reading);
            progress.report(1);
            values = recording.values();
            run = assembled;
        } catch (Reading.Unsettled question) {
            values = recording == null ? null : recording.values();
            preview = PreviewReport.of(reading.firstRows(), values);
        }
    }

    private static RuntimeException unreadable(@Nullable IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("The reading was interrupted");
        }
        String reason = cause instanceof AccessDeniedException denied
                ? "no permission for " + denied.getFile()
                : String.valueOf(cause == null ? null : cause.getMessage());
        return ReaderMessages.broken(
                "The file cannot be read (" + reason + "). Check that it is complete and readable.");
    }
}
