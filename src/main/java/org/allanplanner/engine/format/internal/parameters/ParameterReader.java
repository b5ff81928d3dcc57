package org.allanplanner.engine.format.internal.parameters;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.text.Encoding;
import org.allanplanner.engine.format.internal.text.Workbook;

/** Tells the format of a parameter file by its content, and reads it. */
public final class ParameterReader {
    /** A saved analysis with all its pictures is far smaller. */
    public static final int LARGEST_FILE = 32 << 20;

    /** For the formats that people type. */
    private static final int LARGEST_TEXT = 3 << 20;

    private static final int JUDGED_BYTES = 1 << 14;
    private static final Pattern JSON = Pattern.compile("\\{.*|\\[\\s*(?:[\\[\\]{/\"\\d-].*)?");
    private static final Pattern YAML_LINE = Pattern.compile("\\s*+(?:- +)?[^=:,;]++:(?:\\s.*)?|---.*");

    private ParameterReader() {}

    public static ParameterFiles.Content read(byte[] bytes) {
        checkSize(bytes.length, LARGEST_FILE);
        SetUps setUps = new SetUps();
        if (bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            readWorkbook(Workbook.of(bytes, size -> checkSize(size, LARGEST_FILE)), setUps);
        } else if (Encoding.isText(Arrays.copyOf(bytes, Math.min(bytes.length, JUDGED_BYTES)))) {
            readText(Encoding.decode(bytes), setUps);
            if (Encoding.isCodePage(bytes)) {
                setUps.warn(
                        "code_page",
                        "The file is not in Unicode, and is read as Western European. Numbers are not affected; if names look wrong, save it as UTF-8.");
            }
        } else {
            throw Messages.broken("The file is neither text nor an xlsx workbook, so it holds no parameters. Save them"
                    + " as xlsx or CSV. A stability run must be analysed first.");
        }
        return setUps.content();
    }

    private static void readText(String saved, SetUps setUps) {
        // Code fences and colour codes come with text that was copied from a web page or a terminal.
        String text = saved.replaceAll("(?m)^ *(```|~~~).*$", "").replaceAll("\\e\\[[\\d;]*m|[\\x00\\x1a]", "");
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !Assignments.isComment(line))
                .limit(200)
                .map(line -> line.substring(0, Math.min(line.length(), 500)).replace('\u00a0', ' '))
                .toList();
        if (lines.isEmpty()) {
            throw Messages.broken("The file is empty. Give at least the Allan time, alpha and the dead time.");
        }
        String first = lines.get(0).strip();
        if (first.startsWith("/*") || (JSON.matcher(first).matches() && !first.matches("\\[[^\\[\\]{,]+\\]"))) {
            new Trees(setUps).readJson(text);
            return;
        }
        checkSize(text.length(), LARGEST_TEXT);
        readTyped(text.replaceAll("[\\u00a0\\u202f\\u2009\\u3000]", " ").replace("\u200b", ""), lines, setUps);
    }

    private static void readTyped(String text, List<String> lines, SetUps setUps) {
        long yaml = lines.stream().filter(YAML_LINE.asMatchPredicate()).count();
        long assigned =
                lines.stream().filter(line -> line.matches("[^=,;]*=.*")).count();
        boolean nested = lines.stream().anyMatch(line -> line.matches("\\s*-(?:--| ).*|[^#]*:\\s*(?:[{\\[&*|>#].*)?"));
        Grid grid = Stream.of(';', '\t', ',', '|', ' ')
                .map(separator -> Grid.of(text, separator))
                .max(Comparator.comparingLong(Grid::evidence))
                .orElseThrow();
        boolean keyed = lines.stream()
                        .filter(line -> line.matches("[^=:,;\\t]*[=:].*") && Names.isKnown(line.split("[=:]", 2)[0]))
                        .count()
                >= grid.evidence();
        if (grid.evidence() > 0 && !keyed) {
            grid.read(setUps);
        } else if (nested && yaml > assigned) {
            new Trees(setUps).readYaml(text.replace("\t", "  "));
        } else {
            // Flat YAML is read here too, so that a missing space or a title does no harm.
            Assignments.read(text, setUps);
        }
    }

    private static void readWorkbook(Workbook book, SetUps setUps) {
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (String name : book.sheets()) {
            try (InputStream in = book.open(name, Progress.NONE)) {
                byte[] sheet = in.readNBytes(LARGEST_TEXT + 1);
                Grid grid = Grid.of(new String(sheet, StandardCharsets.UTF_8).replace('\u00a0', ' '), '\t');
                if (grid.evidence() > 1) {
                    checkSize(sheet.length, LARGEST_TEXT);
                    grids.put(name, grid);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (grids.isEmpty()) {
            throw Messages.broken("No sheet of the workbook holds parameters. Head its columns with names like Allan"
                    + " time, alpha and dead time. A stability run must be analysed first.");
        }
        if (grids.size() > 1) {
            setUps.warn(
                    "several_sheets",
                    "The set-ups come from these sheets in turn: " + Messages.list(List.copyOf(grids.keySet())) + ".");
        }
        grids.values().forEach(grid -> grid.read(setUps));
    }

    private static void checkSize(long bytes, int limit) {
        if (bytes > limit) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The file holds more than " + Messages.size(limit) + ", the limit for parameters in its format."
                            + " Split it; if it is a stability run, analyse it first.");
        }
    }
}
