package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.Medians;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether values look like power: noise about a level, which may drift strongly or be coarsely quantised. Clocks,
 * counters, pointings and slow sensors do not. It looks at a few stretches of a few channels, so it is quick.
 */
public final class NoiseCheck {
    private static final int FEWEST_DUMPS = 12;
    private static final int PIECES = 4;
    private static final int PIECE_DUMPS = 256;
    /** Housekeeping stands at the edges, so this many channels are judged at each, and as many between them. */
    private static final int EDGE = 10;
    /** So few channels may be a table of unlike things. Among more, an odd one is a bad channel. */
    private static final int FEW = 8;

    /** Up to so many channels are all searched for a clock or a pointing, in their first dumps. */
    private static final int WIDEST_SEARCHED = 4096;

    private static final int SEARCHED_DUMPS = 32;

    /** What one channel looks like. */
    private enum Kind {
        NOISE(""),
        TOO_SHORT(""),
        CONSTANT("never change"),
        STEADY("advance steadily, like a clock, a counter or a pointing"),
        SLOW("change only now and then, like a slow sensor");

        final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /**
     * Why values do not look like a run.
     *
     * @param reason a whole sentence
     * @param mixed whether some of the channels do look like power
     */
    public record Doubt(String reason, boolean mixed, Weight weight) {}

    /** How surely a doubt tells that values are no power. */
    public enum Weight {
        /** True spectra look so too at times, so a warning is enough. */
        SLIGHT,
        /** Power looks so if it drifts steeply, or is filtered or coarsely counted. Its name may then vouch for it. */
        FAIR,
        GRAVE
    }

    /**
     * @param noise the mean step from one dump to the next, as a part of the level
     * @param coarse whether the values are so coarsely counted that they often repeat
     * @param rough whether the steps differ by as much as a receiver's noise may, a millionth of the level
     */
    private record Channel(int number, Kind kind, double level, double noise, boolean coarse, boolean rough) {}

    private NoiseCheck() {}

    /** What speaks against the values, or null if nothing does. */
    public static @Nullable Doubt doubt(DumpMatrix values) {
        return doubt(values, 1);
    }

    /** @param firstNumber the number by which the user knows the first channel */
    static @Nullable Doubt doubt(DumpMatrix values, int firstNumber) {
        int width = values.channels();
        List<Channel> judged = IntStream.range(0, Math.min(width, 3 * EDGE))
                .map(turn -> channelAt(turn, width))
                .mapToObj(channel -> judge(channel + firstNumber, sample(values, channel)))
                .filter(channel -> channel.kind != Kind.TOO_SHORT)
                .toList();
        List<Channel> noisy = ofKind(judged, Kind.NOISE);
        List<Channel> steady = ofKind(judged, Kind.STEADY);
        if (steady.isEmpty() && width > 3 * EDGE && width <= WIDEST_SEARCHED) {
            steady = ofKind(
                    goingOneWay(values)
                            .limit(EDGE)
                            .mapToObj(channel -> judge(channel + firstNumber, sample(values, channel)))
                            .toList(),
                    Kind.STEADY);
        }
        List<Channel> odd = steady.isEmpty() ? ofKind(judged, Kind.SLOW) : steady;
        if (!noisy.isEmpty()) {
            return doubtOfMixture(noisy, odd, width);
        }
        // The channels of a wide spectrum that were not judged may well be alive.
        return judged.isEmpty() || (odd.isEmpty() && width > 3 * EDGE)
                ? null
                : new Doubt(
                        "The values " + (odd.isEmpty() ? Kind.CONSTANT : odd.get(0).kind).words + ".",
                        false,
                        !odd.isEmpty() && odd.stream().allMatch(Channel::rough) ? Weight.FAIR : Weight.GRAVE);
    }

    /** The channels that only rise or only fall through the first dumps, as noise never does. */
    private static IntStream goingOneWay(DumpMatrix values) {
        int width = values.channels();
        Block block = new Block(0, Math.min(values.dumps(), SEARCHED_DUMPS), 0, width);
        double[] first = new double[block.size()];
        values.read(block, first, 0);
        return IntStream.range(0, width).filter(channel -> {
            int rises = 0;
            int falls = 0;
            for (int at = channel + width; at < first.length; at += width) {
                rises += first[at] > first[at - width] ? 1 : 0;
                falls += first[at] < first[at - width] ? 1 : 0;
            }
            return Math.min(rises, falls) == 0 && rises + falls >= FEWEST_DUMPS - 1;
        });
    }

    private static int channelAt(int turn, int width) {
        if (width <= 3 * EDGE || turn < EDGE) {
            return turn;
        }
        return turn < 2 * EDGE
                ? EDGE + (int) ((turn - EDGE + 0.5) * (width - 2 * EDGE) / EDGE)
                : width - 3 * EDGE + turn;
    }

    private static @Nullable Doubt doubtOfMixture(List<Channel> noisy, List<Channel> odd, int width) {
        // In a coarsely counted spectrum, a channel with little power may rest on one count for long.
        if (!odd.isEmpty()
                && (odd.get(0).kind == Kind.STEADY
                        || width <= FEW
                        || noisy.stream().noneMatch(Channel::coarse))) {
            String numbers = ReaderMessages.list(
                    odd.stream().map(channel -> "" + channel.number).toList());
            return new Doubt(
                    "The values in " + (odd.size() == 1 ? "place " : "places ") + numbers + " of each dump "
                            + odd.get(0).kind.words + ", unlike the others.",
                    true,
                    Weight.GRAVE);
        }
        if (width > FEW) {
            return doubtOfEdges(noisy);
        }
        return areUnlike(noisy)
                ? new Doubt(
                        "The values of a dump differ widely in both level and noise, as no channels of one spectrum do.",
                        true,
                        Weight.GRAVE)
                : null;
    }

    /** An encoder or a thermometer beside a spectrum is far steadier than its channels, and at another level. */
    private static @Nullable Doubt doubtOfEdges(List<Channel> noisy) {
        double level = Medians.median(noisy.stream().mapToDouble(Channel::level).toArray());
        double noise = Medians.median(noisy.stream().mapToDouble(Channel::noise).toArray());
        return Stream.of(noisy.get(0), noisy.get(noisy.size() - 1))
                // A weak channel of a counter may rest on one count.
                .filter(edge -> !edge.coarse || edge.level != Math.rint(edge.level))
                .filter(edge -> edge.noise < noise / 10 && Math.abs(Math.log(edge.level / level)) > 1)
                .findFirst()
                .map(edge -> new Doubt(
                        "The values in place " + edge.number
                                + " of each dump have another level and far less noise than the others.",
                        true,
                        Weight.SLIGHT))
                .orElse(null);
    }

    private static List<Channel> ofKind(List<Channel> channels, Kind kind) {
        return channels.stream().filter(channel -> channel.kind == kind).toList();
    }

    /**
     * A bandpass changes the level of a channel, but by the radiometer equation not its relative noise. A spur or an offset
     * changes the level, but not the noise itself.
     */
    private static boolean areUnlike(List<Channel> channels) {
        var levels = channels.stream().mapToDouble(Channel::level).summaryStatistics();
        var noises = channels.stream().mapToDouble(Channel::noise).summaryStatistics();
        var steps = channels.stream()
                .mapToDouble(channel -> channel.level * channel.noise)
                .summaryStatistics();
        // Two or three columns are seldom a spectrum.
        double apart = channels.size() > 3 ? 100 : 20;
        return levels.getMax() > apart * levels.getMin()
                && noises.getMax() > apart / 3 * noises.getMin()
                && steps.getMax() > 3 * steps.getMin();
    }

    /** Stretches of one channel, one after the other, without its missing values. */
    private static double[] sample(DumpMatrix values, int channel) {
        int pieces = values.dumps() > PIECES * PIECE_DUMPS ? PIECES : 1;
        int length = pieces == 1 ? values.dumps() : PIECE_DUMPS;
        double[] sample = new double[pieces * length];
        for (int piece = 0; piece < pieces && length > 0; piece++) {
            int first = (int) ((long) piece * (values.dumps() - length) / (PIECES - 1));
            values.read(new Block(first, length, channel, 1), sample, piece * length);
        }
        return Arrays.stream(sample).filter(Double::isFinite).toArray();
    }

    private static Channel judge(int number, double[] series) {
        if (series.length < FEWEST_DUMPS) {
            return new Channel(number, Kind.TOO_SHORT, 0, 0, false, false);
        }
        double[] steps = differences(series);
        double level = Medians.median(sizes(series));
        Kind kind = kind(series, steps, level);
        return new Channel(
                number,
                kind,
                level,
                Arrays.stream(sizes(steps)).average().orElse(0) / level,
                Arrays.stream(steps).filter(step -> step == 0).count() > 0.1 * steps.length,
                kind == Kind.SLOW || (Medians.median(sizes(differences(steps))) > 1e-6 * level && !isFromZero(series)));
    }

    private static Kind kind(double[] series, double[] steps, double level) {
        double[] moves = Arrays.stream(steps).filter(step -> step != 0).toArray();
        if (moves.length == 0) {
            return Kind.CONSTANT;
        }
        // Noise turns round at two steps in three, and a random walk at one in two.
        long turns = IntStream.range(1, moves.length)
                .filter(i -> moves[i] > 0 != moves[i - 1] > 0)
                .count();
        double usual = Medians.median(moves);
        long alike = Arrays.stream(moves)
                .filter(move -> Math.abs(move / usual - 1) < 1e-3)
                .count();
        if (moves.length >= FEWEST_DUMPS - 1
                && (alike > 0.7 * moves.length + 2 || (turns < 0.04 * moves.length && isRuled(series, steps, level)))) {
            return Kind.STEADY;
        }
        if (isScan(moves, steps.length, turns) || isUnevenClock(series, steps, turns, level)) {
            return Kind.STEADY;
        }
        // Noise below the last digit also leaves long rests, but it flickers: a step is often undone at once.
        long flickers = IntStream.range(1, steps.length)
                .filter(i -> steps[i] != 0 && steps[i - 1] != 0)
                .count();
        return moves.length < 0.21 * steps.length && flickers < 0.05 * moves.length ? Kind.SLOW : Kind.NOISE;
    }

    /**
     * Whether values that hardly ever turn round are more than a strong drift. Drifting power keeps its noise, which is
     * above a millionth of its level, and stays within a small factor of that level.
     */
    private static boolean isRuled(double[] series, double[] steps, double level) {
        double noise = Medians.median(sizes(differences(steps)));
        return noise <= 0.12 * Medians.median(sizes(steps)) || noise < 1e-6 * level || isFromZero(series);
    }

    private static boolean isFromZero(double[] series) {
        var range = Arrays.stream(sizes(series)).summaryStatistics();
        return range.getMin() < 0.1 * range.getMax();
    }

    /** A telescope that scans to and fro keeps its speed between the turns. */
    private static boolean isScan(double[] moves, int steps, long turns) {
        double speed = Medians.median(sizes(moves));
        long atSpeed = Arrays.stream(sizes(moves))
                .filter(move -> Math.abs(move / speed - 1) < 0.05)
                .count();
        return turns > 1 && turns < 0.25 * steps && atSpeed > 0.8 * steps;
    }

    /** Stamps that jitter are far too steady for power; those that bunch never fall, as noise of that size would. */
    private static boolean isUnevenClock(double[] series, double[] steps, long turns, double level) {
        double step = Medians.median(sizes(steps));
        boolean advances = series[series.length - 1] - series[0] > 0.25 * step * steps.length;
        return (step > 0 && step < 1e-8 * level && advances)
                || (turns == 0
                        && advances
                        && steps.length >= 100
                        && Medians.median(sizes(differences(steps))) > 0.8 * step);
    }

    private static double[] differences(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }

    private static double[] sizes(double[] values) {
        return Arrays.stream(values).map(Math::abs).toArray();
    }
}
