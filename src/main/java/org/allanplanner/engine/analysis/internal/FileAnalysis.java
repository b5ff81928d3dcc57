package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.format.internal.RunFile;
import org.allanplanner.engine.internal.Fields;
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
    private final Path file;
    private volatile @Nullable String sha256;

    private FileAnalysis(RunFile read, Path file) {
        this.read = read;
        this.file = file;
    }

    /** For a file that has been read already and may be analysed many times. The caller closes it. */
    public static FileAnalysis of(RunFile read, Path file) {
        return new FileAnalysis(read, file);
    }

    /** Reads and analyses a run. Faults in both kinds of option are reported together. */
    public static Analysis analyse(Path file, JsonNode options, ReadLimits limits, Progress progress) {
        Request request = Request.of(options);
        DoubleAccumulator read = new DoubleAccumulator(Math::max, 0);
        Progress reading = fraction -> {
            read.accumulate(fraction < 1 ? fraction * CONVERTING_SHARE : 0);
            progress.report(read.get());
        };
        try (RunFile opened = RunFile.read(file, request.reading(), limits, reading)) {
            return of(opened, file).analyse(request, progress.part(read.get(), 1));
        }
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

    private Analysis analyse(Request request, Progress progress) {
        Run run = read.run();
        ObjectNode analysis;
        try (Checksum checksum = sha256 == null ? new Checksum(file) : null) {
            analysis = Pipeline.analyse(run, request.settings(), progress.part(0, 0.99));
            if (checksum != null) {
                sha256 = checksum.await(progress.part(0.99, 1));
            }
        }
        String name = request.reading().get(ReadOption.FILENAME);
        ObjectNode origin = analysis.putObject("file")
                .put("name", name == null ? String.valueOf(file.getFileName()) : name)
                .put("bytes", file.toFile().length())
                .put("sha256", sha256);
        origin.set("options", ReadOptionsJson.write(request.reading()).without(ReadOption.FILENAME.field()));
        read.guesses().forEach(origin.putObject("guessed")::put);
        progress.report(1);
        return Analysis.fromJson(analysis);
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

    private record Request(ReadOptions reading, Settings settings) {
        static Request of(JsonNode options) {
            Fields fields = Fields.of(options);
            Request request = new Request(ReadOptionsJson.read(fields), Settings.read(fields));
            fields.finish();
            return request;
        }
    }
}
