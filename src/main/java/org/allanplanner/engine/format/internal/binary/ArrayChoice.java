package org.allanplanner.engine.format.internal.binary;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;

/** Finds the array that holds the run among those of a file. */
final class ArrayChoice {
    private ArrayChoice() {}

    /** @param option the one by which the user names the array */
    static NamedArray of(List<NamedArray> all, ReadOption option, Reading reading) {
        List<NamedArray> arrays = all.stream().filter(array -> array.size() > 1).toList();
        if (arrays.isEmpty()) {
            throw Messages.broken("The file holds no array of two or more numbers. Check that it is the right one.");
        }
        List<String> names = arrays.stream().map(NamedArray::name).toList();
        if (names.equals(List.of(""))) {
            return arrays.get(0);
        }
        String typed = reading.options().get(option);
        List<NamedArray> likely = typed == null ? likely(arrays) : called(typed, arrays);
        if (likely.size() == 1) {
            NamedArray array = likely.get(0);
            reading.guessed(option, array.name(), names, "It is the only array that looks like a run.");
            return array;
        }
        String cause = typed == null
                ? "The file holds " + likely.size() + " arrays that could be the run, and they are never mixed."
                : option.field() + " is " + Messages.quote(typed) + ", but the file has "
                        + (likely.isEmpty() ? "no" : "more than one") + " such array.";
        List<String> likelyFirst = Stream.concat(likely.stream().map(NamedArray::name), names.stream())
                .distinct()
                .toList();
        throw reading.ask(option, cause, likelyFirst);
    }

    /** The arrays with this path, or else with this name in any group and letter case. */
    static List<NamedArray> called(String typed, List<NamedArray> arrays) {
        String path = typed.startsWith("/") ? typed.substring(1) : typed;
        List<NamedArray> exact =
                arrays.stream().filter(array -> array.name().equals(path)).toList();
        return exact.isEmpty()
                ? arrays.stream()
                        .filter(array -> array.name().equalsIgnoreCase(path)
                                || array.shortName().equalsIgnoreCase(path))
                        .toList()
                : exact;
    }

    private static List<NamedArray> likely(List<NamedArray> arrays) {
        List<NamedArray> likely = prefer(arrays, array -> !describesAxis(array));
        likely = prefer(likely, array -> !Names.housekeeping(array.shortName()));
        double largest = likely.stream().mapToDouble(NamedArray::size).max().orElse(0);
        return prefer(likely, array -> array.size() > largest / 16);
    }

    private static boolean describesAxis(NamedArray array) {
        String name = array.shortName();
        return !Names.power(name) && (Names.time(name) || Names.frequency(name));
    }

    /** Those that pass a test, or all if none does. */
    static <T> List<T> prefer(List<T> all, Predicate<T> test) {
        List<T> kept = all.stream().filter(test).toList();
        return kept.isEmpty() ? all : kept;
    }
}
