package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/** Parts the rows of a table, or the dumps of an array, into interleaved series, and keeps those of the one that the user chose. */
public final class RowSeries {
    /** In the order of asking. A key that parts nothing further is not asked for. */
    private static final List<String> KEYS =
            List.of(("FDNUM IFNUM PLNUM CAL SIG FEED BEAM PIXEL ANTENNA IF SPW BAND SUBBAND"
                            + " BASEBAND POL POLN POLAR POLARIZATION POLARISATION STOKES CRVAL2 CRVAL3 CRVAL4 SAMPLER BACKEND TELESCOP SIDEBAND BANDWID"
                            + " RESTFREQ TYPE ISWITCH RECTYPE REC_TYPE RECORD_TYPE")
                    .split(" "));

    /** Numbers that part series only if they take turns, since they may also follow the Doppler shift or a slow change. */
    private static final Pattern SETTING = Pattern.compile(
            "(?i)CRVAL1|(OBS|SKY|LO|CENT(ER|RE))?_?FREQ|CHAIN|INPUT|PORT|LOAD|STATE|SWITCH|DIODE|POSITION");

    private static final Pattern REMARK = Pattern.compile("(?i)COMMENTS?|NOTES?|REMARKS?|QUALITY");

    private static final int MOST_VALUES = 4096;
    private static final int FEW = 8;
    private static final int JUDGED_ROWS = 2000;
    private static final String ALL = "*";

    private final List<Key> columns;
    private final Reading reading;
    private final SeriesChoice series;
    private int[] rows;

    /**
     * A column with one number or text in each row.
     *
     * @param words whether the cells are texts
     * @param texts gives the cells of some rows, by their index among those
     */
    public record Key(String name, boolean words, Function<int[], IntFunction<String>> texts) {}

    /** The distinct texts of a column in their order of appearance, and for each row the index of its own. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Coded(List<String> values, int[] codes) {}

    public RowSeries(List<Key> columns, int rowCount, SeriesChoice series, Reading reading) {
        String state = reading.options().get(ReadOption.STATE_COLUMN);
        this.columns = columns.stream()
                .filter(column -> !column.name().equalsIgnoreCase(state))
                .toList();
        this.reading = reading;
        this.series = series;
        this.rows = IntStream.range(0, rowCount).toArray();
    }

    /** The rows of one series, once the choice of series is settled. */
    public int[] select() {

        boolean narrowed = true;
        for (String key : reading.options().selection().keySet()) {
            Key column = find(key);
            narrowed &= column == null || narrow(column);
        }
        int[] groups = new int[rows.length];
        for (Key column : keys()) {
            if (!reading.options().selection().containsKey(column.name().toUpperCase(Locale.ROOT))) {
                series.offer(column.name());
                Coded coded = code(column);
                // A key with one value here may have another in the next part of the run.
                if (narrowed
                        && coded != null
                        && isKey(coded)
                        && (coded.values().size() == 1 || splits(groups, coded.codes()))) {
                    series.choose(column.name(), sorted(coded.values()));
                }
            }
        }
        warnOfTargets();
        return rows;
    }

    /** The columns with the usual names, and any other whose few words take turns, as those of record types do. */
    private List<Key> keys() {
        // In a switched run, such words only repeat the state.
        boolean switched = reading.options().has(ReadOption.STATE_COLUMN);
        return Stream.concat(
                        KEYS.stream().flatMap(name -> Stream.ofNullable(find(name))),
                        columns.stream()
                                .filter(column -> !switched
                                        && !REMARK.matcher(column.name()).matches()
                                        && (column.words()
                                                || SETTING.matcher(column.name())
                                                        .matches())
                                        && takesTurns(column)))
                .distinct()
                .toList();
    }

    private boolean takesTurns(Key column) {
        int[] first = Arrays.copyOf(rows, Math.min(rows.length, JUDGED_ROWS));
        List<String> cells = IntStream.range(0, first.length)
                .mapToObj(column.texts().apply(first))
                .toList();
        Map<String, Long> counts = cells.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        long changes = IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                .count();
        return counts.size() <= FEW
                && changes >= 3L * counts.size()
                && Collections.min(counts.values()) > cells.size() / (2 * FEW);
    }

    /** A column with another value in nearly every row is a measurement, whatever its name. */
    private boolean isKey(Coded coded) {
        return coded.values().size() <= Math.max(FEW, rows.length / 2);
    }

    private @Nullable Key find(String name) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** Rows that share their stamps may be series under a key of any name: one that tells all such rows apart. */
    public void askIfInterleaved(double[] stamps) {
        int[] repeats = IntStream.range(1, rows.length)
                .filter(i -> stamps[i] == stamps[i - 1])
                .toArray();
        if (repeats.length < rows.length / 3 || repeats.length >= rows.length - 1 || repeats.length == 0) {
            return;
        }
        int sharing = (int) Math.round(rows.length / (double) (rows.length - repeats.length));
        for (Key column : columns) {
            // The milliseconds beside whole seconds tell the rows apart too.
            Coded coded = wantsAll(column) || FileUnit.inName(column.name()).isTime() ? null : code(column);
            if (coded != null
                    && coded.values().size() <= sharing
                    && Arrays.stream(repeats)
                                    .filter(i -> coded.codes()[i] != coded.codes()[i - 1])
                                    .count()
                            >= Math.max(1, repeats.length / sharing)
                    && recurs(coded)) {
                series.choose(column.name(), sorted(coded.values()));
                throw reading.unsettled();
            }
        }
    }

    /** Whether the values come round again and again, as those of interleaved series do. */
    private boolean recurs(Coded coded) {
        int[] counts = new int[coded.values().size()];
        Arrays.stream(coded.codes()).forEach(code -> counts[code]++);
        return Arrays.stream(counts).min().orElse(0) > 0.8 * rows.length / counts.length;
    }

    /** Keeps the rows that have the user's value, and tells whether there are any. */
    private boolean narrow(Key column) {
        if (wantsAll(column)) {
            series.choose(column.name(), List.of(ALL));
            return true;
        }
        Coded coded = code(column);
        if (coded == null) {
            throw new InvalidInputException(
                    ReadOption.SELECT.field(),
                    ReaderMessages.quote(column.name()) + " has more than " + MOST_VALUES
                            + " values, so it parts no series. Select by another column.");
        }
        String chosen = series.choose(column.name(), sorted(coded.values()));
        if (chosen != null) {
            int code = coded.values().indexOf(chosen);
            int[] before = rows;
            rows = IntStream.range(0, before.length)
                    .filter(i -> coded.codes()[i] == code)
                    .map(i -> before[i])
                    .toArray();
        }
        return chosen != null;
    }

    private boolean wantsAll(Key column) {
        return ALL.equals(reading.options().selection().get(column.name().toUpperCase(Locale.ROOT)));
    }

    private void warnOfTargets() {
        for (String key : List.of("OBJECT", "SCAN")) {
            Key column = find(key);
            Coded coded = column == null || wantsAll(column) ? null : code(column);
            if (coded != null && coded.values().size() > 1) {
                reading.warn(
                        "several_scans",
                        "The rows differ in " + key + " (" + ReaderMessages.list(coded.values())
                                + "). If the telescope looked"
                                + " elsewhere in each, the change of level counts as drift: choose one with "
                                + ReaderMessages.name(ReadOption.SELECT) + ", like " + key + "="
                                + ReaderMessages.plain(coded.values().get(0)) + ".");
                return;
            }
        }
    }

    /** Refines the groups by a key's codes, and tells whether that made more of them. */
    private static boolean splits(int[] groups, int[] codes) {
        int before = Arrays.stream(groups).max().orElse(0) + 1;
        Map<Long, Integer> refined = new HashMap<>();
        for (int i = 0; i < groups.length && refined.size() <= MOST_VALUES; i++) {
            groups[i] = refined.computeIfAbsent((long) groups[i] * MOST_VALUES + codes[i], pair -> refined.size());
        }
        return refined.size() > before;
    }

    /** Null for a column with too many values to be a key. */
    private @Nullable Coded code(Key column) {
        reading.progress().report(0);
        IntFunction<String> texts = column.texts().apply(rows);
        Map<String, Integer> values = new LinkedHashMap<>();
        int[] codes = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            codes[i] = values.computeIfAbsent(texts.apply(i), text -> values.size());
            if (values.size() > MOST_VALUES) {
                return null;
            }
        }
        return new Coded(List.copyOf(values.keySet()), codes);
    }

    private static List<String> sorted(List<String> values) {
        return values.stream()
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
