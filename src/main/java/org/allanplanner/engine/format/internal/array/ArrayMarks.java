package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Marks;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/** Finds what marks the values of an array as bad: its own fill values, and flags, masks and weights beside it. */
public final class ArrayMarks {
    private static final Pattern WEIGHTS =
            Pattern.compile(".*(?:weights?|wts?|wht|nsamples)|(?:is_?)?(?:valid|good).*");
    private static final Pattern GATHERING = Pattern.compile("(?is)((?:.*/)?)(flags?|masks?|weights?)/");
    private static final Pattern BAD = Pattern.compile("(?i)bad|invalid|fail|suspect");
    private static final Pattern GOOD = Pattern.compile(
            "(?i)(?:probably_|quality_|data_)?(?:good|ok|valid|pass|passed|nominal|normal|unflagged|none|unknown|not_\\w+|no_(?!data|signal)\\w+)(?:_data|_quality)?");

    private final NamedArray data;
    private final ArrayPlane plane;
    private final long[] index;
    private final Reading reading;

    /** @param index the position of the plane on the further axes */
    public ArrayMarks(NamedArray data, ArrayPlane plane, long[] index, Reading reading) {
        this.data = data;
        this.plane = plane;
        this.index = index.clone();
        this.reading = reading;
    }

    /** Whether an array of this name marks the values of the one with that name. */
    public static boolean names(String marks, String data) {
        boolean own = marks.regionMatches(true, 0, data, 0, data.length()) && marks.length() > data.length();
        return ArrayNames.marks(marks)
                || Stream.of("qc_", "flag_", "mask_").anyMatch(prefix -> marks.equalsIgnoreCase(prefix + data))
                || (own && ArrayNames.marks(marks.substring(data.length()).replaceFirst("^[._ -]", "")));
    }

    /**
     * The plane, with NaN for what is marked.
     *
     * @param series picks the dumps that will be analysed
     */
    public DumpMatrix values(List<NamedArray> beside, UnaryOperator<DumpMatrix> series) {
        DumpMatrix stored = data.planes().cut(plane.timeAxis(), plane.channelAxis(), index);
        Marks marks = new Marks(data.packing().withoutMarks().apply(stored), series, reading);
        if (data.packing().marks()) {
            marks.addFillValues(data.packing().apply(stored));
        }
        for (NamedArray array : beside) {
            int[] axes = applies(array) ? axesOf(array, new ArrayAxes(data, beside, reading)) : null;
            if (axes != null && Marks.heeded(reading)) {
                add(array, axes, marks);
            } else if (axes == null && applies(array) && array.axes().length > 1 && Marks.heeded(reading)) {
                reading.warn(
                        "marks_unused",
                        ReaderMessages.quote(array.name()) + " is named like marks of bad values, but is not applied,"
                                + " since its shape of " + array.describeShape()
                                + " does not fit the run. If it marks spikes, save it with one mark for each value.");
            }
        }
        return marks.values();
    }

    /** Whether an array is named, or listed by the CF conventions, as the marks of another in or below its group. */
    static boolean belongs(NamedArray marks, NamedArray data) {
        return !marks.name().equals(data.name())
                && !marks.holdsText()
                && data.group().startsWith(marks.group())
                && (names(marks.shortName(), data.shortName())
                        || (data.lists("ancillary_variables", marks)
                                && (marks.attributes()
                                                .getOrDefault("standard_name", "")
                                                .matches(".*(status|quality)_flag")
                                        || marks.attributes().containsKey("flag_masks")
                                        || BAD.matcher(marks.attributes().getOrDefault("flag_meanings", ""))
                                                .find())));
    }

    /**
     * The arrays, with those of a group that only gathers marks renamed as if they lay beside what they mark: flags/power
     * becomes power_flags. A group with both values and their marks stays as it is, whatever its name.
     */
    static List<NamedArray> ungrouped(List<NamedArray> arrays) {
        Map<String, Set<Boolean>> kinds = arrays.stream()
                .collect(Collectors.groupingBy(
                        NamedArray::group,
                        Collectors.mapping(array -> ArrayNames.marks(array.shortName()), Collectors.toSet())));
        return arrays.stream()
                .map(array -> {
                    Matcher group = GATHERING.matcher(array.group());
                    if (kinds.size() == 1
                            || !group.matches()
                            || kinds.getOrDefault(array.group(), Set.of()).size() > 1) {
                        return array;
                    }
                    String name = group.group(1)
                            + array.ownName()
                            + (ArrayNames.marks(array.shortName()) ? "" : "_" + group.group(2));
                    return new NamedArray(name, array.shape(), array.attributes(), array.packing(), array.planes());
                })
                .toList();
    }

    private boolean applies(NamedArray array) {
        return belongs(array, data)
                && (array.size() > 1 || data.length(plane.timeAxis()) == 1)
                && !array.name().equalsIgnoreCase(reading.options().get(ReadOption.STATE_COLUMN));
    }

    /** For each axis of the run, that of the marks which goes with it; or null if their shape does not fit. */
    private int @Nullable [] axesOf(NamedArray marks, ArrayAxes fit) {
        int[] axes = new int[data.shape().size()];
        Arrays.fill(axes, NamedArray.NO_AXIS);
        boolean ofChannels = marks.axes().length == 1 && ArrayNames.frequency(marks.shortName());
        for (int its : marks.axes()) {
            int own = Arrays.stream(data.axes())
                    .filter(axis -> axes[axis] == NamedArray.NO_AXIS && fit.fits(marks, its, axis))
                    .filter(axis -> !ofChannels || axis != plane.timeAxis())
                    .findFirst()
                    .orElse(NamedArray.NO_AXIS);
            if (own == NamedArray.NO_AXIS) {
                return null;
            }
            axes[own] = its;
        }
        return axes;
    }

    private void add(NamedArray array, int[] axes, Marks marks) {
        long[] at = new long[array.shape().size()];
        IntStream.range(0, axes.length)
                .filter(axis -> axes[axis] != NamedArray.NO_AXIS)
                .forEach(axis -> at[axes[axis]] = index[axis]);
        int time = plane.timeAxis() == NamedArray.NO_AXIS ? NamedArray.NO_AXIS : axes[plane.timeAxis()];
        int channel = plane.channelAxis() == NamedArray.NO_AXIS ? NamedArray.NO_AXIS : axes[plane.channelAxis()];
        DumpMatrix table;
        try {
            table = array.cut(time, channel, at);
        } catch (InvalidInputException unread) {
            throw reading.ask(
                    ReadOption.MARKED,
                    "The marks of bad values cannot be read. "
                            + unread.problems().get(0).message() + " Or do without them.",
                    List.of("keep"));
        }
        int dumpsInRow = time == NamedArray.NO_AXIS ? Integer.MAX_VALUE : 1;
        marks.add(new Marks.Flags(
                array.name(),
                table,
                dumpsInRow,
                bad(array),
                array.shortName().matches("masks?|quality|qc|rfi|.*status")));
    }

    /** A weight of zero is bad, and so is a flag of any whole number but zero, unless the flags say what they mean (CF conventions 3.5). */
    private static DoublePredicate bad(NamedArray marks) {
        if (WEIGHTS.matcher(marks.shortName()).matches()) {
            return weight -> !(weight > 0);
        }
        double[] codes = ArrayMetadata.numbers(marks.attributes().get("flag_values"));
        String[] meanings =
                marks.attributes().getOrDefault("flag_meanings", "").strip().split("\\s+", -1);
        Set<Double> good = IntStream.range(0, codes.length == meanings.length ? codes.length : 0)
                .filter(i -> GOOD.matcher(meanings[i]).matches())
                .mapToObj(i -> codes[i])
                .collect(Collectors.toSet());
        return good.isEmpty()
                ? flag -> flag != 0 && flag == Math.rint(flag)
                : flag -> !Double.isNaN(flag) && !good.contains(flag);
    }
}
