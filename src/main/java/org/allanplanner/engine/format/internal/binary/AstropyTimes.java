package org.allanplanner.engine.format.internal.binary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;

/** Astropy stores a column of times in HDF5 as two: NAME.jd1 and NAME.jd2, whose sum is the Julian date. */
final class AstropyTimes {
    private static final String WHOLE = ".jd1";
    private static final String PART = ".jd2";
    private static final double UNIX_EPOCH = 2_440_587.5;

    private AstropyTimes() {}

    /** The columns of one table, with each such pair as one column of seconds. */
    static List<NamedArray> joined(List<NamedArray> columns, Reading reading) {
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
        return new NamedArray(stem(whole), whole.shape(), Map.of("units", "s"), (time, channel, index) -> {
            reading.checkShape(whole.length(0), 1);
            double[] days = whole.vector();
            double[] fractions = part.vector();
            Spool spool = reading.spool();
            for (int i = 0; i < days.length; i++) {
                spool.add((days[i] - UNIX_EPOCH + fractions[i]) * Dates.DAY);
            }
            return spool.rows(days.length, 1);
        });
    }
}
