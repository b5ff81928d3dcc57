package org.allanplanner.engine.format.internal.array;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.DateStamp;

/**
 * A list of texts, such as time stamps or the names of series. As numbers, they are the seconds of the dates they spell.
 *
 * @param texts loads the texts, once they are needed
 */
public record TextArray(long length, Supplier<IntFunction<String>> texts, Reading reading)
        implements NamedArray.Planes {

    public static NamedArray of(String name, long length, Supplier<IntFunction<String>> texts, Reading reading) {
        return new NamedArray(name, List.of(length), Map.of("units", "s"), new TextArray(length, texts, reading));
    }

    /** Seconds since 1970 for a date with the year first, or since midnight for a time alone; NaN for any other text. */
    public static double seconds(String text) {
        DateStamp stamp = new DateStamp();
        if (!stamp.add(text.strip()) || !stamp.isWhole()) {
            return Double.NaN;
        }
        if (!stamp.hasDate()) {
            return stamp.seconds;
        }
        try {
            return stamp.dateParts == 3 && stamp.date[0] > 999
                    ? Epochs.DAY
                                    * (double) LocalDate.of(stamp.date[0], stamp.date[1], stamp.date[2])
                                            .toEpochDay()
                            + stamp.seconds
                    : Double.NaN;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    @Override
    public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
        reading.checkShape(length, 1);
        IntFunction<String> text = texts.get();
        Spool spool = reading.spool();
        IntStream.range(0, (int) length).forEach(i -> spool.add(seconds(text.apply(i))));
        return spool.rows((int) length, 1);
    }
}
