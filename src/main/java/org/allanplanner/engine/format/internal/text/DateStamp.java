package org.allanplanner.engine.format.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The parts of a date, a time of day, or both, in ISO 8601 or a local spelling. It leaves open which number is the day:
 * that takes the whole run to tell. One object serves for every stamp of a file in turn.
 */
public final class DateStamp {
    private static final Set<String> IGNORED = Set.of(
            "t",
            "z",
            "utc",
            "ut",
            "gmt",
            "tai",
            "lt",
            "at",
            "uhr",
            "年",
            "月",
            "日",
            "st",
            "nd",
            "rd",
            "th",
            "mon",
            "tue",
            "wed",
            "thu",
            "fri",
            "sat",
            "sun",
            "monday",
            "tuesday",
            "wednesday",
            "thursday",
            "friday",
            "saturday",
            "sunday");
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("mez", 1),
            Map.entry("mesz", 2),
            Map.entry("bst", 1),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7),
            Map.entry("hst", -10),
            Map.entry("jst", 9));
    private static final Map<String, Integer> MONTHS = months(
            "jan january januar janv janvier ene enero",
            "feb february februar févr février febrero",
            "mar march mär märz mrz mars marzo",
            "apr april avr avril abr abril",
            "may mai mayo",
            "jun june juni juin junio",
            "jul july juli juil juillet julio",
            "aug august août ago agosto",
            "sep sept september septembre septiembre",
            "oct october okt oktober octobre octubre",
            "nov november novembre noviembre",
            "dec december dez dezember déc décembre dic diciembre");
    private static final int LONGEST = 64;
    private static final byte[] DAYS = " day".getBytes(StandardCharsets.US_ASCII);

    /** The numbers of the date, in the order written. */
    public final int[] date = new int[3];

    public int dateParts;

    /** The month if it was written as a word, which leaves two numbers in {@link #date}; otherwise 0. */
    int namedMonth;

    /** 0 without a time, 2 for 12:30 and 3 for 12:30:15. */
    public int clockParts;

    /** Whether the time ends in decimals. */
    public boolean fraction;

    /** The time of day in seconds, with the zone taken off. Two parts are taken as hours and minutes. */
    public double seconds;

    private byte[] text = new byte[0];
    private int at;
    private int end;
    private int digits;

    public void clear() {
        dateParts = 0;
        namedMonth = 0;
        clockParts = 0;
        fraction = false;
        seconds = 0;
    }

    /** Whether one cell holds a whole date or a time. */
    public boolean read(LineCells cells, int cell) {
        clear();
        return add(cells, cell) && isWhole();
    }

    /** Takes in one more cell, as when the date and the time have a column each. */
    public boolean add(LineCells cells, int cell) {
        return add(cells.bytes(), cells.from(cell), cells.to(cell));
    }

    public boolean add(String part) {
        byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
        return add(bytes, 0, bytes.length);
    }

    public boolean hasDate() {
        return dateParts > 0;
    }

    public boolean isWhole() {
        if (dateParts == 0) {
            return namedMonth == 0 && clockParts > 0;
        }
        // Two numbers and a time are a year and a day of the year.
        return namedMonth > 0 ? dateParts == 2 : dateParts == 3 || (dateParts == 2 && clockParts > 0 && date[0] > 999);
    }

    private boolean add(byte[] bytes, int from, int to) {
        text = bytes;
        at = from;
        end = to;
        boolean good = to - from <= LONGEST;
        while (good && at < end) {
            if (isDigit(at)) {
                good = numbers();
            } else if (" -/.,_:".indexOf(text[at]) >= 0) {
                at++;
            } else {
                good = word();
            }
        }
        return good;
    }

    private boolean numbers() {
        boolean dated = dateParts + Math.min(namedMonth, 1) == 3;
        long value = whole();
        if (dateParts == 0 && skipsDays()) {
            return true;
        }
        if (clockParts == 0 && digits <= 4 && (dated || (peek() == ':' && digits <= (dateParts == 0 ? 3 : 2)))) {
            return clock(value, peek());
        }
        return digits > 4 ? compact(value, dated) : addToDate(value, dated);
    }

    /** The "2 days" before an elapsed time. They are not needed, since times of day are followed past midnight. */
    private boolean skipsDays() {
        boolean days = end - at > DAYS.length && Arrays.equals(text, at, at + DAYS.length, DAYS, 0, DAYS.length);
        at += days ? DAYS.length + (text[at + DAYS.length] == 's' ? 1 : 0) : 0;
        return days;
    }

    private boolean addToDate(long value, boolean dated) {
        if (dated || dateParts == 3) {
            return false;
        }
        date[dateParts++] = (int) value;
        return true;
    }

    /** 20240131, 235959 after a date, or both as one number. */
    private boolean compact(long value, boolean dated) {
        if (digits == 14 && dateParts == 0) {
            return compactDate(value / 1_000_000) && compactClock(value % 1_000_000);
        }
        if (digits == 8 && dateParts == 0) {
            return compactDate(value);
        }
        return digits == 6 && dated && compactClock(value);
    }

    private boolean compactDate(long value) {
        date[0] = (int) (value / 10_000);
        date[1] = (int) (value / 100 % 100);
        date[2] = (int) (value % 100);
        dateParts = 3;
        return date[0] >= 1900 && date[0] < 2200 && date[1] <= 12 && date[2] <= 31;
    }

    private boolean compactClock(long value) {
        long hours = value / 10_000;
        clockParts = 3;
        seconds = hours * 3600.0 + value / 100 % 100 * 60.0 + value % 100 + decimals();
        return hours < 24 && value / 100 % 100 < 60 && value % 100 <= 60 && zone();
    }

    private boolean clock(long hours, int separator) {
        seconds = hours * 3600.0;
        clockParts = 1;
        while (clockParts < 3 && ":.-_".indexOf(separator) >= 0 && peek() == separator && isDigit(at + 1)) {
            at++;
            long value = whole();
            if (digits > 2 || value > 60) {
                return false;
            }
            seconds += clockParts++ == 1 ? value * 60.0 : value;
        }
        seconds += decimals() * (clockParts == 2 ? 60 : 1);
        return clockParts > 1 && zone();
    }

    /** Decimals follow a point or a comma; some loggers put a colon before the milliseconds. */
    private double decimals() {
        boolean milliseconds = peek() == ':';
        if ((peek() != '.' && peek() != ',' && !milliseconds) || !isDigit(at + 1)) {
            return 0;
        }
        at++;
        fraction = true;
        double value = 0;
        double scale = 1;
        for (; isDigit(at); at++) {
            value = value * 10 + (text[at] - '0');
            scale *= 10;
        }
        return value / (milliseconds ? Math.max(scale, 1000) : scale);
    }

    /** An offset such as +02:00, -0500 or +01, if one follows. */
    private boolean zone() {
        int sign = peek() == ' ' ? at + 1 : at;
        if (!isDigit(sign + 1) || (text[sign] != '+' && text[sign] != '-')) {
            return true;
        }
        at = sign + 1;
        long hhmm = whole();
        if (digits <= 2) {
            hhmm *= 100;
            if (peek() == ':') {
                at++;
                hhmm += whole();
            }
        }
        long minutes = hhmm / 100 * 60 + hhmm % 100;
        seconds -= (text[sign] == '-' ? -60.0 : 60.0) * minutes;
        return hhmm <= 1400;
    }

    private boolean word() {
        int from = at;
        while (at < end && (text[at] < 0 || Character.isLetter(text[at]))) {
            at++;
        }
        if (at == from + 1 && (text[from] == 'T' || text[from] == 'Z')) {
            return true;
        }
        return at > from
                && word(TextEncoding.decode(text, from, at)
                        .replace("\u202f", "")
                        .replace("\u00a0", "")
                        .toLowerCase(Locale.ROOT));
    }

    private boolean word(String word) {
        if (word.equals("am") || word.equals("pm")) {
            seconds = seconds % 43_200 + (word.equals("pm") ? 43_200 : 0);
            return clockParts > 0;
        }
        if (MONTHS.containsKey(word) && namedMonth == 0) {
            namedMonth = MONTHS.getOrDefault(word, 0);
            return true;
        }
        seconds -= ZONE_HOURS.getOrDefault(word, 0) * 3600.0;
        return (IGNORED.contains(word) || ZONE_HOURS.containsKey(word)) && zone();
    }

    private long whole() {
        long value = 0;
        for (digits = 0; isDigit(at); digits++) {
            value = Math.min(value * 10 + (text[at++] - '0'), Long.MAX_VALUE / 100);
        }
        return value;
    }

    private int peek() {
        return at < end ? text[at] : 0;
    }

    private boolean isDigit(int place) {
        return place < end && text[place] >= '0' && text[place] <= '9';
    }

    private static Map<String, Integer> months(String... names) {
        Map<String, Integer> months = new HashMap<>();
        for (int month = 1; month <= names.length; month++) {
            int number = month;
            Arrays.stream(names[month - 1].split(" ")).forEach(name -> months.put(name, number));
        }
        return Map.copyOf(months);
    }
}
