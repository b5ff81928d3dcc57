package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.run.RunInfo;

/**
 * The part of a run that the options choose.
 *
 * @param masked counted from the first chosen channel
 */
record Selection(Range slots, Range channels, List<Range> subbands, BitSet masked, int bin, List<Double> zeroLevel) {
    static final int FEWEST_DUMPS = 4;
    private static final int MOST_FOURIER_DUMPS = 1 << 20;

    /** Checks the options against the run, and names every one that does not suit it. */
    static Selection of(RunInfo run, Settings settings, int bin) {
        List<Problem> problems = new ArrayList<>();
        checkDumps(run, settings, problems);
        checkChannels(run, settings, problems);
        Range channels = settings.channelRange.upTo(run.channels());
        List<Range> subbands = subbands(channels, settings.subbands);
        int widest = subbands.stream().mapToInt(Range::size).max().orElse(bin);
        if (bin > widest && settings.channelRange.fits(run.channels())) {
            String where = subbands.size() > 1 ? "the widest subband has" : "there are";
            problems.add(new Problem(
                    "bin", "bin is " + bin + ", but " + where + " only " + widest + " channels. Bin fewer."));
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        BitSet masked = new BitSet();
        settings.mask.forEach(range -> masked.set(range.first(), Math.min(range.end(), run.channels())));
        return new Selection(
                settings.dumpRange.upTo(run.slots()),
                channels,
                subbands,
                masked.get(channels.first(), channels.end()),
                bin,
                settings.zeroLevel);
    }

    /** All of a run, as it is. */
    static Selection all(RunInfo run) {
        Range channels = new Range(0, run.channels());
        return new Selection(new Range(0, run.slots()), channels, List.of(channels), new BitSet(), 1, List.of());
    }

    /** The zero level of a channel, counted from the first chosen one. */
    double zero(int index) {
        return zeroLevel.isEmpty() ? 0 : zeroLevel.get(zeroLevel.size() == 1 ? 0 : channels.first() + index);
    }

    private static void checkDumps(RunInfo run, Settings settings, List<Problem> problems) {
        Range range = settings.dumpRange;
        int slots = range.upTo(run.slots()).size();
        if (run.slots() < FEWEST_DUMPS) {
            problems.add(new Problem(
                    Problem.FILE,
                    "The run has only " + run.slots() + " of the " + FEWEST_DUMPS
                            + " dumps that a spectrum needs. Record a longer run."));
        } else if (!range.fits(run.slots()) || slots < FEWEST_DUMPS) {
            problems.add(new Problem(
                    "dump_range",
                    "dump_range is " + range.text() + ", but it must hold at least " + FEWEST_DUMPS
                            + " dumps and lie within 0:" + run.slots() + "."));
        } else if (settings.scheme == Scheme.FFT && slots > MOST_FOURIER_DUMPS) {
            problems.add(new Problem(
                    "scheme",
                    "scheme is fft, but that takes at most " + MOST_FOURIER_DUMPS + " dumps and there are " + slots
                            + ". Use full, which gives the same numbers."));
        }
    }

    private static void checkChannels(RunInfo run, Settings settings, List<Problem> problems) {
        int channels = run.channels();
        String limit = ", but the run's channels are 0:" + channels + " (the last is " + (channels - 1) + ").";
        if (!settings.channelRange.fits(channels)) {
            problems.add(new Problem("channel_range", "channel_range is " + settings.channelRange.text() + limit));
        }
        settings.mask.stream()
                .filter(range -> !range.fits(channels))
                .findFirst()
                .ifPresent(
                        range -> problems.add(new Problem("mask", "mask has " + Range.join(List.of(range)) + limit)));
        settings.subbands.stream()
                .filter(edge -> edge > channels)
                .findFirst()
                .ifPresent(edge -> problems.add(new Problem("subbands", "subbands has an edge at " + edge + limit)));
        int levels = settings.zeroLevel.size();
        if (levels > 1 && levels != channels) {
            problems.add(new Problem(
                    "zero_level",
                    "zero_level has " + levels + " values, but the run has " + channels
                            + " channels. Give one value, with a decimal point, or one for each channel."));
        }
    }

    private static List<Range> subbands(Range channels, List<Integer> edges) {
        List<Range> subbands = new ArrayList<>();
        int first = channels.first();
        for (int edge : edges) {
            if (edge > first && edge < channels.end()) {
                subbands.add(new Range(first, edge));
                first = edge;
            }
        }
        subbands.add(new Range(first, channels.end()));
        return subbands;
    }
}
