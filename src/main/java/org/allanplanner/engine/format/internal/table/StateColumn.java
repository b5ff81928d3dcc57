package org.allanplanner.engine.format.internal.table;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.run.SwitchState;
import org.jspecify.annotations.Nullable;

/** The column that says whether each dump looked at the source or at the reference. */
final class StateColumn {
    private static final Set<String> SOURCE =
            Set.of("s", "src", "source", "sig", "signal", "on", "target", "t", "true", "1");
    private static final Set<String> REFERENCE = Set.of("r", "ref", "reference", "off", "f", "false", "0");
    private static final int MOST_VALUES = 8;

    private final @Nullable TableColumn column;
    private final Reading reading;
    private final List<String> choices;
    private final List<String> values = new ArrayList<>();
    private final ByteArrayOutputStream ofDumps = new ByteArrayOutputStream();

    StateColumn(TextTableShape table, Reading reading) {
        this.reading = reading;
        String given = reading.options().get(ReadOption.STATE_COLUMN);
        this.column = given == null || given.equalsIgnoreCase("none")
                ? null
                : table.find(given, ReadOption.STATE_COLUMN, reading);
        this.choices = new ArrayList<>(table.names(candidate -> (column != null && candidate.index == column.index)
                || ((candidate.kind == CellKind.TEXT || candidate.label.isSeriesKey())
                        && candidate.distinct() > 1
                        && candidate.distinct() <= MOST_VALUES)));
        choices.add("none");
        if (given != null || choices.size() > 1) {
            reading.guessed(
                    ReadOption.STATE_COLUMN,
                    column == null ? "none" : column.name,
                    choices,
                    "For the differential stability of a switched run, name the column of its states.");
        }
    }

    static boolean areSwitchingWords(TableColumn column) {
        List<String> words = column.texts().stream()
                .map(text -> text.toLowerCase(Locale.ROOT))
                .toList();
        return !column.label.isHousekeeping()
                && words.stream().anyMatch(SOURCE::contains)
                && words.stream().anyMatch(REFERENCE::contains);
    }

    boolean uses(int index) {
        return column != null && column.index == index;
    }

    /** Takes the state of the next dump from its row. */
    void add(LineCells row) {
        if (column == null) {
            return;
        }
        String value = row.text(column.index).toLowerCase(Locale.ROOT).replaceFirst("\\.0+$", "");
        if (!values.contains(value)) {
            values.add(value);
        }
        if (values.size() > MOST_VALUES) {
            throw unclear();
        }
        ofDumps.write(values.indexOf(value));
    }

    /** Words for source and reference mean that, and all others neither. Of any other pair, the first is the reference. */
    void describe(Recording recording, int dumps) {
        if (column == null) {
            return;
        }
        List<String> filled = values.stream().filter(value -> !value.isEmpty()).toList();
        boolean known = filled.stream().anyMatch(SOURCE::contains)
                && filled.stream().anyMatch(REFERENCE::contains)
                && (filled.size() == 2 || !column.isNumeric());
        if (!known && filled.size() != 2) {
            throw unclear();
        }
        Set<String> source = known ? SOURCE : Set.of(filled.get(1));
        Set<String> reference = known ? REFERENCE : Set.of(filled.get(0));
        List<SwitchState> meanings = values.stream()
                .map(value -> source.contains(value)
                        ? SwitchState.SOURCE
                        : reference.contains(value) ? SwitchState.REFERENCE : SwitchState.NEITHER)
                .toList();
        reading.found(
                "States",
                IntStream.range(0, values.size())
                        .mapToObj(at -> ReaderMessages.quote(values.get(at)) + " is "
                                + DocumentReader.spelling(meanings.get(at)))
                        .collect(Collectors.joining(", ")));
        byte[] states = ofDumps.toByteArray();
        recording.states(IntStream.range(0, dumps)
                .mapToObj(dump -> meanings.get(states[dump]))
                .toList());
    }

    private RuntimeException unclear() {
        return reading.ask(
                ReadOption.STATE_COLUMN,
                "The state column holds " + ReaderMessages.list(values)
                        + ", but it must have two values, or the words ON and" + " OFF (or S and R) among others.",
                choices);
    }
}
