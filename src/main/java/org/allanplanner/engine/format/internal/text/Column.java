package org.allanplanner.engine.format.internal.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One column of a table, as its sample shows it. */
final class Column {
    final int index;
    final String name;
    final Label label;
    final CellKind kind;

    /** Whether the file names it. */
    final boolean named;

    private final List<Cells> rows;
    private final double[] values;

    Column(int index, String name, List<Cells> rows, Numbers numbers) {
        this(
                index,
                name,
                rows,
                CellKind.usual(rows, index),
                rows.stream().mapToDouble(row -> numbers.read(row, index)));
    }

    private Column(int index, String name, List<Cells> rows, CellKind kind, DoubleStream numbers) {
        this.index = index;
        this.named = !name.isEmpty();
        this.name = named ? name : "column " + (index + 1);
        CellUnit unit = kind == CellKind.NUMBER && !rows.isEmpty()
                ? CellUnit.of(rows.get(rows.size() / 2).text(index))
                : null;
        this.label = unit == null
                ? Label.of(name)
                : new Label(Label.of(name).words(), unit.base().toLowerCase(Locale.ROOT));
        this.rows = rows;
        this.kind = kind;
        this.values = kind == CellKind.NUMBER ? numbers.filter(Double::isFinite).toArray() : new double[0];
    }

    /** Numbers that are not in a table's column, to be judged as if they were. */
    static Column of(String name, double[] numbers) {
        return new Column(0, name, List.of(), CellKind.NUMBER, Arrays.stream(numbers));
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
    Stamp stamp() {
        Stamp stamp = new Stamp();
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
    double repeats() {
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
        return median(values().map(Math::abs));
    }

    /** The usual difference between rows that differ, or 0. */
    double step() {
        return median(differences().filter(difference -> difference != 0));
    }

    /** Whether the values run one way, but for a few restarts. */
    boolean isOrdered() {
        long up = differences().filter(difference -> difference > 0).count();
        long down = differences().filter(difference -> difference < 0).count();
        return isNumeric() && Math.min(up, down) * 6 <= up + down;
    }

    /** Whether the values advance in equal steps, as times, counters and frequencies do and measurements do not. */
    boolean isEven() {
        double step = step();
        long moves = differences().filter(difference -> difference != 0).count();
        long even = differences()
                .filter(difference -> Math.abs(difference - step) <= 0.25 * Math.abs(step))
                .count();
        return step != 0 && even >= Math.max(2, 0.8 * moves) && isOrdered();
    }

    boolean isCounter() {
        return isWhole() && Math.abs(step()) == 1 && isEven() && level() < 1e8;
    }

    private DoubleStream differences() {
        return IntStream.range(1, values.length).mapToDouble(row -> values[row] - values[row - 1]);
    }

    static double median(DoubleStream numbers) {
        double[] sorted = numbers.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }
}
