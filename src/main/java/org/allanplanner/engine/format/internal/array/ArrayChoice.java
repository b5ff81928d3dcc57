package org.allanplanner.engine.format.internal.array;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.OptionTexts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;

/** Finds the array that holds the run among those of a file. */
public final class ArrayChoice {
    /** Among more arrays than these, the user is asked anyway. */
    private static final int MOST_COMPARED = 200;

    private ArrayChoice() {}

    /** The array that the user names with an option, or else the only one that could be the run. */
    public static NamedArray of(List<NamedArray> all, ReadOption option, Reading reading) {
        List<NamedArray> arrays = ofNumbers(all);
        if (arrays.isEmpty()) {
            throw ReaderMessages.broken(
                    "The file holds no array of two or more numbers. Check that it is the right one.");
        }
        List<String> names = arrays.stream().map(NamedArray::name).toList();
        if (names.equals(List.of(""))) {
            return arrays.get(0);
        }
        String typed = reading.options().get(option);
        List<NamedArray> likely = candidates(arrays, option, reading);
        if (likely.size() == 1) {
            NamedArray array = likely.get(0);
            array.requireReadable();
            reading.guessed(option, array.name(), names, "It is the only array that looks like a run.");
            return array;
        }
        String cause = typed == null
                ? "The file holds " + likely.size() + " arrays that could be the run ("
                        + ReaderMessages.list(
                                likely.stream().map(NamedArray::name).toList())
                        + "), and they are never mixed."
                        + unread(likely)
                : option.field() + " is " + ReaderMessages.quote(typed) + ", but the file has "
                        + (likely.isEmpty() ? "no" : "more than one") + " such array.";
        List<String> likelyFirst = Stream.concat(likely.stream().map(NamedArray::name), names.stream())
                .distinct()
                .toList();
        throw reading.ask(option, cause, likelyFirst);
    }

    /** The arrays that the user names, or else those that could be the run. */
    static List<NamedArray> candidates(List<NamedArray> all, ReadOption option, Reading reading) {
        List<NamedArray> arrays = ofNumbers(all);
        String typed = reading.options().get(option);
        return typed != null ? called(typed, arrays) : arrays.isEmpty() ? arrays : likely(arrays);
    }

    private static List<NamedArray> ofNumbers(List<NamedArray> all) {
        return all.stream()
                .filter(array -> !array.holdsText() && (array.size() > 1 || sizeUnknown(array)))
                .toList();
    }

    /** The arrays with this path, or else with this name in any group and letter case, and with * for any text. */
    static List<NamedArray> called(String typed, List<NamedArray> arrays) {
        String path = typed.startsWith("/") ? typed.substring(1) : typed;
        List<NamedArray> exact =
                arrays.stream().filter(array -> array.name().equals(path)).toList();
        return exact.isEmpty()
                ? arrays.stream()
                        .filter(array -> OptionTexts.matches(path, array.name())
                                || array.shortName().equalsIgnoreCase(path))
                        .toList()
                : exact;
    }

    private static String unread(List<NamedArray> likely) {
        List<String> names = likely.stream()
                .filter(array -> !array.readable())
                .map(NamedArray::name)
                .toList();
        return names.isEmpty()
                ? ""
                : " Not all can be read (" + ReaderMessages.list(names) + "): name one of those to learn why.";
    }

    /** The largest arrays; and unless one of them is called power, also any that is, or whose size is not known. */
    private static List<NamedArray> likely(List<NamedArray> arrays) {
        List<NamedArray> plausible = prefer(
                prefer(arrays, array -> !describesAxis(array)),
                array -> !ArrayNames.housekeeping(array.shortName())
                        && !FileUnit.of(array.unit()).isHousekeeping());
        if (plausible.size() <= MOST_COMPARED) {
            plausible = prefer(
                    plausible,
                    array -> arrays.stream()
                            .noneMatch(other -> other.lists("bounds", array) || ArrayMarks.belongs(array, other)));
        }
        NamedArray largest = Collections.max(plausible, Comparator.comparingDouble(NamedArray::size));
        Predicate<NamedArray> large = array -> array.size() > largest.size() / 16;
        Predicate<NamedArray> power = array -> ArrayNames.powerOrInput(array.shortName());
        boolean named = plausible.stream().anyMatch(large.and(power));
        return prefer(
                plausible,
                array -> large.test(array)
                        || (sizeUnknown(array)
                                ? !named || power.test(array)
                                : !named && power.test(array) && !isSpectrumOf(largest, array)));
    }

    /** Whether an array has a value for each column of another, as a mean spectrum has. */
    private static boolean isSpectrumOf(NamedArray matrix, NamedArray array) {
        int[] axes = matrix.axes();
        return axes.length > 1 && array.size() == (double) matrix.length(axes[axes.length - 1]);
    }

    private static boolean sizeUnknown(NamedArray array) {
        return !array.readable() && array.shape().isEmpty();
    }

    private static boolean describesAxis(NamedArray array) {
        String name = array.shortName();
        return !ArrayNames.power(name)
                && (array.holdsTimes()
                        || (ArrayNames.frequency(name) && !ArrayNames.powerOrInput(name))
                        || ArrayAxes.isScale(array));
    }

    /** Those that pass a test, or all if none does. */
    public static <T> List<T> prefer(List<T> all, Predicate<T> test) {
        List<T> kept = all.stream().filter(test).toList();
        return kept.isEmpty() ? all : kept;
    }
}
