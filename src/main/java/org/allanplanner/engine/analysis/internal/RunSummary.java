package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.AnalysisValues.RunValues;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.normalisation.RunPreparation;
import org.allanplanner.engine.analysis.internal.normalisation.RunSelection;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.RunInfo;

/** What was analysed and what was left out, as the {@code run} group of an analysis and as warnings. */
final class RunSummary {
    private static final int MOST_RANGES_LISTED = 1000;
    private static final int MOST_RANGES_NAMED = 8;

    private final RunInfo info;
    private final RunPreparation preparation;
    private final RunSelection selection;
    private final DumpCoverage timeline;
    private final BitSet flagged;

    RunSummary(RunInfo info, RunPreparation preparation) {
        this.info = info;
        this.preparation = preparation;
        selection = preparation.prepared().selection();
        timeline = preparation.signal().timeline();
        flagged = (BitSet) preparation.prepared().levels().flagged().clone();
        flagged.andNot(selection.masked());
    }

    RunValues values() {
        NormalisedSignal signal = preparation.signal();
        return new RunValues(
                info.format(),
                info.dumps(),
                info.channels(),
                flagged.cardinality(),
                info.dumpTime(),
                timeline.blankDumps(),
                selection.masked().cardinality(),
                signal.missingValues(),
                timeline.pauses(),
                timeline.dumps(),
                signal.columns().usable(),
                selection.slots().size() * info.dumpTime(),
                flaggedRanges(),
                NumberArrays.orUnknown(info.exposure()),
                NumberArrays.orUnknown(info.channelSpacing()),
                preparation.cycles() == null ? Double.NaN : signal.stepS());
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (!flagged.isEmpty()) {
            warnings.add(new Warning(
                    "flagged_channels",
                    Words.countIs(flagged.cardinality(), "channel") + " left out as dead or blank: " + flaggedInWords()
                            + "."));
        }
        if (timeline.blankDumps() > 0) {
            warnings.add(new Warning(
                    "flagged_dumps",
                    Words.countIs(timeline.blankDumps(), preparation.cycles() == null ? "dump" : "cycle")
                            + " left out as missing, blank or all zeros. The others keep their true times."));
        }
        if (preparation.signal().missingValues() > 0) {
            warnings.add(new Warning(
                    "missing_values",
                    Words.countIs(preparation.signal().missingValues(), "single value")
                            + " left out as missing or infinite. The others keep their true times."));
        }
        int spare = selection.subbands().stream()
                .mapToInt(band -> band.size() % selection.bin())
                .sum();
        if (spare > 0) {
            warnings.add(new Warning(
                    "partial_bin",
                    Words.countIs(spare, "channel") + " left out at the upper edge, since they fill no whole bin of "
                            + selection.bin() + "."));
        }
        if (info.slots() > info.dumps() && selection.slots().size() < info.slots()) {
            warnings.add(new Warning(
                    "dump_range_counts_gaps",
                    "dump_range also counts the dumps that gaps in time left out, so the whole run is 0:" + info.slots()
                            + ", not 0:" + info.dumps() + ". Check that "
                            + selection.slots().text() + " is the stretch that you meant."));
        }
        addZeroLevel(warnings);
        return warnings;
    }

    private void addZeroLevel(List<Warning> warnings) {
        double[] mean = preparation.prepared().levels().mean();
        int crossed = 0;
        for (int i = 0; i < mean.length; i++) {
            boolean used = !flagged.get(i) && !selection.masked().get(i);
            crossed += used && mean[i] > 0 && selection.zero(i) > mean[i] ? 1 : 0;
        }
        if (crossed > 0) {
            warnings.add(
                    new Warning(
                            "zero_level",
                            "The zero level lies above the mean level in " + crossed + " of " + mean.length
                                    + " channels. Check zero_level: it is the reading without any signal, in the data's unit."));
        }
    }

    /** In a sentence, 7:9 would be taken for three channels. */
    private String flaggedInWords() {
        List<IndexRange> ranges = IndexRange.of(flagged, selection.channels().first());
        return ranges.stream()
                        .limit(MOST_RANGES_NAMED)
                        .map(range -> range.first() + (range.size() == 1 ? "" : " to " + (range.end() - 1)))
                        .collect(Collectors.joining(", "))
                + (ranges.size() > MOST_RANGES_NAMED ? " and more" : "");
    }

    private String flaggedRanges() {
        List<IndexRange> ranges = IndexRange.of(flagged, selection.channels().first());
        return ranges.size() <= MOST_RANGES_LISTED
                ? IndexRange.join(ranges)
                : IndexRange.join(ranges.subList(0, MOST_RANGES_LISTED)) + ",…";
    }
}
