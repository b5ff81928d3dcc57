package org.allanplanner.engine.format.internal.binary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.run.SwitchState;

/** The switching states of a run, from the column or array that the user names. */
final class States {
    private States() {}

    /** @param vectors the arrays that have one value for each dump */
    static void attach(Recording recording, List<NamedArray> vectors, Reading reading) {
        List<String> names = vectors.stream().map(NamedArray::name).toList();
        String name = reading.named(ReadOption.STATE_COLUMN, names);
        if (name != null) {
            double[] values = vectors.get(names.indexOf(name)).vector();
            attach(recording, dump -> Messages.number(values[dump]), names, reading);
        }
    }

    /** @param choices the columns to offer if this one does not hold both states */
    static void attach(Recording recording, IntFunction<String> cells, List<String> choices, Reading reading) {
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
