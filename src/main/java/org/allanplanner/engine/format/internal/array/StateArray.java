package org.allanplanner.engine.format.internal.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.run.SwitchState;

/** The switching states of a run, from the column or array that the user names. */
public final class StateArray {
    private StateArray() {}

    /**
     * Gives a recording its states, if the user names a column.
     *
     * @param columns those that have one value in each row
     * @param rows the rows that are the recording's dumps
     */
    public static void attach(Recording recording, List<RowSeries.Key> columns, int[] rows, Reading reading) {
        List<String> choices = columns.stream().map(RowSeries.Key::name).toList();
        String name = reading.named(ReadOption.STATE_COLUMN, choices);
        if (name == null) {
            return;
        }
        IntFunction<String> cells = columns.get(choices.indexOf(name)).texts().apply(rows);
        List<SwitchState> states = new ArrayList<>();
        for (int dump = 0; dump < recording.values().dumps(); dump++) {
            states.add(parse(cells.apply(dump)));
        }
        if (!states.contains(SwitchState.SOURCE) || !states.contains(SwitchState.REFERENCE)) {
            reading.ask(
                    ReadOption.STATE_COLUMN,
                    "The state column does not hold both states: 1, T, ON or SOURCE, and 0, F, OFF or REF.",
                    choices);
        }
        recording.states(states);
    }

    private static SwitchState parse(String cell) {
        return switch (cell.strip().toUpperCase(Locale.ROOT)) {
            case "1", "T", "TRUE", "S", "ON", "SIG", "SIGNAL", "SRC", "SOURCE" -> SwitchState.SOURCE;
            case "0", "F", "FALSE", "R", "OFF", "REF", "REFERENCE" -> SwitchState.REFERENCE;
            default -> SwitchState.NEITHER;
        };
    }
}
