package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/** Parts the rows of a table into its interleaved series, and keeps those of the one that the user chose. */
final class FitsSeries {
    /** In the order of asking. A key that parts nothing further is not asked for. */
    private static final List<String> KEYS = List.of(
            "FDNUM",
            "IFNUM",
            "PLNUM",
            "CAL",
            "SIG",
            "FEED",
            "BEAM",
            "PIXEL",
            "ANTENNA",
            "IF",
            "SPW",
            "BAND",
            "SUBBAND",
            "BASEBAND",
            "POL",
            "POLAR",
            "POLARIZATION",
            "POLARISATION",
            "STOKES",
            "CRVAL4",
            "SAMPLER",
            "BACKEND",
            "SIDEBAND",
            "BANDWID",
            "RESTFREQ");

    private static final int MOST_VALUES = 4096;

    private final List<FitsColumn> columns;
    private final Reading reading;
    private final Series series;
    private int[] rows;

    /** The distinct texts of a column in their order of appearance, and for each row the index of its own. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Coded(List<String> values, int[] codes) {}

    FitsSeries(List<FitsColumn> columns, int rowCount, Series series, Reading reading) {
        String state = reading.options().get(ReadOption.STATE_COLUMN);
        this.columns = columns.stream()
                .filter(column -> column.scalar() && !column.name().equalsIgnoreCase(state))
                .toList();
        this.reading = reading;
        this.series = series;
        this.rows = IntStream.range(0, rowCount).toArray();
    }

    /** The rows of one series. */
    int[] select() {

        boolean narrowed = true;
        for (String key : reading.options().selection().keySet()) {
            FitsColumn column = FitsColumn.find(columns, key);
            narrowed &= column == null || narrow(column);
        }
        int[] groups = new int[rows.length];
        for (String key : KEYS) {
            FitsColumn column = FitsColumn.find(columns, key);
            if (column != null && !reading.options().selection().containsKey(key)) {
                series.offer(column.name());
                Coded coded = code(column);
                if (narrowed && coded != null && splits(groups, coded.codes())) {
                    series.choose(column.name(), sorted(coded.values()));
                }
            }
        }
        series.finish();
        warnOfTargets();
        return rows;
    }

    /** Rows that share their stamps may be series under a key of any name: one that tells all such rows apart. */
    void askIfInterleaved(double[] stamps) {
        int[] repeats = IntStream.range(1, rows.length)
                .filter(i -> stamps[i] == stamps[i - 1])
                .toArray();
        if (repeats.length < rows.length / 3 || repeats.length >= rows.length - 1 || repeats.length == 0) {
            return;
        }
        int sharing = (int) Math.round(rows.length / (double) (rows.length - repeats.length));
        for (FitsColumn column : columns) {
            Coded coded = code(column);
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
    private boolean narrow(FitsColumn column) {
        Coded coded = code(column);
        if (coded == null) {
            throw new InvalidInputException(
                    ReadOption.SELECT.field(),
                    Messages.quote(column.name()) + " has more than " + MOST_VALUES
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

    private void warnOfTargets() {
        for (String key : List.of("OBJECT", "SCAN")) {
            FitsColumn column = FitsColumn.find(columns, key);
            Coded coded = column == null ? null : code(column);
            if (coded != null && coded.values().size() > 1) {
                reading.warn(
                        "several_scans",
                        "The rows differ in " + key + " (" + Messages.list(coded.values())
                                + "). If the telescope looked"
                                + " elsewhere in each, the change of level counts as drift: choose one with "
                                + Messages.name(ReadOption.SELECT) + ", like " + key + "="
                                + Messages.plain(coded.values().get(0)) + ".");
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
    private @Nullable Coded code(FitsColumn column) {
        reading.progress().report(0);
        IntFunction<String> texts = column.texts(rows);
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
