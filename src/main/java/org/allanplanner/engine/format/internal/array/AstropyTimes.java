package org.allanplanner.engine.format.internal.array;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;

/** Astropy stores a column of times in HDF5 as two: NAME.jd1 and NAME.jd2, whose sum is the Julian date. */
public final class AstropyTimes {
    private static final String WHOLE = ".jd1";
    private static final String PART = ".jd2";

    private AstropyTimes() {}

    /** The columns of one table, with each such pair as one column of seconds. */
    public static List<NamedArray> joined(List<NamedArray> columns, Reading reading) {
        return columns.stream()
                .filter(column -> partner(column, PART, WHOLE, columns).isEmpty())
                .map(column -> partner(column, WHOLE, PART, columns)
                        .map(part -> sum(column, part, reading))
                        .orElse(column))
                .toList();
    }

    private static Optional<NamedArray> partner(NamedArray column, String own, String other, List<NamedArray> columns) {
        if (!column.name().endsWith(own) || column.shape().size() != 1 || column.size() < 2) {
            return Optional.empty();
        }
        String name = stem(column) + other;
        return columns.stream()
                .filter(array -> array.name().equals(name) && array.shape().equals(column.shape()))
                .findFirst();
    }

    private static String stem(NamedArray column) {
        return column.name().substring(0, column.name().lastIndexOf('.'));
    }

    private static NamedArray sum(NamedArray whole, NamedArray part, Reading reading) {
        return new NamedArray(
                stem(whole), whole.shape(), Map.of("units", "s", "standard_name", "time"), (time, channel, index) -> {
                    reading.checkShape(whole.length(0), 1);
                    double[] days = whole.vector();
                    double[] fractions = part.vector();
                    // A time difference is stored in the same way, but counts from zero.
                    double first = Double.isNaN(Epochs.ofJulian(days[0])) ? 0 : days[0];
                    double origin = first == 0 ? 0 : Epochs.ofJulian(first);
                    Spool spool = reading.spool();
                    for (int i = 0; i < days.length; i++) {
                        spool.add(origin + (days[i] - first + fractions[i]) * Epochs.DAY);
                    }
                    return spool.rows(days.length, 1);
                });
    }
}
