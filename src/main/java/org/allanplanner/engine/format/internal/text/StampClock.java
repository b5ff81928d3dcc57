package org.allanplanner.engine.format.internal.text;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's stamps, in their order, into seconds from its first day.
 *
 * <p>Whether 01/02/2024 is in January matters only once the date changes. Then the order is taken that makes the next
 * date the next day, or else the only one that gives real dates; failing both, the user is asked.
 */
public final class StampClock {

    private static final long NO_DATE = Long.MIN_VALUE;

    private final Reading reading;
    private final int[] lastDate = new int[4];
    private List<String> orders;
    private int @Nullable [] firstDate;
    private double daySeconds;
    private double previous = Double.NaN;
    private double carried;

    public StampClock(Reading reading) {
        this.reading = reading;
        String given = reading.options().get(ReadOption.DATE_ORDER);
        this.orders = given == null ? List.of("dmy", "mdy", "ymd") : List.of(given);
    }

    /** The seconds of a whole stamp, or NaN if its date is not in the calendar. */
    public double seconds(DateStamp stamp, long line) {
        if (!stamp.hasDate()) {
            return stamp.clockParts == 2 && isMinutes(stamp, line)
                    ? unwrap(stamp.seconds / 60, 3600)
                    : unwrap(stamp.seconds, Epochs.DAY);
        }
        int third = stamp.dateParts == 3 ? stamp.date[2] : -1;
        if (firstDate == null
                || stamp.date[0] != lastDate[0]
                || stamp.date[1] != lastDate[1]
                || third != lastDate[2]
                || stamp.namedMonth != lastDate[3]) {
            int[] date = {stamp.date[0], stamp.date[1], third, stamp.namedMonth};
            if (!turnTo(date, line)) {
                return Double.NaN;
            }
        }
        return daySeconds + stamp.seconds;
    }

    /** A lone date and time in seconds since 1970, by the user's order of dates or the first that fits; or NaN. */
    public static double sinceEpoch(DateStamp stamp, Reading reading) {
        int[] date = {stamp.date[0], stamp.date[1], stamp.dateParts == 3 ? stamp.date[2] : -1, stamp.namedMonth};
        return new StampClock(reading)
                .orders.stream()
                        .mapToLong(order -> day(date, order))
                        .filter(day -> day != NO_DATE)
                        .mapToDouble(day -> Epochs.DAY * (double) day + stamp.seconds)
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** Carries a time that starts again from zero, such as a time of day, over its restarts in either direction. */
    public double unwrap(double seconds, double period) {
        if (seconds - previous < -0.5 * period && previous <= period) {
            carried += period;
        } else if (seconds - previous > 0.75 * period && seconds <= period) {
            carried -= period;
        }
        previous = Double.isNaN(seconds) ? previous : seconds;
        return seconds + carried;
    }

    /** Spreadsheets show a time with decimals as 47:12.3, without its hour. */
    private boolean isMinutes(DateStamp stamp, long line) {
        String unit = reading.options().get(ReadOption.TIME_UNIT);
        if (unit == null && !stamp.fraction) {
            throw reading.ask(
                    ReadOption.TIME_UNIT,
                    "The time in line " + line + " has two parts, of which the last could be minutes or seconds.",
                    List.of("min", "s"));
        }
        if (Double.isNaN(previous)) {
            reading.stated(ReadOption.TIME_UNIT, unit == null ? "s" : unit, List.of("min", "s"));
        }
        return !"min".equals(unit);
    }

    private boolean turnTo(int[] date, long line) {
        List<String> possible =
                orders.stream().filter(order -> day(date, order) != NO_DATE).toList();
        if (possible.isEmpty()) {
            return false;
        }
        if (firstDate == null) {
            firstDate = date;
        } else if (possible.stream()
                        .map(order -> daysSince(lastDate, date, order))
                        .distinct()
                        .count()
                > 1) {
            List<String> nextDay = possible.stream()
                    .filter(order -> Math.abs(daysSince(lastDate, date, order)) <= 1)
                    .toList();
            if (nextDay.isEmpty()) {
                throw reading.ask(
                        ReadOption.DATE_ORDER,
                        "The date changes in line " + line + ", by a number of days that depends on which part is the"
                                + " day.",
                        possible);
            }
            possible = nextDay;
        }
        orders = possible;
        int[] first = firstDate;
        reading.firstDay(orders.stream()
                .collect(Collectors.toMap(order -> order, order -> Epochs.DAY * (double) day(first, order))));
        if (date[0] < 100 && date[3] == 0) {
            reading.guessed(
                    ReadOption.DATE_ORDER,
                    orders.get(0),
                    List.of(),
                    orders.size() > 1 ? "Another order gives the same steps." : "Only this order fits the dates.");
        }
        daySeconds = Epochs.DAY * (double) daysSince(firstDate, date, orders.get(0));
        System.arraycopy(date, 0, lastDate, 0, lastDate.length);
        return true;
    }

    private static long daysSince(int[] earlier, int[] date, String order) {
        return day(date, order) - day(earlier, order);
    }

    /** The day number of three written numbers and a named month. A year of four digits settles its own place. */
    private static long day(int[] date, String order) {
        boolean yearFirst = date[0] > 31 || order.equals("ymd");
        if (date[3] > 0) {
            return date[0] > 31 ? day(date[0], date[3], date[1]) : day(date[1], date[3], date[0]);
        }
        if (date[2] < 0) {
            return date[1] > 366 ? NO_DATE : day(date[0], 1, 1) + date[1] - 1;
        }
        if (yearFirst) {
            return day(date[0], date[1], date[2]);
        }
        return order.equals("dmy") ? day(date[2], date[1], date[0]) : day(date[2], date[0], date[1]);
    }

    private static long day(int year, int month, int day) {
        int fullYear = year < 100 ? year + 2000 : year;
        boolean real =
                month >= 1 && month <= 12 && YearMonth.of(fullYear, month).isValidDay(day);
        return real ? LocalDate.of(fullYear, month, day).toEpochDay() : NO_DATE;
    }
}
