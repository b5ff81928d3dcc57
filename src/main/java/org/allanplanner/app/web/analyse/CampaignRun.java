package org.allanplanner.app.web.analyse;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/**
 * One file of a {@link Campaign} with what came of it. Only the figures are held in memory: the whole analysis, with
 * its pictures, lies on the temporary disk until it is opened or published.
 */
final class CampaignRun implements AutoCloseable {
    /** What one attempt gave. If it failed, {@code fields} are those that its problems name. */
    record Outcome(ComparedRun run, @Nullable Upload whole, List<String> fields) implements AutoCloseable {
        @Override
        public void close() {
            if (whole != null) {
                whole.close();
            }
        }
    }

    private final SentFile file;
    private final Uploads uploads;
    private String label = "";
    private @Nullable Outcome outcome;

    CampaignRun(FileDrop.Dropped dropped, Uploads uploads) {
        file = new SentFile(dropped);
        this.uploads = uploads;
    }

    SentFile file() {
        return file;
    }

    synchronized boolean attempted() {
        return outcome != null;
    }

    synchronized ComparedRun compared() {
        return (outcome == null ? failed("It has not been analysed yet.") : outcome)
                .run()
                .withLabel(label);
    }

    /** The option of reading for want of which it failed, if there is one. */
    synchronized Optional<ReadOption> question() {
        List<String> fields = outcome == null ? List.of() : outcome.fields();
        return Stream.of(ReadOption.values())
                .filter(option -> fields.contains(option.field()) && ReadingPanel.offers(option))
                .findFirst();
    }

    /** @throws InvalidInputException if it is too long */
    synchronized void setLabel(String text) {
        label = compared().withLabel(text).label().orElse("");
    }

    synchronized void settle(Outcome latest) {
        if (outcome != null) {
            outcome.close();
        }
        outcome = latest;
    }

    /** Gives up a file that did not arrive. */
    void abandon(Throwable cause) {
        file.close();
        settle(failed(cause));
    }

    /** With its pictures, unless they were deleted with the file. */
    synchronized Optional<Analysis> whole() {
        Upload stored = outcome == null ? null : outcome.whole();
        return stored == null ? compared().analysis() : Optional.of(FileAnalysis.open(stored.path()));
    }

    /** Analyses the file with typed options. Once it is gone, only their requirement can apply. A failure is an outcome too. */
    Outcome attempt(Map<String, String> texts, Progress progress) {
        Optional<Path> path = file.part().map(RunPart::path);
        try {
            if (path.isEmpty()) {
                AnalysisOptions options = AnalysisOptions.of(Campaign.judging(texts));
                ComparedRun before = compared();
                return new Outcome(
                        before.analysis()
                                .map(old -> ComparedRun.of(name(), old.heldAgainst(options)))
                                .orElse(before),
                        null,
                        List.of());
            }
            Analysis analysis = analyse(path.get(), texts, progress);
            byte[] json = Json.write(analysis.toJson()).getBytes(StandardCharsets.UTF_8);
            return new Outcome(
                    ComparedRun.of(name(), analysis),
                    uploads.store(new ByteArrayInputStream(json), json.length, bytes -> {}),
                    List.of());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return failed(e);
        }
    }

    /** Deletes its files, but keeps the figures. */
    @Override
    public synchronized void close() {
        file.close();
        if (outcome != null) {
            settle(new Outcome(outcome.run(), null, List.of()));
        }
    }

    private Analysis analyse(Path path, Map<String, String> texts, Progress progress) {
        if (FileAnalysis.isSaved(path)) {
            return FileAnalysis.open(path, texts);
        }
        Map<String, String> options = new HashMap<>(texts);
        options.put(ReadOption.FILENAME.field(), name());
        options.put(ReadOption.SIDECAR.field(), file.announced().sidecar());
        return FileAnalysis.analyse(path, Json.ofTexts(options), uploads.readLimits(path), progress);
    }

    private String name() {
        return file.announced().name();
    }

    private Outcome failed(Throwable cause) {
        List<Problem> problems = KeptWork.problemsOf(cause);
        return new Outcome(
                ComparedRun.failed(
                        name(), problems.stream().map(Problem::message).collect(Collectors.joining("\n"))),
                null,
                problems.stream().map(Problem::field).toList());
    }

    private Outcome failed(String reason) {
        return new Outcome(ComparedRun.failed(name(), reason), null, List.of());
    }
}
