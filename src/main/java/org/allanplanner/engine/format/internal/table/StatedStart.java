package org.allanplanner.engine.format.internal.table;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.StampClock;

/** When the lines above a table say that it starts, as in "UTC = 2024-03-14 10:00:00", or a date and a time in two lines. */
final class StatedStart {
    private static final Pattern LINE = Pattern.compile(
            "[-{\\s\"]*(?:(\\p{L}[-\\p{L}_ ()\\[\\]]{0,40}?)\"?[\\s:=,;][\\s:=,;\"']*)?(\\d[^;\\t\"'}]*?)[\\s,;\"'}]*");
    private static final Set<String> STARTS =
            Set.of("start", "started", "begin", "obs", "tstart", "recorded", "acquired");
    private static final Set<String> OTHER_TIMES =
            Set.of("end", "stop", "lst", "local", "created", "saved", "modified", "calibration", "cal");

    private String date = "";
    private String clock = "";
    private double seconds = Double.NaN;

    void take(String line) {
        Matcher match = LINE.matcher(line);
        if (!match.matches()) {
            return;
        }
        ColumnLabel label = ColumnLabel.of(Objects.requireNonNullElse(match.group(1), "date"));
        if (label.has(OTHER_TIMES) || !(label.isTime() || label.has(STARTS))) {
            return;
        }
        String value = match.group(2);
        DateStamp stamp = new DateStamp();
        if (stamp.add(value) && stamp.isWhole()) {
            date = date.isEmpty() && stamp.hasDate() ? value : date;
            clock = clock.isEmpty() && !stamp.hasDate() ? value : clock;
        } else if (Double.isNaN(seconds)) {
            seconds = ofNumber(label, CellNumbers.POINT.read(value));
        }
    }

    /** In seconds since 1970, or NaN. */
    double seconds(Reading reading) {
        DateStamp stamp = new DateStamp();
        boolean whole = stamp.add(date)
                && (stamp.clockParts > 0 || stamp.add(clock))
                && stamp.hasDate()
                && stamp.clockParts > 0;
        return whole ? StampClock.sinceEpoch(stamp, reading) : seconds;
    }

    private static double ofNumber(ColumnLabel label, double number) {
        if (label.has(Set.of("mjd", "jd"))) {
            return Epochs.ofJulian(number);
        }
        return Epochs.unixUnit(number).seconds() == 1 ? number : Double.NaN;
    }
}
