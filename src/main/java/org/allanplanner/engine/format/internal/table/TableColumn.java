package org.allanplanner.engine.format.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.CellUnit;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.internal.Medians;

/** One column of a table, as its sample shows it. */
public final class TableColumn {
    final int index;
    final String name;
    final ColumnLabel label;
    final CellKind kind;

    /** Whether the file names it. */
    final boolean named;

    private final List<LineCells> rows;
    private final double[] values;

    public TableColumn(int index, String name, List<LineCells> rows, CellNumbers numbers) {
        this(
                index,
                name,
                rows,
                CellKind.usual(rows, index),
                rows.stream().mapToDouble(row -> numbers.read(row, index)));
    }

    private TableColumn(int index, String name, List<LineCells> rows, CellKind kind, DoubleStream numbers) {
        this.index = index;
        this.named = !name.isEmpty();
        this.name = named ? name : "column " + (index + 1);
        CellUnit unit = kind == CellKind.NUMBER && !rows.isEmpty()
                ? CellUnit.of(rows.get(rows.size() / 2).text(index))
                : null;
        this.label = unit == null
                ? ColumnLabel.of(name)
                : new ColumnLabel(ColumnLabel.of(name).words(), unit.base());
        this.rows = rows;
        this.kind = kind;
        this.values = kind == CellKind.NUMBER ? numbers.filter(Double::isFinite).toArray() : new double[0];
    }

    /** Numbers that are not in a table's column, to be judged as if they were. */
    static TableColumn of(String name, double[] numbers) {
        return new TableColumn(0, name, List.of(), CellKind.NUMBER, Arrays.stream(numbers));
    }

    /** This column with other numbers than those of its sample. */
    TableColumn with(double[] numbers) {
        return new TableColumn(index, named ? name : "", rows, kind, Arrays.stream(numbers));
    }

    /** Whether its name has a number, as that of one channel or one polarisation has. */
    boolean isNumbered() {
        return named && name.chars().anyMatch(Character::isDigit);
    }

    /** Whether each cell is a unit, as in a meter's "8.07 uW" once a space has parted it. */
    boolean holdsUnits() {
        return kind == CellKind.TEXT && CellUnit.of("1" + rows.get(0).text(index)) != null;
    }

    boolean isNumeric() {
        return values.length > 0;
    }

    /** The finite numbers in the sample. */
    DoubleStream values() {
        return Arrays.stream(values);
    }

    List<String> texts() {
        return rows.stream().map(row -> row.text(index)).toList();
    }

    /** The first stamp in the sample. It has no parts if there is none. */
    DateStamp stamp() {
        DateStamp stamp = new DateStamp();
        if (kind != CellKind.STAMP || rows.stream().noneMatch(row -> stamp.read(row, index))) {
            stamp.clear();
        }
        return stamp;
    }

    int distinct() {
        return (int)
                (isNumeric()
                        ? values().distinct().count()
                        : texts().stream().distinct().count());
    }

    /** The share of rows whose cell is the same as in the row before. */
    public double repeats() {
        List<String> texts = texts();
        return IntStream.range(1, texts.size())
                        .filter(row -> texts.get(row).equals(texts.get(row - 1)))
                        .count()
                / Math.max(1.0, texts.size() - 1);
    }

    /** Whether a few values come round again and again, each followed by the same one as before. */
    boolean cycles() {
        List<String> texts = texts();
        Map<String, String> follower = new HashMap<>();
        int met = 0;
        int kept = 0;
        for (int row = 1; row < texts.size(); row++) {
            String expected = follower.putIfAbsent(texts.get(row - 1), texts.get(row));
            met += expected == null ? 0 : 1;
            kept += texts.get(row).equals(expected) ? 1 : 0;
        }
        return met >= 3 && kept >= 0.8 * met && repeats() < 0.05;
    }

    boolean isWhole() {
        return isNumeric() && values().allMatch(value -> value == Math.rint(value));
    }

    double level() {
        return typical(values().map(Math::abs));
    }

    /** The usual difference between rows that differ, or 0. */
    double step() {
        return typical(differences().filter(difference -> difference != 0));
    }

    /** Whether the values run one way, but for a few restarts. */
    boolean isOrdered() {
        long up = differences().filter(difference -> difference > 0).count();
        long down = differences().filter(difference -> difference < 0).count();
        return isNumeric() && Math.min(up, down) * 6 <= up + down;
    }

    /** Whether the values advance in equal steps, as times, counters and frequencies do and measurements do not. */
    public boolean isEven() {
        double step = step();
        long moves = differences().filter(difference -> difference != 0).count();
        long even = differences()
                .filter(difference -> Math.abs(difference - step) <= 0.25 * Math.abs(step))
                .count();
        return step != 0 && even >= Math.max(2, 0.8 * moves) && isOrdered();
    }

    /** Notes these values as the frequencies of the channels. Without a name, those of radio waves are in Hz. */
    void describeChannels(Recording recording, Reading reading) {
        double hertz = !named && level() > 1e7 ? 1 : label.hertzOrAsk(name, reading);
        if (isNumeric()) {
            recording.channelSpacing(step() * hertz).firstFrequency(values[0] * hertz);
        }
    }

    boolean isCounter() {
        return isWhole() && Math.abs(step()) == 1 && isEven() && level() < 1e8;
    }

    private DoubleStream differences() {
        return IntStream.range(1, values.length).mapToDouble(row -> values[row] - values[row - 1]);
    }

    static double typical(DoubleStream numbers) {
        double[] negated = numbers.map(number -> -number).toArray();
        // Of two middle values this takes the lower.
        return negated.length == 0 ? 0 : -Medians.median(negated);
    }
}
