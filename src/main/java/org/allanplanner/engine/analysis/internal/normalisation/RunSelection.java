package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.analysis.internal.options.QuantityRange;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/**
 * The part of a run that the options choose.
 *
 * @param masked counted from the first chosen channel
 */
public record RunSelection(
        IndexRange slots,
        IndexRange channels,
        List<IndexRange> subbands,
        BitSet masked,
        int bin,
        List<Double> zeroLevel) {
    public static final int FEWEST_DUMPS = 4;
    private static final int MOST_FOURIER_DUMPS = 1 << 20;

    /** Checks the options against the run, and names every one that does not suit it. */
    static RunSelection of(Run whole, CheckedOptions settings, int bin) {
        RunInfo run = whole.info();
        List<Problem> problems = new ArrayList<>();
        RangesInUnits inUnits = new RangesInUnits(whole, problems);
        QuantityRange times = settings.timeRange == null ? settings.dumpRange.quantities() : settings.timeRange;
        IndexRange dumpRange = times == null
                ? settings.dumpRange.indices()
                : inUnits.slots(settings.timeRange == null ? "dump_range" : "time_range_s", times);
        IndexRange channelRange = inUnits.channels("channel_range", settings.channelRange);
        List<IndexRange> mask = settings.mask.stream()
                .map(range -> inUnits.channels("mask", range))
                .toList();
        checkDumps(run, dumpRange, settings, problems);
        checkChannels(run, channelRange, mask, settings, problems);
        IndexRange channels = channelRange.upTo(run.channels());
        List<IndexRange> subbands = subbands(channels, settings.subbands);
        int widest = subbands.stream().mapToInt(IndexRange::size).max().orElse(bin);
        if (bin > widest && channelRange.fits(run.channels())) {
            String where = subbands.size() > 1 ? "the widest subband has" : "there are";
            problems.add(new Problem(
                    "bin", "bin is " + bin + ", but " + where + " only " + widest + " channels. Bin fewer."));
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        BitSet masked = new BitSet();
        mask.forEach(range -> masked.set(range.first(), Math.min(range.end(), run.channels())));
        return new RunSelection(
                dumpRange.upTo(run.slots()),
                channels,
                subbands,
                masked.get(channels.first(), channels.end()),
                bin,
                settings.zeroLevel);
    }

    /** All of a run, as it is. */
    static RunSelection all(RunInfo run) {
        IndexRange channels = new IndexRange(0, run.channels());
        return new RunSelection(
                new IndexRange(0, run.slots()), channels, List.of(channels), new BitSet(), 1, List.of());
    }

    /** The zero level of a channel, counted from the first chosen one. */
    public double zero(int index) {
        return zeroLevel.isEmpty() ? 0 : zeroLevel.get(zeroLevel.size() == 1 ? 0 : channels.first() + index);
    }

    private static void checkDumps(RunInfo run, IndexRange range, CheckedOptions settings, List<Problem> problems) {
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

    private static void checkChannels(
            RunInfo run,
            IndexRange channelRange,
            List<IndexRange> mask,
            CheckedOptions settings,
            List<Problem> problems) {
        int channels = run.channels();
        String limit = ", but the run's channels are 0:" + channels + " (the last is " + (channels - 1) + ").";
        if (!channelRange.fits(channels)) {
            problems.add(new Problem("channel_range", "channel_range is " + channelRange.text() + limit));
        }
        mask.stream()
                .filter(range -> !range.fits(channels))
                .findFirst()
                .ifPresent(range ->
                        problems.add(new Problem("mask", "mask has " + IndexRange.join(List.of(range)) + limit)));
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

    private static List<IndexRange> subbands(IndexRange channels, List<Integer> edges) {
        List<IndexRange> subbands = new ArrayList<>();
        int first = channels.first();
        for (int edge : edges) {
            if (edge > first && edge < channels.end()) {
                subbands.add(new IndexRange(first, edge));
                first = edge;
            }
        }
        subbands.add(new IndexRange(first, channels.end()));
        return subbands;
    }
}
