package org.allanplanner.engine.format.internal.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.RewrittenText;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/**
 * Rows that name their own values, such as {@code time= 1710410400 az= 180 data= 991.98 986.76}, as a plain table. Rows
 * with other names are another type of record.
 */
final class LabelledRows {
    private static final Pattern LABEL = Pattern.compile("(?<![^\\s,;|])([\\p{L}<_][^\\s,;|=:]{0,40}) ?[=:]");
    private static final Pattern GAP = Pattern.compile("[\\s,;|\\[\\]]+");
    private static final Pattern GAP_BUT_DECIMALS = Pattern.compile("(?:[\\s;|\\[\\]]|,(?!\\d))++");
    private static final Pattern NO_DECIMAL_COMMA = Pattern.compile("\\d\\.\\d|\\d,\\d++,\\d");
    /** What a logging library puts between the time and the message. */
    private static final Pattern LOG_LEVEL =
            Pattern.compile(" (?:[-|] )?\\[?(?:INFO|DEBUG|DATA|TRACE)\\b[\\s\\]|-]*+$");

    private static final int MOST_LABELS = 4096;
    private static final int JUDGED_ROWS = 200;

    /** A line as its labels and the text after each. The first text has no label. */
    private record Labelled(List<String> labels, List<String> texts) {
        static Labelled of(String written) {
            String line = written.replace('\u00a0', ' ');
            List<String> labels = new ArrayList<>(List.of(""));
            List<String> texts = new ArrayList<>();
            int from = 0;
            for (Matcher label = LABEL.matcher(line); labels.size() < MOST_LABELS && label.find(); from = label.end()) {
                texts.add(line.substring(from, label.start()));
                labels.add(label.group(1));
            }
            texts.add(line.substring(from));
            texts.set(0, LOG_LEVEL.matcher(texts.get(0)).replaceFirst("").replaceFirst("(:\\d\\d),(?=\\d)", "$1."));
            return new Labelled(labels, texts);
        }

        String type() {
            return String.join("+", labels.subList(1, labels.size()));
        }
    }

    private final Labelled model;
    private final Pattern gap;
    /** The labels that are followed by a list of numbers, rather than by one value. */
    private final BitSet lists = new BitSet();

    private LabelledRows(String row) {
        model = Labelled.of(row);
        gap = NO_DECIMAL_COMMA.matcher(row).find() ? GAP : GAP_BUT_DECIMALS;
        IntStream.range(0, model.texts.size())
                .filter(at -> numbersIn(model.texts.get(at)) > 1)
                .forEach(lists::set);
    }

    /** The text as a plain table, or null if its rows have no labels. */
    static @Nullable TextSource plain(TextSource text, TextSample sample, Reading reading) {
        List<TextLine> rows = sample.rows();
        if (rows.isEmpty()
                || !LABEL.matcher(rows.get(rows.size() * 2 / 3).start(200).text())
                        .find()) {
            return null;
        }
        List<TextLine> judged = rows.subList(0, Math.min(rows.size(), JUDGED_ROWS));
        Map<String, List<TextLine>> types = judged.stream()
                .collect(Collectors.groupingBy(
                        line -> Labelled.of(line.text()).type(), LinkedHashMap::new, Collectors.toList()));
        List<TextLine> bare = Objects.requireNonNullElse(types.remove(""), List.of());
        types.entrySet()
                .removeIf(type -> type.getValue().size() < 2
                        && (judged.size() > 1 || !type.getKey().contains("+")));
        // A table with a header may have a column of notes like "gain=20".
        boolean headed =
                bare.stream().anyMatch(line -> line.start(200).text().matches("[^\\d,;\\t]*[,;\\t].*\\p{L}.*"));
        if (headed || 2 * types.values().stream().mapToInt(List::size).sum() <= judged.size()) {
            return null;
        }
        String type = reading.select(RecordTypes.KEY, List.copyOf(types.keySet()));
        List<TextLine> chosen = type == null ? null : types.get(type);
        if (chosen == null) {
            throw reading.unsettled();
        }
        LabelledRows rule = new LabelledRows(chosen.get(0).text());
        long firstLine = judged.stream()
                .filter(line -> rule.takes(Labelled.of(line.text()), types.keySet()))
                .findFirst()
                .orElseThrow()
                .number;
        return rule.lists.get(0)
                ? null
                : new RewrittenText(
                        text, reading, () -> line -> rule.cells(line, firstLine, types.keySet()), rule.names());
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        for (int at = model.texts.get(0).isBlank() ? 1 : 0; at < model.labels.size(); at++) {
            String label = model.labels.get(at);
            int count = lists.get(at) ? (int) words(model.texts.get(at)).count() : 1;
            IntStream.range(0, count).forEach(place -> names.add(count == 1 ? label : label + " " + place));
        }
        return names;
    }

    private String cells(TextLine line, long firstLine, Set<String> types) {
        String text = line.text();
        if (line.isComment() || line.number < firstLine) {
            return line.isComment() ? text : "# " + text;
        }
        Labelled row = Labelled.of(text);
        if (!takes(row, types)) {
            return types.contains(row.type()) ? "" : text;
        }
        return IntStream.range(model.texts.get(0).isBlank() ? 1 : 0, row.texts.size())
                .mapToObj(at -> words(row.texts.get(at)).collect(Collectors.joining(lists.get(at) ? "\t" : " ")))
                .collect(Collectors.joining("\t"));
    }

    /** Letter case counts only if it tells types of record apart, as P for power and p for pressure. */
    private boolean takes(Labelled row, Set<String> types) {
        return row.labels.equals(model.labels)
                || (row.type().equalsIgnoreCase(model.type()) && !types.contains(row.type()));
    }

    private Stream<String> words(String text) {
        return gap.splitAsStream(text).filter(word -> !word.isEmpty());
    }

    private long numbersIn(String text) {
        return words(text)
                .limit(LineCells.JUDGED_CELLS)
                .filter(word -> CellNumbers.EITHER.read(word) != CellNumbers.UNREADABLE)
                .count();
    }
}
