package org.allanplanner.engine.format.internal.binary;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;

/** Time stamps that binary files hold as text: an ISO 8601 date, a time of day, or both. */
final class Dates {
    static final double DAY = 86_400;

    private static final Pattern STAMP = Pattern.compile(
            "(?:(\\d{4})[-/](\\d\\d)[-/](\\d\\d))?[T _-]?(?:(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d*)?))?)?(?:Z|\\+00:?00)?");

    private Dates() {}

    /** Seconds since 1970, or since midnight if there is no date; NaN for any other text. */
    static double seconds(String text) {
        Matcher match = STAMP.matcher(text.strip());
        if (!match.matches() || (match.group(1) == null && match.group(4) == null)) {
            return Double.NaN;
        }
        double ofDay = 3600 * number(match, 4) + 60 * number(match, 5) + number(match, 6);
        if (match.group(1) == null) {
            return ofDay;
        }
        try {
            LocalDate date = LocalDate.of((int) number(match, 1), (int) number(match, 2), (int) number(match, 3));
            return DAY * (double) date.toEpochDay() + ofDay;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    /**
     * An array of texts as one of seconds, if its name is that of time stamps; otherwise nothing.
     *
     * @param texts loads the texts, once they are needed
     */
    static List<NamedArray> array(String name, long length, Supplier<IntFunction<String>> texts, Reading reading) {
        NamedArray array = new NamedArray(name, List.of(length), Map.of("units", "s"), (time, channel, index) -> {
            reading.checkShape(length, 1);
            IntFunction<String> text = texts.get();
            Spool spool = reading.spool();
            IntStream.range(0, (int) length).forEach(i -> spool.add(seconds(text.apply(i))));
            return spool.rows((int) length, 1);
        });
        return Names.time(array.shortName()) ? List.of(array) : List.of();
    }

    private static double number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group));
    }
}
