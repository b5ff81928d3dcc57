package org.allanplanner.engine.format.internal;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The time in a file's name, such as {@code 24-03-14T100020.ast} or {@code scan_1710410420.csv}. */
public final class NamedTime {
    private static final Pattern CALENDAR = Pattern.compile(
            "(?<!\\d)((?:19|20)\\d\\d|\\d\\d(?=[-_.]\\d\\d[-_.]|\\d{4}\\D))[-_./]?(\\d\\d)[-_./]?(\\d\\d)[-_T /.]{0,2}(\\d\\d)[-_:.h]?(\\d\\d)(?:[-_:.m]?(\\d\\d)(\\.\\d{1,9}|_\\d{3}(?:\\d{3})?(?=\\.|$))?)?(?!\\d)");
    private static final Pattern UNIX =
            Pattern.compile("(?<![\\d.])(1\\d{9})(?:\\.?(\\d{3}|\\d{6}|\\d{9})|\\.(\\d{1,8}))?(?!\\d)");
    private static final int LONGEST = 300;

    private NamedTime() {}

    /** Seconds since 1970, or NaN. The year comes first. A folder's name counts if the file's own tells nothing. */
    public static double in(String name) {
        String end = name.substring(Math.max(0, name.length() - LONGEST));
        double own = search(end.substring(end.lastIndexOf('/') + 1));
        return Double.isNaN(own) ? search(end) : own;
    }

    private static double search(String name) {
        Matcher match = CALENDAR.matcher(name);
        for (int from = 0; match.find(from); from = match.start() + 1) {
            double seconds = calendar(match);
            if (!Double.isNaN(seconds)) {
                return seconds;
            }
        }
        match = UNIX.matcher(name);
        return match.find()
                ? Double.parseDouble(match.group(1) + "."
                        + Objects.requireNonNullElse(match.group(2), Objects.requireNonNullElse(match.group(3), "0")))
                : Double.NaN;
    }

    private static double calendar(Matcher match) {
        int[] parts = IntStream.rangeClosed(1, 6)
                .map(group -> match.group(group) == null ? 0 : Integer.parseInt(match.group(group)))
                .toArray();
        try {
            LocalDateTime time = LocalDateTime.of(
                    parts[0] < 100 ? 2000 + parts[0] : parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
            return time.toEpochSecond(ZoneOffset.UTC)
                    + (match.group(7) == null
                            ? 0
                            : Double.parseDouble("." + match.group(7).substring(1)));
        } catch (DateTimeException noDate) {
            return Double.NaN;
        }
    }
}
