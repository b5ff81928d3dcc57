package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** The time stamps of a table's rows: DATE-OBS, with TIME where it gives only the day, or any column of times. */
final class FitsTimes {
    private static final String DATE = "DATE-OBS";
    private static final List<String> USUAL = List.of(DATE, "TIME", "MJD", "DMJD", "JD");

    private final List<FitsColumn> columns;
    private final int[] rows;
    private final Reading reading;

    FitsTimes(List<FitsColumn> columns, int[] rows, Reading reading) {
        this.columns = columns.stream()
                .filter(column -> (column.scalar() && column.code() != 'L') || inTwoParts(column))
                .toList();
        this.rows = rows;
        this.reading = reading;
    }

    static boolean likely(FitsColumn column) {
        return USUAL.contains(column.name().toUpperCase(Locale.ROOT)) || Names.time(column.name());
    }

    /** A time may be split into a whole and a fractional part (FITS Standard 4.0, section 9.2.2), as Astropy does. */
    private static boolean inTwoParts(FitsColumn column) {
        return column.code() == 'D'
                && column.repeat() == 2
                && column.descriptor().isEmpty()
                && likely(column);
    }

    /** Gives the recording its stamps, and returns them; or null if the table has none. */
    double @Nullable [] attach(Recording recording, boolean singleDish, boolean stepKnown) {
        List<String> choices = Stream.concat(columns.stream().map(FitsColumn::name), Stream.of("none"))
                .toList();
        String given = reading.named(ReadOption.TIME_COLUMN, choices);
        FitsColumn column = given == null ? best() : FitsColumn.find(columns, given);
        if (column == null) {
            return null;
        }
        if (singleDish) {
            reading.stated(ReadOption.TIME_COLUMN, column.name(), choices);
        } else {
            reading.guessed(ReadOption.TIME_COLUMN, column.name(), choices, "Its name fits, and its values advance.");
        }
        double[] stamps = stamps(column);
        // In SDFITS, TIME is in seconds since the midnight that begins DATE-OBS.
        String unit = column.unit().isEmpty() ? column.table().text("TIMEUNIT") : column.unit();
        boolean ofDay = column.name().equalsIgnoreCase("TIME")
                && (!column.numeric() || unit.equals("s") || (singleDish && unit.isEmpty()));
        if (ofDay && !reading.options().has(ReadOption.TIME_UNIT)) {
            recording.stamps(withDays(stamps));
        } else if (column.numeric()) {
            Stamps.attach(recording, stamps, new Stamps.Label(column.name(), unit), stepKnown, reading);
        } else {
            recording.stamps(stamps);
        }
        return stamps;
    }

    /** Of the columns named like times, the one that changes most often; the usual ones first among equals. */
    private @Nullable FitsColumn best() {
        FitsColumn best = null;
        long most = 0;
        List<FitsColumn> candidates = Stream.concat(
                        USUAL.stream().flatMap(name -> Stream.ofNullable(FitsColumn.find(columns, name))),
                        columns.stream().filter(FitsTimes::likely))
                .distinct()
                .toList();
        for (FitsColumn column : candidates) {
            double[] stamps = stamps(column, Arrays.copyOf(rows, Math.min(rows.length, 20_000)));
            long changes = IntStream.range(1, stamps.length)
                    .filter(i -> Math.abs(stamps[i] - stamps[i - 1]) > 0)
                    .count();
            if (changes > 1.5 * (double) most) {
                best = column;
                most = changes;
            }
        }
        return best;
    }

    private double[] withDays(double[] ofDay) {
        FitsColumn date = FitsColumn.find(columns, DATE);
        if (date != null && !date.numeric() && Arrays.stream(ofDay).noneMatch(seconds -> seconds > Dates.DAY)) {
            double[] days = stamps(date);
            if (Arrays.stream(days).allMatch(Double::isFinite) && days[0] != days[days.length - 1]) {
                double first = Math.floor(days[0] / Dates.DAY);
                Arrays.setAll(ofDay, i -> ofDay[i] + Dates.DAY * (2 + Math.floor(days[i] / Dates.DAY) - first));
            }
        }
        return ofDay;
    }

    private double[] stamps(FitsColumn column) {
        return stamps(column, rows);
    }

    private double[] stamps(FitsColumn column, int[] ofRows) {
        reading.progress().report(0);
        if (inTwoParts(column)) {
            double[] whole = column.values(ofRows);
            double[] part = new FitsColumn(column.table(), column.number(), column.offset() + Double.BYTES, 1, 'D', "")
                    .values(ofRows);
            // Counted from the first day, or a JD would round the stamps to 40 µs.
            double origin = column.unit().equals("d") && whole.length > 0 ? whole[0] : 0;
            return IntStream.range(0, whole.length)
                    .mapToDouble(i -> whole[i] - origin + part[i])
                    .toArray();
        }
        if (column.numeric()) {
            return column.values(ofRows);
        }
        IntFunction<String> texts = column.texts(ofRows);
        return IntStream.range(0, ofRows.length)
                .mapToDouble(i -> Dates.seconds(texts.apply(i)))
                .toArray();
    }
}
