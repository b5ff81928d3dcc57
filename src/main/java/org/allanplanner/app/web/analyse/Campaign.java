package org.allanplanner.app.web.analyse;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Several runs on the server, which are analysed one after another with the same options, to be compared. */
final class Campaign extends KeptWork {
    /**
     * What there is to show.
     *
     * @param runs a new list whenever one of them has a new outcome
     * @param problems why the last step failed
     * @param expired whether the files were deleted because they lay unused
     */
    record State(List<CampaignRun> runs, @Nullable Activity activity, List<Problem> problems, boolean expired) {}

    /** What the user typed about the comparison itself, which needs no new analysis. */
    record Terms(String labelName, String deadTime) {
        /** @throws InvalidInputException if a text is faulty */
        Comparison compare(List<CampaignRun> runs) {
            Comparison comparison = Comparison.of(
                            runs.stream().map(CampaignRun::compared).toList())
                    .withLabelName(labelName);
            return deadTime.isBlank()
                    ? comparison
                    : comparison.withDeadTime(Quantity.TIME.parse("dead_time_s", deadTime));
        }
    }

    /** The outcomes of one pass. They replace the old ones all at once, so that runs never differ in their options. */
    private record Pass(Map<CampaignRun, CampaignRun.Outcome> outcomes) implements AutoCloseable {
        @Override
        public void close() {
            outcomes.values().forEach(CampaignRun.Outcome::close);
        }
    }

    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final OneTaskAtATime tasks;
    private List<CampaignRun> runs = List.of();
    private Map<String, String> wanted = Map.of();
    private Map<String, String> applied = Map.of();
    private Terms terms = new Terms("", "");
    private List<Problem> problems = List.of();
    private boolean expired;

    Campaign(Uploads uploads, AnalysisQueue queue) {
        this.uploads = uploads;
        this.queue = queue;
        tasks = new OneTaskAtATime(queue, this, this::fail);
    }

    /** Those of the typed options that hold a spectrum against a requirement. */
    static Map<String, String> judging(Map<String, String> texts) {
        Map<String, String> kept = new HashMap<>(texts);
        kept.keySet()
                .removeIf(name ->
                        AnalysisField.at(name).filter(AnalysisField::judges).isEmpty());
        return kept;
    }

    synchronized State state() {
        return new State(runs, tasks.current(), problems, expired);
    }

    @Override
    synchronized String title() {
        return runs.isEmpty() ? "" : "Comparison of " + Words.count(runs.size(), "run");
    }

    @Override
    String address() {
        return "compare/" + id();
    }

    @Override
    synchronized boolean busy() {
        return tasks.current() != null && !uploading();
    }

    @Override
    synchronized int analyses() {
        return Math.max(1, runs.size());
    }

    /** The options of reading and of the analysis, as they were last typed. */
    synchronized Map<String, String> texts() {
        return wanted;
    }

    synchronized Terms terms() {
        return terms;
    }

    synchronized void setTerms(Terms typed) {
        terms = typed;
    }

    /**
     * Adds the files that the browser is about to send.
     *
     * @return the ticket of each, which is empty for one that is refused
     * @throws InvalidInputException if the server is too busy
     */
    synchronized List<String> expect(List<FileDrop.Dropped> dropped) {
        long size = Stream.concat(dropped.stream(), files().stream().map(SentFile::announced))
                .mapToLong(FileDrop.Dropped::size)
                .sum();
        queue.checkRoom(size);
        tasks.workOn(size);
        if (!uploading()) {
            tasks.begin("Uploading");
        }
        List<CampaignRun> all = new ArrayList<>(runs);
        List<String> tickets = new ArrayList<>();
        for (FileDrop.Dropped file : dropped) {
            CampaignRun run = new CampaignRun(file, uploads);
            try {
                uploads.checkSize(file.size());
            } catch (InvalidInputException tooLarge) {
                run.abandon(tooLarge);
            }
            all.add(run);
            tickets.add(run.attempted() ? "" : run.file().ticket());
        }
        runs = List.copyOf(all);
        goOn();
        return tickets;
    }

    @Override
    boolean receive(String ticket, InputStream in) {
        CampaignRun run;
        Activity activity;
        LongToDoubleFunction share;
        synchronized (this) {
            run = claim(ticket).orElse(null);
            activity = tasks.current();
            share = SentFile.share(files());
        }
        if (run == null || activity == null) {
            return false;
        }
        Upload stored = null;
        RuntimeException failure = null;
        try {
            stored = uploads.store(
                    in, run.file().announced().size(), bytes -> activity.report(share.applyAsDouble(bytes)));
        } catch (RuntimeException e) {
            failure = e;
        }
        synchronized (this) {
            boolean awaited = run.file().awaited();
            boolean arrived = stored != null && run.file().arrived(stored);
            if (awaited) {
                Optional.ofNullable(failure).ifPresent(run::abandon);
                goOn();
            }
            return arrived;
        }
    }

    @Override
    synchronized void notSent(String ticket, int httpStatus) {
        claim(ticket).ifPresent(run -> {
            run.abandon(unsent(httpStatus));
            goOn();
        });
    }

    /** Analyses all runs with typed options. The earlier results stay until the new ones are there. */
    synchronized void analyse(Map<String, String> texts) {
        try {
            FileAnalysis.check(Json.ofTexts(texts));
            problems = List.of();
            wanted = texts;
            goOn();
        } catch (InvalidInputException e) {
            problems = e.problems();
        }
    }

    /** Does nothing while work is under way. */
    synchronized void remove(CampaignRun run) {
        if (tasks.current() == null) {
            runs = runs.stream().filter(other -> !other.equals(run)).toList();
            tasks.free(run);
        }
    }

    /** Stops the work, and drops the files that have no outcome yet. */
    synchronized void cancel() {
        tasks.cancel();
        wanted = applied;
        files().stream().filter(SentFile::awaited).forEach(SentFile::close);
        runs.stream().filter(run -> !run.attempted()).forEach(tasks::free);
        runs = runs.stream().filter(CampaignRun::attempted).toList();
    }

    @Override
    synchronized void expire() {
        if (files().stream().anyMatch(file -> file.awaited() || file.part().isPresent())) {
            cancel();
            runs.forEach(tasks::free);
            expired = true;
            changed();
        }
    }

    @Override
    public synchronized void close() {
        cancel();
        runs.forEach(tasks::free);
        runs = List.of();
    }

    private List<SentFile> files() {
        return runs.stream().map(CampaignRun::file).toList();
    }

    private boolean uploading() {
        return files().stream().anyMatch(SentFile::awaited);
    }

    private Optional<CampaignRun> claim(String ticket) {
        return SentFile.claim(files(), ticket)
                .flatMap(file ->
                        runs.stream().filter(run -> run.file().equals(file)).findFirst());
    }

    /** Once all files are there, analyses the new ones, or all if the options have changed. */
    private void goOn() {
        touch();
        if (uploading()) {
            return;
        }
        Map<String, String> texts = wanted;
        List<CampaignRun> due = runs.stream()
                .filter(run ->
                        !texts.equals(applied) || run.compared().failure().isPresent())
                .toList();
        tasks.submit("Analysing " + Words.count(due.size(), "run"), progress -> attempt(due, texts, progress), pass -> {
            pass.outcomes().forEach(CampaignRun::settle);
            applied = texts;
            runs = new ArrayList<>(runs);
            changed();
        });
        changed();
    }

    private static Pass attempt(List<CampaignRun> due, Map<String, String> texts, Progress progress) {
        Pass pass = new Pass(new LinkedHashMap<>());
        try {
            for (CampaignRun run : due) {
                double done = pass.outcomes().size();
                progress.report(done / due.size());
                pass.outcomes().put(run, run.attempt(texts, progress.part(done / due.size(), (done + 1) / due.size())));
            }
            return pass;
        } catch (RuntimeException | Error e) {
            pass.close();
            throw e;
        }
    }

    private void fail(Throwable failure) {
        problems = problemsOf(failure);
        changed();
    }
}
