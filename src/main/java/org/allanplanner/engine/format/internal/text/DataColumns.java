package org.allanplanner.engine.format.internal.text;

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
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;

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
    private record Family(String stem, Label label, BitSet members, List<Column> examined) {
        int size() {
            return members.cardinality();
        }
    }

    private final Table table;
    private final Reading reading;
    private final List<Family> families;

    /** @param taken the columns that serve as time, key or channel */
    DataColumns(Table table, Reading reading, IntPredicate taken) {
        this.table = table;
        this.reading = reading;
        Map<Integer, Column> examined = new HashMap<>();
        table.columns.forEach(column -> examined.put(column.index, column));
        Map<String, Family> byStem = new LinkedHashMap<>();
        for (int index = 0; index < table.width; index++) {
            Column column = examined.get(index);
            if (taken.test(index) || (column != null && !couldBeData(column))) {
                continue;
            }
            String name = table.header.name(index);
            String stem =
                    byStem.size() < MOST_FAMILIES ? stem(name) : byStem.containsKey(stem(name)) ? stem(name) : "…";
            Family family = byStem.computeIfAbsent(
                    stem, key -> new Family(key, Label.of(name), new BitSet(), new ArrayList<>()));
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
        List<String> others = table.names(column -> column.isNumeric()
                && !column.label.isTime()
                && Arrays.stream(chosen).noneMatch(index -> index == column.index));
        reading.guessed(
                ReadOption.COLUMN,
                spell(chosen),
                chosen.length <= LONGEST_LIST ? table.numericNames() : List.of(),
                others.isEmpty()
                        ? "They are all the numbers beside the time."
                        : "Left out: " + Messages.list(others) + ".");
        return chosen;
    }

    /** Says that the values are in dB if the names of the chosen columns do. */
    static void noteUnit(Table table, int[] chosen, Recording recording) {
        Column next = table.column(chosen[0] + 1);
        if (table.column(chosen[0]).label.isDecibel()
                || (next.holdsUnits() && next.texts().get(0).startsWith("dB"))) {
            recording.decibels(1, "The table says that the values are in dB.");
        }
    }

    private static String stem(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return NUMBER.matcher(lower).replaceAll("*").replace("-*", "*").replaceAll("(?<=\\*)[.*]+", "");
    }

    private boolean couldBeData(Column column) {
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
        Label label = family.label;
        boolean several = family.size() > 1;
        if (!family.examined.isEmpty() && family.examined.stream().noneMatch(Column::isNumeric)) {
            return Rank.NOT_DATA;
        }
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
    private static boolean isPowerByName(Label label) {
        return label.isData()
                && label.words().size() == 2
                && label.has(Set.of("sensor", "sample", "spectra"))
                && label.has(Set.of("power", "counts", "amplitude", "signal"));
    }

    private static boolean isSpectrum(Family family) {
        Label label = family.label;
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
                throw Messages.broken("The table has no column of measured values. Check that it is the run.");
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
                            + Messages.plain(spell(chosen.stream().toArray()))
                            + (doubtful.isEmpty() ? "" : ", not from " + Messages.list(doubtful))
                            + ". If that is wrong, give " + Messages.name(ReadOption.COLUMN) + ".");
        }
        return chosen.stream().toArray();
    }

    /** Columns of several names, or of none, are channels of one spectrum only if they are alike. */
    private void askIfUnlike(List<Family> likeliest) {
        var levels = likeliest.stream()
                .flatMap(family -> family.examined.stream())
                .mapToDouble(Column::level)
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
        Label label = family.label;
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

    /** A name, a number from 1, a range FIRST..LAST of either, or a name with * for any text. */
    private IntStream resolve(String typed) {
        int exact = table.find(typed);
        String[] ends = typed.split("\\.\\.", 2);
        if (exact < 0 && ends.length == 2) {
            int first = table.find(ends[0].strip(), ReadOption.COLUMN, reading).index;
            int last = table.find(ends[1].strip(), ReadOption.COLUMN, reading).index;
            return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last));
        }
        if (exact < 0 && typed.contains("*")) {
            int[] matching = IntStream.range(0, table.width)
                    .filter(index -> matches(
                            typed.toLowerCase(Locale.ROOT), table.name(index).toLowerCase(Locale.ROOT)))
                    .toArray();
            if (matching.length > 0) {
                return Arrays.stream(matching);
            }
        }
        return IntStream.of(table.find(typed, ReadOption.COLUMN, reading).index);
    }

    private static boolean matches(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int part = 1; part < parts.length - 1 && at >= 0; part++) {
            int found = name.indexOf(parts[part], at);
            at = found < 0 ? -1 : found + parts[part].length();
        }
        return at >= 0 && name.substring(at).endsWith(parts[parts.length - 1]);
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
