package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.app.web.plan.Handover;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.Example;
import org.jspecify.annotations.Nullable;

/** One run on the server: its upload, the run as read, the analysis, and the work that leads from each to the next. */
final class Workbench extends KeptWork {
    /**
     * What there is to show.
     *
     * @param name of the file or the example; empty if there is none
     * @param uploaded whether a file lies on the server, to be read again
     * @param problems why the last step failed
     * @param expired whether the file was deleted because it lay unused
     */
    record State(
            String name,
            boolean uploaded,
            @Nullable Inspection inspection,
            @Nullable Run run,
            @Nullable Analysis analysis,
            @Nullable Activity activity,
            List<Problem> problems,
            boolean expired) {}

    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final OneTaskAtATime tasks;
    private String name = "";
    private String sidecar = "";
    private List<SentFile> files = List.of();
    private boolean saved;
    private @Nullable OpenedRun specimen;
    private @Nullable Inspection inspection;
    private @Nullable PackedAnalysis analysis;
    private @Nullable Handover handover;
    private List<Problem> problems = List.of();
    private Map<String, String> readTexts = Map.of();
    private Map<String, String> analysisTexts = Map.of();
    private boolean expired;

    Workbench(Uploads uploads, AnalysisQueue queue) {
        this.uploads = uploads;
        this.queue = queue;
        tasks = new OneTaskAtATime(queue, this, this::fail);
    }

    synchronized State state() {
        Analysis result = analysis == null ? null : analysis.get();
        return new State(name, uploaded() && !saved, inspection, run(), result, tasks.current(), problems, expired);
    }

    @Override
    synchronized String title() {
        return name;
    }

    @Override
    String address() {
        return "analyse/" + id();
    }

    @Override
    synchronized boolean busy() {
        return tasks.current() != null && files.stream().noneMatch(SentFile::awaited);
    }

    /** What the user typed for the last reading. */
    synchronized Map<String, String> readTexts() {
        return readTexts;
    }

    /** What the user typed for the last analysis. */
    synchronized Map<String, String> analysisTexts() {
        return analysisTexts;
    }

    /** Sets the result aside for the Plan screen, which finds it under this work's id. */
    synchronized void handOver(String use) {
        ObjectNode result = Objects.requireNonNull(analysis).get().toJson();
        handover = new Handover(id(), name, result.without("pictures"), use, run());
    }

    synchronized Optional<Handover> handover() {
        touch();
        return Optional.ofNullable(handover);
    }

    /**
     * Clears the bench for the files that the browser is about to send: a run, or the parts of one.
     *
     * @return the tickets to send them with
     * @throws InvalidInputException if the server cannot take them; the bench then stays as it was
     */
    synchronized List<String> expect(List<FileDrop.Dropped> dropped) {
        long size = dropped.stream().mapToLong(FileDrop.Dropped::size).sum();
        uploads.checkSize(size);
        queue.checkRoom(size);
        clear(dropped.get(0).name()
                + (dropped.size() > 1 ? " and " + Words.count(dropped.size() - 1, "further part") : ""));
        files = dropped.stream().map(SentFile::new).toList();
        tasks.workOn(size);
        tasks.begin("Uploading");
        return files.stream().map(SentFile::ticket).toList();
    }

    /** Keeps the text of a header file, for each reading from now on. */
    synchronized void useSidecar(String text) {
        sidecar = text;
    }

    @Override
    boolean receive(String ticket, InputStream in) {
        SentFile file;
        Activity activity;
        LongToDoubleFunction share;
        synchronized (this) {
            file = SentFile.claim(files, ticket).orElse(null);
            activity = tasks.current();
            share = SentFile.share(files);
        }
        if (file == null || activity == null) {
            return false;
        }
        try {
            activity.report(share.applyAsDouble(0));
            Upload stored =
                    uploads.store(in, file.announced().size(), bytes -> activity.report(share.applyAsDouble(bytes)));
            synchronized (this) {
                boolean wanted = file.arrived(stored);
                touch();
                if (wanted && uploaded()) {
                    tasks.end(activity, file.part().orElseThrow().path(), null, this::open);
                }
                return wanted;
            }
        } catch (RuntimeException e) {
            tasks.end(activity, null, e, this::open);
            return false;
        }
    }

    @Override
    synchronized void notSent(String ticket, int httpStatus) {
        if (SentFile.claim(files, ticket).isPresent()) {
            tasks.cancel();
            fail(unsent(httpStatus));
        }
    }

    /** Shows an analysis that has no run, such as the one behind a revision. */
    synchronized void showSaved(String title, Analysis result) {
        clear(title);
        analysis = new PackedAnalysis(result);
        analysisTexts = result.options().texts();
    }

    /** Reads the upload again, with typed read options. */
    synchronized void read(Map<String, String> texts) {
        if (!uploaded()) {
            return;
        }
        List<RunPart> parts =
                files.stream().flatMap(file -> file.part().stream()).toList();
        Map<String, String> options = new HashMap<>(texts);
        if (parts.size() == 1) {
            options.put(ReadOption.FILENAME.field(), name);
        }
        options.put(ReadOption.SIDECAR.field(), sidecar);
        readTexts = texts;
        freeRun();
        analysis = null;
        problems = List.of();
        tasks.submit(
                "Reading",
                progress -> OpenedRun.read(
                        parts, options, uploads.readLimits(parts.get(0).path()), progress),
                read -> {
                    specimen = read;
                    inspection = read.inspection();
                    changed();
                });
    }

    synchronized void tryExample(Example example, Map<String, String> texts) {
        clear(example.title());
        analysisTexts = texts;
        tasks.submit("Simulating", progress -> OpenedRun.of(example), simulated -> {
            specimen = simulated;
            analyse(texts);
            changed();
        });
    }

    /**
     * Analyses the run with typed options, or without the run holds the result against their requirement. An earlier
     * result stays until the new one is there.
     */
    synchronized void analyse(Map<String, String> texts) {
        OpenedRun read = run() == null ? null : specimen;
        PackedAnalysis before = analysis;
        problems = List.of();
        analysisTexts = texts;
        try {
            AnalysisOptions options = AnalysisOptions.of(texts);
            if (read != null) {
                tasks.submit("Analysing", progress -> new PackedAnalysis(read.analyse(options, progress)), this::show);
            } else if (before != null) {
                tasks.submit(
                        "Checking", progress -> new PackedAnalysis(before.get().heldAgainst(options)), this::show);
            }
        } catch (InvalidInputException e) {
            fail(e);
        }
    }

    /** Analyses one channel with the options of the present result. */
    synchronized void analyseChannel(int channel, Consumer<Analysis> onDone) {
        Run run = run();
        if (run != null && analysis != null) {
            AnalysisOptions options = analysis.get().options();
            problems = List.of();
            tasks.submit(
                    "Analysing channel " + channel,
                    progress -> Analyser.channel(run, options, channel, progress),
                    onDone);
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
        freeRun();
        files.stream().filter(SentFile::awaited).forEach(SentFile::close);
        files.forEach(tasks::free);
        files = List.of();
        inspection = null;
        name = analysis == null ? "" : name;
    }

    @Override
    synchronized void expire() {
        if (!files.isEmpty()) {
            release();
            expired = true;
            changed();
        }
    }

    @Override
    public synchronized void close() {
        clear("");
    }

    private boolean uploaded() {
        return !files.isEmpty() && files.stream().noneMatch(SentFile::awaited);
    }

    private @Nullable Run run() {
        return specimen == null ? null : specimen.run();
    }

    private void freeRun() {
        tasks.free(specimen);
        specimen = null;
        handover = handover == null ? null : handover.withoutRun();
    }

    private void clear(String newName) {
        release();
        tasks.workOn(0);
        handover = null;
        name = newName;
        sidecar = "";
        saved = false;
        analysis = null;
        problems = List.of();
    }

    private void open(Path arrived) {
        saved = files.size() == 1 && FileAnalysis.isSaved(arrived);
        if (saved) {
            tasks.submit("Opening", progress -> FileAnalysis.open(arrived), opened -> {
                showSaved(name, opened);
                changed();
            });
        } else {
            read(Map.of());
        }
        changed();
    }

    private void show(PackedAnalysis result) {
        analysis = result;
        changed();
    }

    private void fail(Throwable failure) {
        problems = problemsOf(failure);
        if (saved || (!uploaded() && specimen == null)) {
            release();
        }
        changed();
    }
}
