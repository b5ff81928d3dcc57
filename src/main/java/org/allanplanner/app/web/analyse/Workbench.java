package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.Example;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What one browser tab has on the server: its upload, the run, the analysis, and the work that leads from each to the next. */
final class Workbench implements AutoCloseable {
    /**
     * What there is to show.
     *
     * @param name of the file or the example; empty if there is none
     * @param uploaded whether a file lies on the server, to be read again
     * @param problems why the last step failed
     */
    record State(
            String name,
            boolean uploaded,
            @Nullable Inspection inspection,
            @Nullable Run run,
            @Nullable JsonNode analysis,
            @Nullable Activity activity,
            List<Problem> problems) {}

    private record Expected(String ticket, long size, Activity activity) {}

    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final Tasks tasks;
    private final Runnable onChange;
    private String name = "";
    private String sidecar = "";
    private @Nullable Expected expected;
    private @Nullable Upload upload;
    private boolean saved;
    private @Nullable Specimen specimen;
    private @Nullable Inspection inspection;
    private @Nullable JsonNode analysis;
    private List<Problem> problems = List.of();

    /** The listener is called from any thread, and must not block. */
    Workbench(Uploads uploads, AnalysisQueue queue, Runnable onChange) {
        this.uploads = uploads;
        this.queue = queue;
        this.onChange = onChange;
        tasks = new Tasks(queue, this, this::fail);
    }

    synchronized State state() {
        Run run = specimen == null ? null : specimen.run();
        return new State(name, upload != null && !saved, inspection, run, analysis, tasks.current(), problems);
    }

    /**
     * Clears the bench for a file that the browser is about to send.
     *
     * @return the ticket to send it with
     * @throws InvalidInputException if the server cannot take it; the bench then stays as it was
     */
    synchronized String expect(String fileName, long size) {
        uploads.checkSize(size);
        queue.checkRoom();
        clear(fileName);
        expected = new Expected(UUID.randomUUID().toString(), size, tasks.begin("Uploading"));
        return expected.ticket();
    }

    /** Keeps the text of a header file, for each reading from now on. */
    synchronized void useSidecar(String text) {
        sidecar = text;
    }

    /** Stores the expected file on the calling thread, and starts to read it. Tells whether it arrived. */
    boolean receive(String ticket, InputStream in) {
        Expected file = claim(ticket);
        if (file == null) {
            return false;
        }
        Activity activity = file.activity();
        try {
            activity.report(0);
            double size = (double) Math.max(1, file.size());
            Upload stored = uploads.store(in, file.size(), bytes -> activity.report((double) bytes / size));
            tasks.end(activity, stored, null, this::open);
            return true;
        } catch (RuntimeException e) {
            tasks.end(activity, null, e, this::open);
            return false;
        }
    }

    /** Hears from the browser that it could not send a file. If any of it arrived, {@link #receive} says what happened. */
    synchronized void notSent(String ticket, int httpStatus) {
        if (claim(ticket) != null) {
            tasks.cancel();
            String cause = httpStatus == 0
                    ? "it is a folder or cannot be read, or the connection broke"
                    : "HTTP " + httpStatus;
            fail(new InvalidInputException(
                    Problem.FILE, "The browser could not send the file (" + cause + "). Try again."));
        }
    }

    /** Reads the upload again, with typed read options. */
    synchronized void read(Map<String, String> texts) {
        Upload file = upload;
        if (file == null) {
            return;
        }
        Map<String, String> options = new HashMap<>(texts);
        options.put(ReadOption.FILENAME.field(), name);
        options.put(ReadOption.SIDECAR.field(), sidecar);
        tasks.free(specimen);
        specimen = null;
        analysis = null;
        problems = List.of();
        tasks.submit(
                "Reading",
                progress -> Specimen.read(file, options, uploads.readLimits(file.path()), progress),
                read -> {
                    specimen = read;
                    inspection = read.inspection();
                    onChange.run();
                });
    }

    synchronized void tryExample(Example example, Map<String, String> analysisTexts) {
        clear(example.title());
        tasks.submit("Simulating", progress -> Specimen.of(example), simulated -> {
            specimen = simulated;
            analyse(analysisTexts);
            onChange.run();
        });
    }

    /** Analyses the run with typed options. An earlier result stays until the new one is there. */
    synchronized void analyse(Map<String, String> texts) {
        Specimen read = specimen;
        if (read == null || read.run() == null) {
            return;
        }
        problems = List.of();
        try {
            AnalysisOptions options = AnalysisOptions.of(texts);
            tasks.submit("Analysing", progress -> read.analyse(options, progress), this::show);
        } catch (InvalidInputException e) {
            fail(e);
        }
    }

    /** Analyses one channel with the options of the present result. */
    synchronized void analyseChannel(int channel, Consumer<JsonNode> onDone) {
        Run run = state().run();
        if (run != null && analysis != null) {
            AnalysisOptions options = AnalysisOptions.fromJson(analysis.path("options"));
            problems = List.of();
            tasks.submit(
                    "Analysing channel " + channel,
                    progress ->
                            Analyser.channel(run, options, channel, progress).toJson(),
                    onDone::accept);
        }
    }

    /** Stops the work. Unless there is a result to go back to, the file is deleted too. */
    synchronized void cancel() {
        tasks.cancel();
        if (analysis == null) {
            close();
        }
    }

    /** Stops the work and deletes the file, but keeps the result. */
    synchronized void release() {
        tasks.free(specimen);
        tasks.free(upload);
        expected = null;
        specimen = null;
        upload = null;
        inspection = null;
        name = analysis == null ? "" : name;
    }

    @Override
    public synchronized void close() {
        clear("");
    }

    private void clear(String newName) {
        release();
        name = newName;
        sidecar = "";
        saved = false;
        analysis = null;
        problems = List.of();
    }

    private synchronized @Nullable Expected claim(String ticket) {
        Expected file = expected;
        if (file == null || !file.ticket().equals(ticket)) {
            return null;
        }
        expected = null;
        return file;
    }

    private void open(Upload arrived) {
        upload = arrived;
        saved = FileAnalysis.isSaved(arrived.path());
        if (saved) {
            tasks.submit(
                    "Opening", progress -> FileAnalysis.open(arrived.path()).toJson(), opened -> {
                        analysis = opened;
                        release();
                        onChange.run();
                    });
        } else {
            read(Map.of());
        }
        onChange.run();
    }

    private void show(JsonNode result) {
        analysis = result;
        onChange.run();
    }

    private void fail(Throwable failure) {
        if (failure instanceof InvalidInputException invalid) {
            problems = invalid.problems();
        } else if (failure instanceof CancellationException) {
            problems = List.of(new Problem(Problem.FILE, "The server is shutting down. Try again in a minute."));
        } else {
            LoggerFactory.getLogger(Workbench.class).error("The Analyse screen failed", failure);
            problems = List.of(new Problem(
                    Problem.FILE,
                    "This failed through a fault of the program, not of your file. The server's log has the details;"
                            + " please report it."));
        }
        if (saved || (upload == null && specimen == null)) {
            release();
        }
        onChange.run();
    }
}
