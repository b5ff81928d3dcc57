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
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.text.TextEncoding;
import org.allanplanner.engine.format.internal.workbook.Workbook;

/** Tells the format of a parameter file by its content, and reads it. */
public final class ParameterReader {
    /** A saved analysis with all its pictures is far smaller. */
    public static final int LARGEST_FILE = 32 << 20;

    /** For the formats that people type. */
    private static final int LARGEST_TEXT = 3 << 20;

    private static final int JUDGED_BYTES = 1 << 14;
    private static final Pattern JSON = Pattern.compile("\\{.*|\\[\\s*(?:[\\[\\]{/\"\\d-].*)?");
    private static final Pattern SECTION =
            Pattern.compile("(?:\\[[^\\[\\]{,]+\\]|\\[\\[ *[\\p{L}\"][^\\[\\]{,]*\\]\\])\\s*(?:#.*)?");
    private static final Pattern TOML_LIST = Pattern.compile("\\s*\\[\\[.*\\]\\].*");

    /** What TOML has beyond lines of names and values. */
    private static final Pattern TOML_VALUE = Pattern.compile("[^=]*=\\s*(?:[\\[{]|\"{3}|'{3}|[-+.\\d]+_\\d).*");

    private static final Pattern YAML_LINE = Pattern.compile("\\s*+(?:- +)?[^=:,;]++:(?:\\s.*)?|---.*");

    private ParameterReader() {}

    public static ParameterFiles.Content read(byte[] bytes) {
        checkSize(bytes.length, LARGEST_FILE);
        SetUps setUps = new SetUps();
        if (bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            readWorkbook(Workbook.of(bytes, size -> checkSize(size, LARGEST_FILE)), setUps);
        } else if (TextEncoding.isText(Arrays.copyOf(bytes, Math.min(bytes.length, JUDGED_BYTES)))) {
            readText(TextEncoding.decode(bytes), setUps);
            if (TextEncoding.isCodePage(bytes)) {
                setUps.warn(
                        "code_page",
                        "The file is not in Unicode, and is read as Western European. Numbers are not affected; if names look wrong, save it as UTF-8.");
            }
        } else {
            throw ReaderMessages.broken(
                    "The file is neither text nor an xlsx workbook, so it holds no parameters. Save them"
                            + " as xlsx or CSV. A stability run must be analysed first.");
        }
        return setUps.content();
    }

    private static void readText(String saved, SetUps setUps) {
        // Code fences and colour codes come with text that was copied from a web page or a terminal.
        String plain = saved.replaceAll("(?m)^ *(```|~~~).*$", "").replaceAll("\\e\\[[\\d;]*m|[\\x00\\x1a]", "");
        String text = plain.length() > LARGEST_TEXT ? plain : UnitComments.heeded(plain.replace('\u00a0', ' '), setUps);
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !AssignmentLines.isComment(line))
                .limit(200)
                .map(line -> line.substring(0, Math.min(line.length(), 500)).replace('\u00a0', ' '))
                .toList();
        if (lines.isEmpty()) {
            throw ReaderMessages.broken("The file is empty. Give at least the Allan time, alpha and the dead time.");
        }
        String first = lines.get(0).strip();
        if (first.startsWith("/*")
                || (JSON.matcher(first).matches() && !SECTION.matcher(first).matches())) {
            new ParameterTrees(setUps).readJson(text);
            return;
        }
        checkSize(text.length(), LARGEST_TEXT);
        readTyped(text.replaceAll("[\\u00a0\\u202f\\u2009\\u3000]", " ").replace("\u200b", ""), lines, setUps);
    }

    private static void readTyped(String text, List<String> lines, SetUps setUps) {
        boolean list = lines.stream().anyMatch(TOML_LIST.asMatchPredicate());
        if ((list || lines.stream().anyMatch(TOML_VALUE.asMatchPredicate()))
                && new ParameterTrees(setUps).readToml(text, list)) {
            return;
        }
        long yaml = lines.stream().filter(YAML_LINE.asMatchPredicate()).count();
        long assigned =
                lines.stream().filter(line -> line.matches("[^=,;]*=.*")).count();
        boolean nested = lines.stream().anyMatch(line -> line.matches("\\s*-(?:--| ).*|[^#]*:\\s*(?:[{\\[&*|>#].*)?"));
        ParameterGrid grid = Stream.of(';', '\t', ',', '|', ' ')
                .map(separator -> ParameterGrid.of(text, separator))
                .max(Comparator.comparingLong(ParameterGrid::evidence))
                .orElseThrow();
        boolean keyed = lines.stream()
                        .filter(line ->
                                line.matches("[^=:,;\\t]*[=:].*") && ParameterNames.isKnown(line.split("[=:]", 2)[0]))
                        .count()
                >= grid.evidence();
        if (grid.evidence() > 0 && !keyed) {
            grid.read(setUps);
        } else if (nested && yaml > assigned) {
            new ParameterTrees(setUps).readYaml(text.replace("\t", "  "));
        } else {
            // Flat YAML is read here too, so that a missing space or a title does no harm.
            AssignmentLines.read(text, setUps);
        }
    }

    private static void readWorkbook(Workbook book, SetUps setUps) {
        Map<String, ParameterGrid> grids = new LinkedHashMap<>();
        for (String name : book.sheets()) {
            try (InputStream in = book.open(name, Progress.NONE)) {
                byte[] sheet = in.readNBytes(LARGEST_TEXT + 1);
                ParameterGrid grid =
                        ParameterGrid.of(new String(sheet, StandardCharsets.UTF_8).replace('\u00a0', ' '), '\t');
                if (grid.evidence() > 1) {
                    checkSize(sheet.length, LARGEST_TEXT);
                    grids.put(name, grid);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (grids.isEmpty()) {
            throw ReaderMessages.broken(
                    "No sheet of the workbook holds parameters. Head its columns with names like Allan"
                            + " time, alpha and dead time. A stability run must be analysed first.");
        }
        if (grids.size() > 1) {
            setUps.warn(
                    "several_sheets",
                    "The set-ups come from these sheets in turn: " + ReaderMessages.list(List.copyOf(grids.keySet()))
                            + ".");
        }
        grids.values().forEach(grid -> grid.read(setUps));
    }

    private static void checkSize(long bytes, int limit) {
        if (bytes > limit) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The file holds more than " + ReaderMessages.size(limit)
                            + ", the limit for parameters in its format."
                            + " Split it; if it is a stability run, analyse it first.");
        }
    }
}
