package org.allanplanner.engine.format.internal;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.run.Block;

/**
 * The rule, for every format, that what a file marks as bad is missing. A reader adds each kind of mark that it finds;
 * the marked values are counted, and the user can keep them.
 */
public final class Marks {
    /** In a larger run, the marks are counted in evenly spaced dumps that hold so many values. */
    private static final int MOST_COUNTED = 1 << 24;

    private static final int BLOCK_VALUES = 1 << 16;

    private final Reading reading;
    private final UnaryOperator<DumpMatrix> series;

    private DumpMatrix values;
    private long blank = -1;

    /**
     * Numbers beside the values that say which are bad.
     *
     * @param name the array or column that holds them
     * @param dumpsInRow how many dumps one row of the table stands for
     * @param table has a number for each channel, or one for all
     * @param mask whether the name leaves open if the good or the bad values are marked
     */
    public record Flags(String name, DumpMatrix table, int dumpsInRow, DoublePredicate bad, boolean mask) {}

    /**
     * @param all the values with no regard to any mark
     * @param series picks from a matrix like that the dumps that will be analysed
     */
    public Marks(DumpMatrix all, UnaryOperator<DumpMatrix> series, Reading reading) {
        this.values = all;
        this.series = series;
        this.reading = reading;
    }

    /** Whether marked values are to be missing. A reader asks this only of a file that can have marks. */
    public static boolean heeded(Reading reading) {
        String given = reading.options().get(ReadOption.MARKED);
        if (given != null) {
            reading.stated(ReadOption.MARKED, given, List.of());
        }
        return !"keep".equals(given);
    }

    /** Adds, before any flags, the marks among the values themselves: a view of them with NaN for each such mark. */
    public void addFillValues(DumpMatrix blanked) {
        add("a fill value or the valid range", blanked);
    }

    public void add(Flags flags) {
        boolean inverted = "inverted".equals(reading.options().get(ReadOption.MARKED));
        // What is set everywhere under such a name is a score, or says that all is good.
        if (flags.mask() && values.dumps() > 0 && !reading.options().has(ReadOption.MARKED) && marksAll(flags)) {
            return;
        }
        String name = ReaderMessages.quote(flags.name());
        double share =
                add(name, new Flagged(values, flags, inverted ? flags.bad().negate() : flags.bad()));
        if (share == 0 && heeded(reading) && marksByNan(flags.table())) {
            add(name, new Flagged(values, flags, Double::isNaN));
        }
        // One part of a run may well be bad throughout.
        if ((flags.mask() ? share > 0.5 : share == 1 && !reading.isPart())
                && !reading.options().has(ReadOption.MARKED)) {
            reading.ask(
                    ReadOption.MARKED,
                    name + " marks " + MarkCounts.percent(share)
                            + " of the values. Are those bad, or the others, or none?",
                    List.of());
        }
    }

    /** Among flags that mark nothing else, a few NaN are the marks. If most are NaN, that stands for no flag. */
    private boolean marksByNan(DumpMatrix flags) {
        DumpMatrix sample = sample(flags);
        long count = countBlank(sample);
        return count > 0 && 2 * count < (long) sample.dumps() * sample.channels();
    }

    private boolean marksAll(Flags flags) {
        DumpMatrix marked = new Flagged(values, flags, flags.bad());
        return !reading.isPart()
                && Stream.of(marked.pickDumps(new int[] {0}), sample(marked))
                        .allMatch(some -> countBlank(some) == (long) some.dumps() * some.channels());
    }

    /** The dumps of the series, with NaN for what is marked. */
    public DumpMatrix values() {
        return series.apply(values);
    }

    /** Takes a view with more values missing, and tells which share of all values those are. */
    private double add(String source, DumpMatrix marked) {
        if (!heeded(reading)) {
            return 0;
        }
        DumpMatrix whole = series.apply(marked);
        DumpMatrix sample = sample(whole);
        long after = countBlank(sample);
        long before = after == 0 ? 0 : blank < 0 ? countBlank(sample(series.apply(values))) : blank;
        blank = after;
        double share = (double) (blank - before) / sample.dumps() / sample.channels();
        boolean exact = sample.dumps() == whole.dumps();
        reading.markCounts().add(source, share * whole.dumps() * whole.channels(), exact);
        values = share > 0 || !exact ? marked : values;
        return share;
    }

    private static DumpMatrix sample(DumpMatrix all) {
        int dumps = Math.max(1, MOST_COUNTED / Math.max(1, all.channels()));
        if (all.dumps() <= dumps) {
            return all;
        }
        int stretch = Math.max(1, dumps / 256);
        int stretches = dumps / stretch / 4 + 1;
        return all.pickDumps(IntStream.range(0, stretches * stretch)
                .map(i -> (int) ((long) (i / stretch) * all.dumps() / stretches) + i % stretch)
                .toArray());
    }

    private long countBlank(DumpMatrix matrix) {
        int rows = Math.min(matrix.dumps(), BLOCK_VALUES / Math.max(1, matrix.channels()) + 1);
        double[] buffer = new double[rows * matrix.channels()];
        long count = 0;
        for (int first = 0; first < matrix.dumps() && buffer.length > 0; first += rows) {
            reading.progress().report(0);
            Block block = new Block(first, Math.min(rows, matrix.dumps() - first), 0, matrix.channels());
            matrix.read(block, buffer, 0);
            for (int i = block.size() - 1; i >= 0; i--) {
                count += Double.isNaN(buffer[i]) ? 1 : 0;
            }
        }
        return count;
    }

    private record Flagged(DumpMatrix base, Flags flags, DoublePredicate bad) implements DumpMatrix {
        @Override
        public int dumps() {
            return base.dumps();
        }

        @Override
        public int channels() {
            return base.channels();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            base.read(block, values, at);
            boolean each = flags.table().channels() > 1;
            int width = each ? block.channels() : 1;
            int first = block.firstSlot() / flags.dumpsInRow();
            int rows = (block.firstSlot() + block.slots() - 1) / flags.dumpsInRow() - first + 1;
            double[] marks = new double[rows * width];
            flags.table().read(new Block(first, rows, each ? block.firstChannel() : 0, width), marks, 0);
            for (int dump = 0; dump < block.slots(); dump++) {
                int row = ((block.firstSlot() + dump) / flags.dumpsInRow() - first) * width;
                for (int c = 0; c < block.channels(); c++) {
                    if (bad.test(marks[row + (each ? c : 0)])) {
                        values[at + dump * block.channels() + c] = Double.NaN;
                    }
                }
            }
        }
    }
}
