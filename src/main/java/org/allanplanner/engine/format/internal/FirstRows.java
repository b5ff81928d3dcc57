package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.Preview.Role;
import org.allanplanner.engine.run.Block;

/** The first rows of a table, and what its columns are taken for, as a reader notes them for the preview. */
public final class FirstRows {
    public static final int MOST_ROWS = 8;
    private static final int MOST_COLUMNS = 12;
    private static final int FIRST_CHOSEN = 3;

    private final Map<Role, BitSet> marks = new EnumMap<>(Role.class);
    private int width;
    private int rows;
    private IntFunction<String> names = column -> "";
    private Cells cells = (row, column) -> "";

    /** Gives the text of a cell. It is called before the file is closed. */
    public interface Cells {
        String text(int row, int column);
    }

    /** A column of the preview. */
    public record ShownColumn(String name, Role role) implements Preview.Column {}

    /** Notes the table, in place of any that was noted before. */
    public FirstRows show(int columnCount, int rowCount, IntFunction<String> nameOf, Cells cellOf) {
        width = columnCount;
        rows = Math.min(MOST_ROWS, rowCount);
        names = nameOf;
        cells = cellOf;
        marks.clear();
        return this;
    }

    /** Notes which columns have a role, in place of those that had it. */
    public FirstRows mark(Role role, int... columns) {
        BitSet marked = new BitSet();
        Arrays.stream(columns).forEach(marked::set);
        marks.put(role, marked);
        return this;
    }

    /** Shows an array as a table: its stamps, if it has any, and its channels. */
    public void showUnlessShown(Recording recording) {
        if (width > 0) {
            return;
        }
        DumpMatrix values = recording.values;
        double[] stamps = recording.stamps == null
                ? new double[0]
                : Arrays.copyOf(recording.stamps, Math.min(MOST_ROWS, recording.stamps.length));
        int timed = stamps.length > 0 ? 1 : 0;
        String time = recording.stampsInSeconds ? "time [s]" : "time";
        show(
                timed + values.channels(),
                values.dumps(),
                column -> column < timed ? time : "channel " + (column - timed),
                (row, column) -> {
                    double[] value = {column < timed ? stamps[row] - stamps[0] : 0};
                    if (column >= timed) {
                        values.read(new Block(row, 1, column - timed, 1), value, 0);
                    }
                    return ReaderMessages.number(
                            Double.isFinite(value[0]) ? ReaderMessages.rounded(value[0], 7) : value[0]);
                });
        mark(Role.TIME, IntStream.range(0, timed).toArray());
        mark(Role.DATA, IntStream.range(timed, width).toArray());
    }

    /** Keeps the mark of only these among the columns of data, counted from 0. */
    void narrowData(BitSet kept) {
        int[] data = marked(Role.DATA).toArray();
        mark(
                Role.DATA,
                kept.stream().filter(at -> at < data.length).map(at -> data[at]).toArray());
    }

    /** Takes over the rows of a part whose file is about to be closed. */
    void copy(FirstRows part) {
        Map<Integer, List<String>> kept = new HashMap<>();
        part.shown()
                .forEach(column -> kept.put(
                        column,
                        IntStream.range(0, part.rows)
                                .mapToObj(row -> part.cells.text(row, column))
                                .toList()));
        show(
                part.width,
                part.rows,
                part.names,
                (row, column) -> kept.containsKey(column) ? kept.get(column).get(row) : "");
        marks.putAll(part.marks);
    }

    public List<Preview.Column> columns() {
        return shown().<Preview.Column>mapToObj(
                        column -> new ShownColumn(ReaderMessages.plain(names.apply(column)), roleOf(column)))
                .toList();
    }

    public int hiddenColumns() {
        return Math.max(0, width - MOST_COLUMNS);
    }

    public List<List<String>> rows() {
        int[] shown = shown().toArray();
        return IntStream.range(0, rows)
                .mapToObj(row -> Arrays.stream(shown)
                        .mapToObj(column -> ReaderMessages.plain(cells.text(row, column)))
                        .toList())
                .toList();
    }

    private IntStream shown() {
        IntStream chosen = IntStream.concat(marked(Role.TIME), marked(Role.DATA).limit(FIRST_CHOSEN));
        return IntStream.concat(chosen, IntStream.range(0, width))
                .filter(column -> column < width)
                .distinct()
                .limit(MOST_COLUMNS)
                .sorted();
    }

    private IntStream marked(Role role) {
        return marks.getOrDefault(role, new BitSet()).stream();
    }

    private Role roleOf(int column) {
        return marks.keySet().stream()
                .filter(role -> marks.getOrDefault(role, new BitSet()).get(column))
                .findFirst()
                .orElse(Role.OTHER);
    }
}
