package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.AnalysisValues.FileValues;
import org.allanplanner.engine.analysis.internal.AnalysisValues.StoredPart;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.format.internal.opening.RunFile;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/** From a file, and one document of read and analysis options, to an analysis that records where it came from. */
public final class FileAnalysis {
    /** A file that has to be converted takes about this share of the whole time. One read in place takes none. */
    private static final double CONVERTING_SHARE = 0.6;

    private static final int LARGEST_SAVED_MIB = 32;
    private static final int TELLING_BYTES = 512;

    private final RunFile read;
    private final List<RunPart> given;
    private volatile @Nullable List<String> checksums;

    private FileAnalysis(RunFile read, List<RunPart> given) {
        this.read = read;
        this.given = given;
    }

    /** For a file that has been read already and may be analysed many times. The caller closes it. */
    public static FileAnalysis of(RunFile read, Path file) {
        return of(read, List.of(RunPart.of(file)));
    }

    /** Likewise, for the parts that a run was read from. */
    public static FileAnalysis of(RunFile read, List<RunPart> parts) {
        return new FileAnalysis(read, List.copyOf(parts));
    }

    /** Reads and analyses a run. Faults in both kinds of option are reported together. */
    public static Analysis analyse(Path file, JsonNode options, ReadLimits limits, Progress progress) {
        return analyse(List.of(file), options, limits, progress);
    }

    /** The same for the parts of one run. */
    public static Analysis analyse(List<Path> files, JsonNode options, ReadLimits limits, Progress progress) {
        List<RunPart> parts = files.stream().map(RunPart::of).toList();
        Request request = Request.of(options);
        DoubleAccumulator read = new DoubleAccumulator(Math::max, 0);
        Progress reading = fraction -> {
            read.accumulate(fraction < 1 ? fraction * CONVERTING_SHARE : 0);
            progress.report(read.get());
        };
        try (RunFile opened = RunFile.read(parts, request.reading(), limits, reading)) {
            return of(opened, parts).analyse(request, progress.part(read.get(), 1));
        }
    }

    /** The same, with options that have been checked. */
    public static Analysis analyse(
            List<Path> files, ReadOptions reading, AnalysisOptions options, ReadLimits limits, Progress progress) {
        return analyse(files, ReadOptionsJson.write(reading).<ObjectNode>setAll(options.toJson()), limits, progress);
    }

    /** Analyses the run. The document's read options must be those that the file was read with. */
    public Analysis analyse(JsonNode options, Progress progress) {
        return analyse(Request.of(options), progress);
    }

    /** Refuses faulty options without a file, such as before an upload is taken in. */
    public static void check(JsonNode options) {
        Request.of(options);
    }

    /** Whether the file holds a saved analysis rather than a run. */
    public static boolean isSaved(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        return SavedAnalysis.recognises(text(file, TELLING_BYTES));
    }

    /** Opens a saved analysis. */
    public static Analysis open(Path file) {
        if (file.toFile().length() > LARGEST_SAVED_MIB << 20) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The file has more than " + LARGEST_SAVED_MIB + " MiB, which no saved analysis has. Check that it"
                            + " is the right one.");
        }
        return Analysis.fromJson(Json.parse(text(file, LARGEST_SAVED_MIB << 20)));
    }

    /** Opens a saved analysis, and holds it against the requirement among the typed options, if they change its own. */
    public static Analysis open(Path file, Map<String, String> typed) {
        Analysis saved = open(file);
        Map<String, String> judging = new HashMap<>(typed);
        judging.keySet().removeAll(fixedInSaved(typed));
        if (judging.isEmpty()) {
            return saved;
        }
        String limits = AnalysisField.REQUIRE.path();
        judging.putIfAbsent(limits, saved.options().texts().getOrDefault(limits, ""));
        return saved.heldAgainst(AnalysisOptions.of(judging));
    }

    /** The names of those of the typed options that need the run, so that a saved analysis cannot take them. */
    public static List<String> fixedInSaved(Map<String, String> typed) {
        return typed.keySet().stream()
                .filter(name ->
                        AnalysisField.at(name).filter(AnalysisField::judges).isEmpty())
                .toList();
    }

    private Analysis analyse(Request request, Progress progress) {
        Run run = read.run();
        AnalysisValues analysis;
        try (Checksum checksum = checksums == null ? new Checksum(read.files()) : null) {
            analysis = Pipeline.analyse(run, request.settings(), progress.part(0, 0.99));
            if (checksum != null) {
                checksums = checksum.await(progress.part(0.99, 1));
            }
        }
        progress.report(1);
        return Analysis.fromJson(AnalysisJson.write(analysis.from(origin(request.reading()))));
    }

    private FileValues origin(ReadOptions reading) {
        List<Path> files = read.files();
        List<String> sums = Objects.requireNonNull(checksums);
        List<StoredPart> parts = IntStream.range(0, files.size())
                .mapToObj(i -> new StoredPart(
                        nameOf(files.get(i)), files.get(i).toFile().length(), sums.get(i)))
                .toList();
        String name = given.get(0).name() + (given.size() > 1 ? " and " + (given.size() - 1) + " more" : "");
        return new FileValues(
                Objects.requireNonNullElse(reading.get(ReadOption.FILENAME), name),
                parts.stream().mapToLong(StoredPart::bytes).sum(),
                sums.size() == 1 ? sums.get(0) : Checksum.together(sums),
                Optional.of(parts).filter(all -> all.size() > 1),
                ReadOptionsJson.write(reading).without(ReadOption.FILENAME.field()),
                read.guesses());
    }

    private String nameOf(Path file) {
        return given.stream()
                .filter(part -> part.path().equals(file))
                .findFirst()
                .orElse(RunPart.of(file))
                .name();
    }

    /** The start of a file as text. Windows PowerShell saves redirected output as UTF-16. */
    private static String text(Path file, int bytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] read = in.readNBytes(bytes);
            boolean wide = read.length > 1 && (read[0] & 0xFE) == 0xFE && (read[1] & 0xFE) == 0xFE;
            return new String(read, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Request(ReadOptions reading, CheckedOptions settings) {
        static Request of(JsonNode options) {
            DocumentReader fields = DocumentReader.of(options);
            Request request = new Request(ReadOptionsJson.read(fields), CheckedOptions.read(fields));
            fields.finish();
            return request;
        }
    }
}
