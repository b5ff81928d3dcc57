package org.allanplanner.engine.format.internal.srt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.table.TableRows;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.StampClock;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.internal.Medians;

/** Gathers the dumps of an SRT file. Each tuning is a series. The source is one only if the user selects it, since the
 * program names the next source before the dish has moved. */
final class SrtDumps {
    private static final List<String> OLDER_FIELDS =
            List.of("DATE", "az", "el", "azoff", "eloff", "Fstart", "spacing", "mode", "npoint");
    private static final Set<String> USED_FIELDS = Set.of("DATE", "source", "Fstart", "spacing", "npoint", "integ");

    private static final int LONGEST_DELAY_DUMPS = 4;
    private static final int MOST_SERIES = 256;

    private final Reading reading;
    private final List<String> keys;
    private boolean severalSources;
    private final LineCells cells;
    private final StampClock clock;
    private final Spool spool;
    private final DoubleStream.Builder stamps = DoubleStream.builder();
    private final Map<String, String> fields = new HashMap<>();
    private final Map<String, Set<String>> series = new LinkedHashMap<>();
    private Map<String, String> first = Map.of();
    private int dumps;
    private int channels;
    private double integrations;
    private int accumulated;

    SrtDumps(Reading reading) {
        this.reading = reading;
        this.keys = reading.options().selection().containsKey("SOURCE")
                ? List.of("source", "Fstart", "npoint")
                : List.of("Fstart", "npoint");
        this.cells = new LineCells(LineCells.WHITESPACE, TableRows.mostCells(reading));
        this.clock = new StampClock(reading);
        this.spool = reading.spool();
    }

    void take(TextLine line) {
        String start = cells.split(line).text(0);
        if (start.equals("DATE") || start.equals("Fstart")) {
            if (start.equals("DATE")) {
                fields.clear();
            }
            IntStream.range(0, cells.count() - 1)
                    .filter(at -> USED_FIELDS.contains(cells.text(at)))
                    .forEach(at -> fields.put(cells.text(at), cells.text(at + 1)));
        } else if (CellKind.of(cells, 0) == CellKind.STAMP) {
            IntStream.range(0, OLDER_FIELDS.size()).forEach(at -> fields.put(OLDER_FIELDS.get(at), cells.text(at)));
            spectrum(line, OLDER_FIELDS.size());
        } else if (cells.count() > 0 && CellKind.of(cells, 0) != CellKind.TEXT) {
            spectrum(line, 0);
        }
    }

    Recording recording() {
        series.forEach((key, values) -> reading.select(key, List.copyOf(values)));
        if (reading.isUnsettled()) {
            throw reading.unsettled();
        }
        if (severalSources) {
            reading.warn(
                    "several_sources",
                    "The source changes during the run. If the dish moved, choose one source with "
                            + ReaderMessages.name(ReadOption.SELECT) + ", like source="
                            + ReaderMessages.plain(first.getOrDefault("source", "")) + ".");
        }
        if (accumulated > dumps / 2) {
            reading.warn(
                    "running_average",
                    "The count of integrations rises from dump to dump, so each spectrum may be the average of all since the last clearing. Such spectra look far more stable than the receiver is. Record with the average cleared after each dump.");
        }
        return new Recording(spool.rows(dumps, channels))
                .stamps(evened(stamps.build().toArray()))
                .firstFrequency(number(first, "Fstart") * 1e6)
                .channelSpacing(number(first, "spacing") * 1e6)
                .declaredPower();
    }

    /** The program keeps no fixed rate, and a command delays it by a few dumps. Only a longer break is a pause. */
    private double[] evened(double[] times) {
        double[] steps = IntStream.range(1, dumps)
                .mapToDouble(dump -> times[dump] - times[dump - 1])
                .toArray();
        double usual = Medians.median(steps);
        if (dumps < 2 || !Arrays.stream(steps).allMatch(step -> step >= 0 && step < LONGEST_DELAY_DUMPS * usual)) {
            return times;
        }
        if (Arrays.stream(steps).anyMatch(step -> step > 1.5 * usual + 1)) {
            reading.warn(
                    "uneven_time",
                    "Some dumps come late, by less than " + LONGEST_DELAY_DUMPS
                            + " dump times. The mean rate is taken as even, so lags in seconds are only approximate.");
        }
        return IntStream.range(0, dumps)
                .mapToDouble(dump -> times[0] + dump * (times[dumps - 1] - times[0]) / (dumps - 1))
                .toArray();
    }

    private void spectrum(TextLine line, int from) {
        double count = number(fields, "npoint");
        boolean complete = count >= 1
                && cells.count() - from >= count
                && CellKind.of(cells, from + (int) count) != CellKind.NUMBER;
        if (!complete && !line.ended && dumps > 0) {
            reading.warn("cut_short", "The last line is cut short, and is left out. Check that the file is complete.");
        } else if (!complete) {
            throw ReaderMessages.broken(
                    "The spectrum in line " + line.number
                            + " does not have the number of channels that the file states for it. Correct or delete that dump.");
        } else if (isChosen()) {
            add(line, from, (int) count);
        }
        fields.clear();
    }

    /** Until the user has chosen a series, only the first is kept, and the others are listed. */
    private boolean isChosen() {
        for (String key : keys) {
            String value = fields.getOrDefault(key, "");
            String wanted = reading.options()
                    .selection()
                    .getOrDefault(key.toUpperCase(Locale.ROOT), first.getOrDefault(key, value));
            Set<String> values = series.computeIfAbsent(key, absent -> new LinkedHashSet<>());
            if (values.size() < MOST_SERIES || value.equalsIgnoreCase(wanted)) {
                values.add(value);
            }
            if (!value.equalsIgnoreCase(wanted)) {
                return false;
            }
        }
        return true;
    }

    private void add(TextLine line, int from, int count) {
        first = dumps == 0 ? Map.copyOf(fields) : first;
        severalSources |= !Objects.equals(fields.get("source"), first.get("source"));
        channels = count;
        reading.checkShape(++dumps, channels);
        for (int cell = from; cell < from + count; cell++) {
            double value = CellNumbers.EITHER.read(cells, cell);
            if (value == CellNumbers.UNREADABLE) {
                throw ReaderMessages.broken("Line " + line.number + " has " + ReaderMessages.quote(cells.text(cell))
                        + ", which is not a number. Correct it, or delete that dump.");
            }
            spool.add(value);
        }
        DateStamp stamp = new DateStamp();
        stamps.add(
                stamp.add(fields.getOrDefault("DATE", "")) && stamp.isWhole()
                        ? clock.seconds(stamp, line.number)
                        : Double.NaN);
        accumulated += dumps > 1 && number(fields, "integ") > integrations ? 1 : 0;
        integrations = number(fields, "integ");
    }

    private static double number(Map<String, String> fields, String name) {
        double number = CellNumbers.EITHER.read(fields.getOrDefault(name, ""));
        return Double.isFinite(number) ? number : Double.NaN;
    }
}
