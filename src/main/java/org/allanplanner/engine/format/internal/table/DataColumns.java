package org.allanplanner.engine.format.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.OptionTexts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.CellKind;

/** Chooses the columns that hold power, and leaves out the housekeeping. */
final class DataColumns {
    private static final int MOST_FAMILIES = 500;
    private static final int SURELY_A_SPECTRUM = 8;
    private static final int LONGEST_LIST = 32;
    private static final double LIKE_LEVELS = 3;
    private static final double UNLIKE_LEVELS = 100;
    private static final int FEW = 4;
    private static final double UNLIKE_LEVELS_OF_FEW = 10;

    /** The number of a polarisation or a feed is part of a family's name, since those are never mixed. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?<!(?:pol|feed|beam|pixel|horn|\\brx|\\bif|spw|cal)[ _-]?\\d?)\\d+(?:\\.\\d*)?(?:e[-+]?\\d+)?");

    /** What a family of columns is likely to be, the likeliest data first. */
    private enum Rank {
        CHANNELS,
        POWER,
        UNKNOWN,
        HOUSEKEEPING,
        NOT_DATA
    }

    /** Columns whose names differ only in a number, such as ch0, ch1 and ch2. */
    private record Family(String stem, ColumnLabel label, BitSet members, List<TableColumn> examined) {
        int size() {
            return members.cardinality();
        }
    }

    private final TextTableShape table;
    private final Reading reading;
    private final List<Family> families;

    /** @param taken the columns that serve as time, key or channel */
    DataColumns(TextTableShape table, Reading reading, IntPredicate taken) {
        this.table = table;
        this.reading = reading;
        Map<Integer, TableColumn> examined = new HashMap<>();
        table.columns.forEach(column -> examined.put(column.index, column));
        Map<String, Family> byStem = new LinkedHashMap<>();
        for (int index = 0; index < table.width; index++) {
            TableColumn column = examined.get(index);
            if (taken.test(index)
                    || reading.hasSelected(table.header.name(index))
                    || (column != null && !couldBeData(column))) {
                continue;
            }
            String name = table.header.name(index);
            String stem =
                    byStem.size() < MOST_FAMILIES ? stem(name) : byStem.containsKey(stem(name)) ? stem(name) : "…";
            Family family = byStem.computeIfAbsent(
                    stem, key -> new Family(key, ColumnLabel.of(name), new BitSet(), new ArrayList<>()));
            family.members.set(index);
            if (column != null) {
                family.examined.add(column);
            }
        }
        this.families = List.copyOf(byStem.values());
    }

    /** How many columns would be chosen, without asking. */
    int likelyCount() {
        return reading.options().columns().isEmpty()
                ? likeliest().stream().mapToInt(Family::size).sum()
                : given().length;
    }

    /** The user's columns or the likeliest ones, noted as such. */
    int[] choose() {
        int[] chosen = reading.options().columns().isEmpty() ? guess() : given();
        reading.checkShape(0, chosen.length);
        reading.firstRows().mark(Preview.Role.DATA, chosen);
        List<String> others = table.names(column -> column.isNumeric()
                && !column.label.isTime()
                && Arrays.stream(chosen).noneMatch(index -> index == column.index));
        reading.guessed(
                ReadOption.COLUMN,
                spell(chosen),
                chosen.length <= LONGEST_LIST ? table.numericNames() : List.of(),
                others.isEmpty()
                        ? "They are all the numbers beside the time."
                        : "Left out: " + ReaderMessages.list(others) + ".");
        return chosen;
    }

    /** Gives the recording the unit of the chosen columns. */
    static void noteUnit(TextTableShape table, int[] chosen, Recording recording, Reading reading) {
        reading.askIfScalesDiffer(Arrays.stream(chosen).limit(LONGEST_LIST).mapToObj(index -> unit(table, index)));
        recording.unit(unit(table, chosen[0]));
    }

    private static FileUnit unit(TextTableShape table, int index) {
        TableColumn column = table.column(index);
        TableColumn next = table.column(index + 1);
        if (next.holdsUnits()) {
            return FileUnit.of(next.texts().get(0));
        }
        double decibels = column.name.matches("(?is).{0,3}log_?10.*")
                ? FileUnit.inName(column.name).decibels()
                : column.label.decibels();
        FileUnit stated = FileUnit.of(column.label.unit());
        if (decibels != 0) {
            return new FileUnit(column.name, decibels, "dB");
        }
        // Other words in brackets, such as a bare C or "log", may well be no unit.
        return stated.decibels() != 0
                        || (stated.text().length() == 1 && stated.base().isEmpty())
                ? FileUnit.NONE
                : stated;
    }

    private static String stem(String name) {
        if (name.isEmpty()) {
            return name;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return NUMBER.matcher(lower).replaceAll("*").replace("-*", "*").replaceAll("(?<=\\*)[.*]+", "");
    }

    private boolean couldBeData(TableColumn column) {
        // The rows of a sheet or a wide table are few, and a slow channel can look even in them.
        boolean counts = column.isEven()
                && !column.label.isData()
                && !column.label.isChannel()
                && table.width > 1
                && (column.isCounter() || column.label.isKnown())
                && table.rows.size() > SURELY_A_SPECTRUM;
        return column.kind == CellKind.NUMBER
                ? !counts
                : column.kind == CellKind.MISSING && (column.named || table.header.width() == 0);
    }

    private Rank rank(Family family) {
        ColumnLabel label = family.label;
        boolean several = family.size() > 1;
        if (!family.examined.isEmpty() && family.examined.stream().noneMatch(TableColumn::isNumeric)) {
            return Rank.NOT_DATA;
        }
        // The frequencies or flags of the channels may stand in every row beside their values.
        if (several
                && (TableMarks.isFlag(family.stem)
                        || (label.listsChannels() && label.has(Set.of("freq", "frequency")) && isConstant(family)))) {
            return Rank.NOT_DATA;
        }
        return rankOfValues(family);
    }

    private boolean isConstant(Family family) {
        return table.rows.size() > 2 && family.examined.stream().allMatch(column -> column.distinct() <= 1);
    }

    private static Rank rankOfValues(Family family) {
        ColumnLabel label = family.label;
        boolean several = family.size() > 1;
        boolean spectrum = several && label.isChannel() && !label.isHousekeepingUnit();
        if (label.isHousekeeping() && !spectrum && !isPowerByName(label)) {
            return family.examined.stream().allMatch(column -> column.distinct() <= 1)
                    ? Rank.NOT_DATA
                    : Rank.HOUSEKEEPING;
        }
        if (several && isSpectrum(family)) {
            return Rank.CHANNELS;
        }
        return label.isData() || (label.isChannel() && !label.isFrequency()) ? Rank.POWER : Rank.UNKNOWN;
    }

    /** "Sensor power" is data although a sensor is not; "LO power" and "power error" are housekeeping. */
    private static boolean isPowerByName(ColumnLabel label) {
        return label.isData()
                && label.words().size() == 2
                && label.has(Set.of("sensor", "sample", "spectra"))
                && label.has(Set.of("power", "counts", "amplitude", "signal"));
    }

    private static boolean isSpectrum(Family family) {
        ColumnLabel label = family.label;
        return label.isChannel()
                || label.isData()
                || family.size() >= SURELY_A_SPECTRUM
                || label.words().isEmpty();
    }

    private List<Family> likeliest() {
        Rank best =
                families.stream().map(this::rank).min(Comparator.naturalOrder()).orElse(Rank.NOT_DATA);
        return families.stream()
                .filter(family -> best != Rank.NOT_DATA && rank(family) == best)
                .toList();
    }

    private int[] guess() {
        List<Family> likeliest = likeliest();
        if (likeliest.isEmpty()) {
            if (table.numericNames().size() <= 1) {
                throw ReaderMessages.broken("The table has no column of measured values. Check that it is the run.");
            }
            throw reading.ask(ReadOption.COLUMN, "No column looks like measured power.", table.numericNames());
        }
        askIfUnlike(likeliest);
        BitSet chosen = new BitSet();
        likeliest.forEach(family -> chosen.or(family.members));
        List<String> doubtful = families.stream()
                .filter(family -> !likeliest.contains(family) && rank(family).compareTo(Rank.POWER) <= 0)
                .map(this::spell)
                .toList();
        Family first = likeliest.get(0);
        boolean unnamed = first.stem.isEmpty() && first.size() > 1 && first.size() < SURELY_A_SPECTRUM;
        if (!doubtful.isEmpty() || likeliest.size() > 1 || unnamed || rank(first) == Rank.HOUSEKEEPING) {
            reading.warn(
                    "columns_guessed",
                    "The run is taken from "
                            + ReaderMessages.plain(spell(chosen.stream().toArray()))
                            + (doubtful.isEmpty() ? "" : ", not from " + ReaderMessages.list(doubtful))
                            + ". If that is wrong, give " + ReaderMessages.name(ReadOption.COLUMN) + ".");
        }
        return chosen.stream().toArray();
    }

    /** Columns of several names, or of none, are channels of one spectrum only if they are alike. */
    private void askIfUnlike(List<Family> likeliest) {
        var levels = likeliest.stream()
                .flatMap(family -> family.examined.stream())
                .mapToDouble(TableColumn::level)
                .filter(level -> level > 0)
                .summaryStatistics();
        double spread = levels.getMax() / levels.getMin();
        Family first = likeliest.get(0);
        boolean unlike = likeliest.size() == 1
                ? first.stem.isEmpty()
                        && first.size() <= 2 * SURELY_A_SPECTRUM
                        && spread > (first.size() < FEW ? UNLIKE_LEVELS_OF_FEW : UNLIKE_LEVELS)
                : spread > LIKE_LEVELS || !likeliest.stream().allMatch(this::couldBeOneChannel);
        if (unlike) {
            boolean groups = likeliest.size() > 1 && likeliest.stream().anyMatch(family -> family.size() > 1);
            throw reading.ask(
                    ReadOption.COLUMN,
                    "Several columns could be the data, and they do not look like channels of one spectrum.",
                    groups
                            ? likeliest.stream().map(this::spell).toList()
                            : likeliest.stream()
                                    .flatMap(family -> family.members.stream().mapToObj(table::name))
                                    .toList());
        }
    }

    private boolean couldBeOneChannel(Family family) {
        ColumnLabel label = family.label;
        boolean lettered = label.words().stream().allMatch(word -> word.length() <= 2);
        return family.size() == 1
                && !label.isOneSeries()
                && (label.isChannel() || (lettered && rank(family) == Rank.UNKNOWN));
    }

    private int[] given() {
        return reading.options().columns().stream()
                .flatMapToInt(this::resolve)
                .distinct()
                .toArray();
    }

    /** A name, a number from 1, a range FIRST..LAST of either, a name with * for any text, or the name of an array. */
    private IntStream resolve(String typed) {
        int exact = table.find(typed);
        String[] ends = typed.split("\\.\\.", 2);
        if (exact < 0 && ends.length == 2) {
            int first = table.find(ends[0].strip(), ReadOption.COLUMN, reading).index;
            int last = table.find(ends[1].strip(), ReadOption.COLUMN, reading).index;
            return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last));
        }
        if (exact < 0) {
            String pattern = typed.contains("*") ? typed : typed + " *";
            int[] matching = IntStream.range(0, table.width)
                    .filter(index -> OptionTexts.matches(pattern, table.name(index)))
                    .toArray();
            if (matching.length > 0) {
                return Arrays.stream(matching);
            }
        }
        return IntStream.of(table.find(typed, ReadOption.COLUMN, reading).index);
    }

    private String spell(Family family) {
        return family.size() == 1 || family.stem.isEmpty()
                ? spell(family.members.stream().toArray())
                : family.stem;
    }

    /** Columns as the option takes them: by name if they are few, and otherwise as ranges of numbers. */
    private String spell(int[] columns) {
        if (columns.length <= LONGEST_LIST
                && Arrays.stream(columns).allMatch(index -> table.find(table.name(index)) == index)) {
            return Arrays.stream(columns).mapToObj(table::name).collect(Collectors.joining(","));
        }
        StringJoiner ranges = new StringJoiner(",");
        int first = 0;
        for (int at = 1; at <= columns.length; at++) {
            if (at == columns.length || columns[at] != columns[at - 1] + 1) {
                String last = at - 1 > first ? "..column " + (columns[at - 1] + 1) : "";
                ranges.add("column " + (columns[first] + 1) + last);
                first = at;
            }
        }
        return ranges.toString();
    }
}
