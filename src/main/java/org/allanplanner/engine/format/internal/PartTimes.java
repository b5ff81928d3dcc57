package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parts of a run in order of time, and gives their dumps one clock. It trusts their stamps first. If those start
 * afresh in each part, or are lacking, it takes the start that each header states, and last the times in the names.
 */
final class PartTimes {

    private final List<PartClock> parts;
    private final double stepS;
    private final Reading reading;
    private String overlap = "";

    /**
     * The parts in order.
     *
     * @param stamps of all dumps, or null if the parts are joined end to end
     * @param source what the order rests on, in words
     */
    @SuppressWarnings("ArrayRecordComponent") // It is passed on, never compared.
    record Order(int[] parts, double @Nullable [] stamps, boolean inSeconds, String source) {}

    /** @param stepS the dump time that the user or the files state, or NaN */
    PartTimes(List<PartClock> parts, double stepS, Reading reading) {
        this.parts = parts;
        this.stepS = stepS;
        this.reading = reading;
    }

    /** @param refusal makes the error for parts that overlap, from whole sentences */
    Order order(Function<String, RuntimeException> refusal) {
        if ("none".equalsIgnoreCase(reading.options().get(ReadOption.TIME_COLUMN))) {
            return new Order(IntStream.range(0, parts.size()).toArray(), null, false, "end to end");
        }
        Order order = byStamps();
        boolean dated = parts.stream().allMatch(PartClock::isDated);
        if (order == null && !dated) {
            order = byStarts(PartClock::start, "by the times in their headers");
        }
        if (order == null && !dated) {
            order = byStarts(part -> NamedTime.in(part.name()), "by the times in their names");
        }
        if (order != null) {
            return order;
        }
        boolean afresh = !dated
                && parts.stream()
                                .mapToDouble(PartClock::first)
                                .filter(Double::isFinite)
                                .count()
                        > parts.stream()
                                .mapToDouble(PartClock::first)
                                .filter(Double::isFinite)
                                .distinct()
                                .count();
        if (!overlap.isEmpty() && !afresh) {
            throw refusal.apply(overlap + " They may be copies, or different series, which are never mixed.");
        }
        PartClock untimed = parts.stream()
                .filter(part -> Double.isNaN(part.first()))
                .findFirst()
                .orElse(parts.get(0));
        throw reading.ask(
                ReadOption.TIME_COLUMN,
                (overlap.isEmpty()
                                ? ReaderMessages.quote(untimed.name()) + " does not say when it was recorded."
                                : overlap)
                        + " If the parts follow each other without a pause, choose none to join them in the order given,"
                        + " or for a folder or archive in that of their names.",
                List.of("none"));
    }

    private @Nullable Order byStamps() {
        boolean inSeconds = parts.get(0).inSeconds();
        boolean dated = parts.get(0).isDated();
        if (parts.stream()
                .anyMatch(part ->
                        Double.isNaN(part.first()) || part.inSeconds() != inSeconds || part.isDated() != dated)) {
            return null;
        }
        // Of the orders of day and month that fit all parts, the right one keeps them closest together.
        double[] starts = Stream.of("dmy", "mdy", "ymd")
                .map(order -> parts.stream()
                        .mapToDouble(part -> part.origin(order) + part.first())
                        .toArray())
                .filter(times -> Arrays.stream(times).allMatch(Double::isFinite))
                .min(Comparator.comparingDouble(PartTimes::span))
                .orElse(null);
        if (starts != null && inSeconds && !dated) {
            carryOverMidnight(starts);
        }
        return starts == null ? null : arrange(starts, false, inSeconds, "by their time stamps");
    }

    private @Nullable Order byStarts(ToDoubleFunction<PartClock> start, String source) {
        double[] starts = parts.stream().mapToDouble(start).toArray();
        if (!Arrays.stream(starts).allMatch(Double::isFinite)) {
            return null;
        }
        if (Double.isNaN(stepS) && parts.stream().anyMatch(part -> part.dumps() > 1 && !part.isStamped())) {
            throw reading.ask(
                    ReadOption.DUMP_TIME, "The parts do not say how much time lies between their dumps.", List.of());
        }
        return arrange(starts, Arrays.stream(starts).allMatch(time -> time == Math.rint(time)), true, source);
    }

    /** @param coarse whether the starts are whole seconds, so that less than a second between two parts is no pause */
    private @Nullable Order arrange(double[] starts, boolean coarse, boolean inSeconds, String source) {
        int[] order = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(part -> starts[part]))
                .mapToInt(part -> part)
                .toArray();
        double[] stamps = new double[parts.stream().mapToInt(PartClock::dumps).sum()];
        int at = 0;
        double last = 0;
        double step = Double.NaN;
        for (int turn = 0; turn < order.length; turn++) {
            PartClock part = parts.get(order[turn]);
            double start = starts[order[turn]] - starts[order[0]];
            if (coarse && Math.abs(start - last - step) < 0.999) {
                start = last + step;
            }
            if (turn > 0
                    && (start < last - (step > 0 ? step / 2 : 0) || starts[order[turn]] == starts[order[turn - 1]])) {
                overlap = overlap.isEmpty()
                        ? ReaderMessages.quote(parts.get(order[turn - 1]).name()) + " and "
                                + ReaderMessages.quote(part.name()) + " overlap in time."
                        : overlap;
                return null;
            }
            double[] elapsed = !inSeconds || part.isStamped()
                    ? part.elapsed()
                    : IntStream.range(0, part.dumps())
                            .mapToDouble(dump -> dump == 0 ? 0 : dump * stepS)
                            .toArray();
            for (double since : elapsed) {
                stamps[at++] = start + since;
                last = Double.isNaN(since) ? last : start + since;
            }
            step = (last - start) / (part.dumps() - 1);
        }
        return new Order(order, stamps, inSeconds, source);
    }

    /** Times of day that leave most of the day empty in their midst, but little around midnight, have passed it. */
    private static void carryOverMidnight(double[] starts) {
        double[] sorted = Arrays.stream(starts).sorted().toArray();
        double latest = sorted[sorted.length - 1];
        for (int at = 1; at < sorted.length && sorted[0] >= 0 && latest < Epochs.DAY; at++) {
            double before = sorted[at - 1];
            if (sorted[at] - before > 0.75 * Epochs.DAY) {
                Arrays.setAll(starts, part -> starts[part] + (starts[part] <= before ? Epochs.DAY : 0));
            }
        }
    }

    private static double span(double[] times) {
        var range = Arrays.stream(times).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
