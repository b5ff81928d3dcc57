package org.allanplanner.engine.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.JoinedParts;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Joins arrays whose names differ only in their numbers, such as scan1/data and scan2/data, if they follow in time. */
final class ArrayParts {
    private static final Pattern NUMBER = Pattern.compile("\\d(?:[-\\d_:.T ]*\\d)?");

    private ArrayParts() {}

    /** The parts as one run, or null if the arrays that could be the run are no parts of one. */
    static @Nullable Recording joined(List<NamedArray> arrays, Reading reading) throws IOException {
        List<NamedArray> likely = ArrayChoice.candidates(arrays, ReadOption.DATASET, reading);
        String pattern = likely.isEmpty() ? "" : pattern(likely.get(0));
        if (likely.size() < 2
                || ArrayNames.series(pattern)
                || !likely.stream().allMatch(array -> pattern(array).equals(pattern))) {
            return null;
        }
        // However few dumps a like array has, it is a part of the run.
        List<NamedArray> parts = reading.options().has(ReadOption.DATASET)
                ? likely
                : arrays.stream()
                        .filter(array -> array.size() > 0 && pattern(array).equals(pattern))
                        .toList();
        Set<String> names = parts.stream().map(NamedArray::name).collect(Collectors.toSet());
        Map<List<String>, List<NamedArray>> others = arrays.stream()
                .filter(array -> !names.contains(array.name()))
                .collect(Collectors.groupingBy(ArrayParts::numbers));
        Map<String, JoinedParts.PartReader> readers = new LinkedHashMap<>();
        for (NamedArray data : parts) {
            readers.put(data.name(), part -> ArrayRuns.read(data, beside(data, others), axis -> "AXIS" + axis, part));
        }
        Recording joined = JoinedParts.ifAlike(readers, reading);
        if (joined != null) {
            reading.guessed(
                    ReadOption.DATASET,
                    pattern,
                    Stream.concat(Stream.of(pattern), parts.stream().map(NamedArray::name))
                            .toList(),
                    "The arrays are alike, and follow each other in time.");
        }
        return joined;
    }

    /** The arrays that have no number, and those whose numbers begin the part's own. */
    private static List<NamedArray> beside(NamedArray part, Map<List<String>, List<NamedArray>> others) {
        List<String> numbers = numbers(part);
        List<NamedArray> beside = new ArrayList<>();
        for (int length = numbers.size(); length >= 0; length--) {
            beside.addAll(others.getOrDefault(numbers.subList(0, length), List.of()));
        }
        return beside;
    }

    private static String pattern(NamedArray array) {
        return NUMBER.matcher(array.name()).replaceAll("*");
    }

    private static List<String> numbers(NamedArray array) {
        return NUMBER.matcher(array.name()).results().map(MatchResult::group).toList();
    }
}
