package org.allanplanner.engine.format.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Marks;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.jspecify.annotations.Nullable;

/** What a table marks as bad: by columns of flags, masks or weights, and by a fill value. */
final class TableMarks {
    private static final Pattern CANDIDATE =
            Pattern.compile("(?i)flag|mask|bad|valid|good|ok|weight|wt|qc|dq|rfi|quality|status|overload|saturated");
    private static final Set<String> BAD_IF_SET = Set.of(
            "flag", "flags", "flagged", "mask", "masked", "bad", "invalid", "overload", "overloaded", "saturated");
    /** Alone, these are flags too. A status is judged only by its words, since its numbers may mean anything. */
    private static final Pattern VERDICT = Pattern.compile("(?i)qc|dq|rfi|quality|status");

    private static final Set<String> BAD_IF_CLEAR = Set.of("valid", "good", "ok", "weight", "weights", "wt");
    private static final Set<String> OF_ALL_DATA =
            Set.of("is", "data", "rfi", "qc", "dq", "quality", "status", "row", "dump", "ch", "chan", "channel");
    private static final Pattern SET = Pattern.compile("(?i)t|true|y|yes|wahr|x|\\*|0x0*[1-9a-f]\\p{XDigit}*");
    private static final Pattern CLEAR = Pattern.compile("(?i)f|false|n|no|falsch");
    private static final Pattern BAD =
            Pattern.compile("(?i)bad|invalid|flagged|rfi|err(or)?|fault|fail(ed)?|over(load|flow)|ovld|saturated");
    private static final int WHOLE_DUMP = -1;

    /** @param channel the place among the data that it speaks of */
    private record FlagColumn(int index, int channel, boolean badIfSet, boolean byWordsOnly) {}

    private final TextTableShape table;
    private final Reading reading;
    private final FillValue fill;
    private final List<FlagColumn> flags = new ArrayList<>();
    private final double[] marks;
    private @Nullable Spool spool;
    private boolean anyGood;

    /** @param taken the columns that serve as time, key or state */
    TableMarks(TextTableShape table, Reading reading, int[] data, IntPredicate taken) {
        this.table = table;
        this.reading = reading;
        this.fill = new FillValue(table.header.preamble().fillValue());
        Set<Integer> chosen = Arrays.stream(data).boxed().collect(Collectors.toSet());
        Map<String, Integer> byNumber = new HashMap<>();
        for (int index = 0; index < table.header.width() && data.length > 0; index++) {
            if (isFlag(table.header.name(index)) && !chosen.contains(index) && !taken.test(index)) {
                for (int at = byNumber.isEmpty() ? 0 : data.length; at < data.length; at++) {
                    byNumber.put(digits(table.header.name(data[at])), at);
                }
                take(index, data, byNumber);
            }
        }
        marks = new double[flags.stream().anyMatch(flag -> flag.channel != WHOLE_DUMP) ? data.length : 1];
    }

    /** Whether a name is that of a flag, mask or weight, whatever it speaks of. */
    static boolean isFlag(String name) {
        return CANDIDATE.matcher(name).find()
                && (VERDICT.matcher(name).matches()
                        || ColumnLabel.of(name).has(BAD_IF_SET)
                        || ColumnLabel.of(name).has(BAD_IF_CLEAR));
    }

    /** Takes the values of a row, and keeps its marks as those of the next dump. */
    void add(LineCells row, double[] values) {
        meet(values);
        if (hasFlags()) {
            spool().add(of(row), 0, marks.length);
        }
    }

    /** Looks for a fill value among values. */
    void meet(double... values) {
        fill.meet(values);
    }

    boolean hasFlags() {
        return !flags.isEmpty();
    }

    /** 1 for bad, 0 for good or NaN as written, for each channel of a row or for all. The array serves each row. */
    double[] of(LineCells row) {
        Arrays.fill(marks, 0);
        for (FlagColumn flag : flags) {
            boolean bad = isBad(row, flag);
            anyGood |= !bad;
            if (bad || (!flag.byWordsOnly && row.text(flag.index).equalsIgnoreCase("nan"))) {
                int end = flag.channel == WHOLE_DUMP ? marks.length : flag.channel + 1;
                for (int at = Math.max(0, flag.channel); at < end; at++) {
                    marks[at] = bad || marks[at] == 1 ? 1 : Double.NaN;
                }
            }
        }
        return marks;
    }

    /** Where the marks are kept. */
    Spool spool() {
        spool = spool == null ? reading.spool() : spool;
        return spool;
    }

    /** The values of rows that were added, with what is marked as missing. */
    DumpMatrix blanked(DumpMatrix values) {
        return blanked(values, kept -> kept.rows(values.dumps(), marks.length));
    }

    /** @param arranged lays the marks out as the values are */
    DumpMatrix blanked(DumpMatrix values, Function<Spool, DumpMatrix> arranged) {
        Marks counted = new Marks(values, UnaryOperator.identity(), reading);
        fill.find(reading).ifPresent(value -> counted.addFillValues(new FillValue.Blanked(values, value)));
        // A column that is the same in every row says something else, such as that a device is on.
        if (spool != null && (anyGood || reading.isPart())) {
            String name = table.name(flags.get(0).index);
            boolean doubtful =
                    !reading.isPart() && flags.get(0).badIfSet && !name.matches("(?i).*(\\.mask|bad|invalid).*");
            counted.add(new Marks.Flags(name, arranged.apply(spool), 1, mark -> mark == 1, doubtful));
        }
        return counted.values();
    }

    /** A flag speaks of the data if its other words and its number are theirs: flag, power.mask, ch3_valid. */
    private void take(int index, int[] data, Map<String, Integer> byNumber) {
        String name = table.header.name(index);
        ColumnLabel label = ColumnLabel.of(name);
        List<String> owner = label.words().stream()
                .filter(word ->
                        !BAD_IF_SET.contains(word) && !BAD_IF_CLEAR.contains(word) && !OF_ALL_DATA.contains(word))
                .toList();
        IntPredicate owns =
                at -> ColumnLabel.of(table.header.name(data[at])).words().containsAll(owner);
        Integer numbered = byNumber.get(digits(name));
        IntStream channels = digits(name).isEmpty()
                ? IntStream.range(0, Math.min(data.length, LineCells.JUDGED_CELLS))
                : numbered == null ? IntStream.empty() : IntStream.of(numbered);
        int[] owned = channels.filter(owns).toArray();
        boolean whole = digits(name).isEmpty() && owned.length == Math.min(data.length, LineCells.JUDGED_CELLS);
        Arrays.stream(whole ? new int[] {WHOLE_DUMP} : owned)
                .forEach(channel -> flags.add(new FlagColumn(
                        index, channel, label.has(BAD_IF_SET) || !label.has(BAD_IF_CLEAR), label.is("status"))));
    }

    private boolean isBad(LineCells row, FlagColumn flag) {
        if (flag.byWordsOnly) {
            return BAD.matcher(row.text(flag.index)).matches();
        }
        double number = table.numbers.read(row, flag.index);
        if (number != CellNumbers.UNREADABLE) {
            return flag.badIfSet ? number != 0 && number == Math.rint(number) : number == 0;
        }
        String word = row.text(flag.index);
        return (flag.badIfSet ? SET : CLEAR).matcher(word).matches()
                || BAD.matcher(word).matches();
    }

    private static String digits(String name) {
        return name.replaceAll("\\[.*|\\D", "");
    }
}
