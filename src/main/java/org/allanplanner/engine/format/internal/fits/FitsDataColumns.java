package org.allanplanner.engine.format.internal.fits;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.NoiseCheck;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.array.ArrayChoice;
import org.allanplanner.engine.format.internal.array.ArrayNames;

/** Finds the columns of a binary table that hold power. */
final class FitsDataColumns {
    private static final int LONGEST_SHORT = 4;

    private FitsDataColumns() {}

    /** @param severalInputs whether the file says that it holds several polarisations or feeds */
    static List<FitsColumn> of(FitsHdu table, List<FitsColumn> columns, boolean severalInputs, Reading reading) {
        List<FitsColumn> numeric = columns.stream().filter(FitsColumn::numeric).toList();
        List<String> given = reading.options().columns();
        List<FitsColumn> chosen = given.isEmpty()
                ? likely(numeric)
                : given.stream()
                        .flatMap(name -> Stream.ofNullable(FitsColumn.find(numeric, name)))
                        .distinct()
                        .toList();
        List<String> names = Stream.concat(likely(numeric).stream(), numeric.stream())
                .map(FitsColumn::name)
                .distinct()
                .toList();
        if (chosen.size() < given.size()) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "column is " + ReaderMessages.quote(String.join(",", given))
                            + ", but the table has no such numeric column, or it is named twice.",
                    names);
        }
        boolean scalars = chosen.stream().allMatch(FitsColumn::scalar);
        // Two numbered columns are more often two polarisations than a spectrum.
        boolean spectrum =
                scalars && chosen.stream().allMatch(FitsDataColumns::numbered) && chosen.size() > 2 && !severalInputs;
        if (given.isEmpty() && chosen.size() > 1 && !spectrum) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "The table has " + chosen.size() + " columns that could hold power ("
                            + ReaderMessages.list(
                                    chosen.stream().map(FitsColumn::name).toList()) + "), and series are never mixed.",
                    names);
        }
        if (chosen.isEmpty() || (chosen.size() > 1 && !scalars)) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "The run is either one column of arrays, or columns of single numbers; arrays are never mixed.",
                    names);
        }
        String value = chosen.stream().map(FitsColumn::name).collect(Collectors.joining(","));
        if (FitsTable.singleDish(table)) {
            reading.stated(ReadOption.COLUMN, value, names);
        } else {
            reading.guessed(ReadOption.COLUMN, value, names, "The other columns look like times or housekeeping.");
        }
        return chosen;
    }

    /** A short array is as often a pointing or a pair of system temperatures as a spectrum. */
    private static boolean isDoubtful(FitsColumn array) {
        return array.name().matches("(?i)T_?(SYS|CAL|REC|RX)")
                || (array.descriptor().isEmpty() && array.repeat() <= LONGEST_SHORT);
    }

    private static boolean isNoise(FitsColumn column) {
        return NoiseCheck.doubt(column.firstNumbers()) == null;
    }

    /** Whether a column is named like CH1, CH2 and so on. */
    private static boolean numbered(FitsColumn column) {
        return column.name().matches("(?i)(ch|chan|channel|bin)[ _]?\\d+");
    }

    /** Arrays that are called power; failing those, all arrays and whatever else is called so. */
    private static List<FitsColumn> likely(List<FitsColumn> numeric) {
        Predicate<FitsColumn> power = column -> ArrayNames.power(column.name());
        Predicate<FitsColumn> named = column -> numbered(column) || ArrayNames.powerOrInput(column.name());
        List<FitsColumn> likely =
                ArrayChoice.prefer(numeric, column -> column.name().equalsIgnoreCase("DATA"));
        likely = ArrayChoice.prefer(
                likely,
                column -> !FitsTimes.likely(column)
                        && !ArrayNames.housekeeping(column.name())
                        && !FileUnit.of(column.unit()).isHousekeeping());
        likely = ArrayChoice.prefer(likely, column -> numbered(column) || !ArrayNames.frequency(column.name()));
        likely = ArrayChoice.prefer(likely, column -> !column.scalar() && named.test(column));

        boolean onlyShort = likely.stream().anyMatch(column -> !column.scalar())
                && likely.stream().allMatch(column -> column.scalar() || isDoubtful(column));
        likely = ArrayChoice.prefer(
                likely, column -> !column.scalar() || named.test(column) || (onlyShort && isNoise(column)));
        return likely.stream().allMatch(column -> column.scalar() || named.test(column))
                ? ArrayChoice.prefer(likely, power)
                : likely;
    }
}
