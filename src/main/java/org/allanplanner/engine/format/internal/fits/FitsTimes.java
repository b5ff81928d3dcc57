package org.allanplanner.engine.format.internal.fits;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.Preview.Role;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.NumericStamps;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.jspecify.annotations.Nullable;

/** The time stamps of a table's rows: DATE-OBS, with TIME where it gives only the day, or any column of times. */
final class FitsTimes {
    private static final String DATE = "DATE-OBS";
    private static final List<String> USUAL = List.of(DATE, "TIME", "MJD", "DMJD", "JD");

    private final List<FitsColumn> columns;
    private final List<FitsColumn> all;
    private final int[] rows;
    private final Reading reading;

    FitsTimes(List<FitsColumn> columns, int[] rows, Reading reading) {
        this.columns = columns.stream()
                .filter(column -> (column.scalar() && column.code() != 'L') || inTwoParts(column))
                .toList();
        this.all = columns;
        this.rows = rows;
        this.reading = reading;
    }

    static boolean likely(FitsColumn column) {
        return USUAL.contains(column.name().toUpperCase(Locale.ROOT))
                || ArrayNames.time(column.name())
                || FitsAxes.isTime(column.keyword("TCTYP"));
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
        reading.firstRows().mark(Role.TIME, all.indexOf(column));
        double[] stamps = stamps(column);
        String unit = column.unit().isEmpty() ? column.table().text("TIMEUNIT") : column.unit();
        if (isTimeOfDay(column, unit, singleDish) && !reading.options().has(ReadOption.TIME_UNIT)) {
            recording.stamps(stamps).origin(addDays(stamps, column.table()));
        } else if (column.numeric()) {
            NumericStamps.attach(recording, stamps, new NumericStamps.Label(column.name(), unit), stepKnown, reading);
            if (inTwoParts(column) && column.unit().equals("d")) {
                recording.origin(Epochs.ofJulian(column.values(new int[] {rows[0]})[0]));
            }
        } else {
            recording.stamps(stamps);
        }
        return stamps;
    }

    /** In SDFITS, TIME is in seconds since the midnight that begins DATE-OBS; so is UT in the MATRIX table of CLASS. */
    private static boolean isTimeOfDay(FitsColumn column, String unit, boolean singleDish) {
        boolean agreed = singleDish || column.table().text("EXTNAME").equals("MATRIX");
        return column.name().matches("(?i)TIME|UT")
                && (!column.numeric()
                        || (unit.isEmpty() ? agreed : FileUnit.of(unit).seconds() == 1));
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
            // The one row of a part has nothing to change from; a date without a time does not stamp it.
            if (rows.length == 1
                    && Double.isFinite(stamps[0])
                    && (column.numeric() || column.texts(rows).apply(0).contains(":"))) {
                return column;
            }
            if (changes > 1.5 * (double) most) {
                best = column;
                most = changes;
            }
        }
        return best;
    }

    /** Adds the days that DATE-OBS gives to times of day, and tells the time from which they then count, or NaN. */
    private double addDays(double[] ofDay, FitsHdu table) {
        FitsColumn date = FitsColumn.find(columns, DATE);
        double[] days = date == null || date.numeric() ? new double[] {Double.NaN} : stamps(date);
        if (!Arrays.stream(days).allMatch(Double::isFinite)) {
            return table.origin();
        }
        double first = Math.floor(days[0] / Epochs.DAY);
        if (days[0] == days[days.length - 1] || Arrays.stream(ofDay).anyMatch(seconds -> seconds > Epochs.DAY)) {
            return first * Epochs.DAY;
        }
        // Two days more keep the stamps from passing for times of day.
        Arrays.setAll(ofDay, i -> ofDay[i] + Epochs.DAY * (2 + Math.floor(days[i] / Epochs.DAY) - first));
        return (first - 2) * Epochs.DAY;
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
            double[] values = column.values(ofRows);
            // Astropy stores a time difference in two columns of days, of which the second advances.
            FitsColumn whole = column.name().endsWith(".jd2")
                    ? FitsColumn.find(columns, column.name().replace(".jd2", ".jd1"))
                    : null;
            double[] days = whole == null ? new double[values.length] : whole.values(ofRows);
            double step = column.table().real("TCDLT" + column.number(), 1);
            Arrays.setAll(values, i -> values[i] * step + days[i]);
            return values;
        }
        IntFunction<String> texts = column.texts(ofRows);
        return IntStream.range(0, ofRows.length)
                .mapToDouble(i -> TextArray.seconds(texts.apply(i)))
                .toArray();
    }
}
