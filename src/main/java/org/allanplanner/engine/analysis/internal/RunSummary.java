package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.RunInfo;

/** What was analysed and what was left out, as the {@code run} group of an analysis and as warnings. */
final class RunSummary {
    private static final int MOST_RANGES_LISTED = 1000;
    private static final int MOST_RANGES_NAMED = 8;

    private final RunInfo info;
    private final Preparation preparation;
    private final Selection selection;
    private final Timeline timeline;
    private final BitSet flagged;

    RunSummary(RunInfo info, Preparation preparation) {
        this.info = info;
        this.preparation = preparation;
        selection = preparation.prepared().selection();
        timeline = preparation.signal().timeline();
        flagged = (BitSet) preparation.prepared().levels().flagged().clone();
        flagged.andNot(selection.masked());
    }

    ObjectNode toJson() {
        Signal signal = preparation.signal();
        ObjectNode json = Json.object()
                .put("format", info.format())
                .put("dumps", info.dumps())
                .put("channels", info.channels())
                .put("flagged_channels", flagged.cardinality())
                .put("dump_time_s", info.dumpTime())
                .put("flagged_dumps", timeline.blankDumps())
                .put("masked_channels", selection.masked().cardinality())
                .put("missing_values", signal.missingValues())
                .put("pauses", timeline.pauses())
                .put("analysed_dumps", timeline.dumps())
                .put("analysed_channels", signal.columns().usable())
                .put("duration_s", selection.slots().size() * info.dumpTime())
                .put("flagged_channel_ranges", flaggedRanges(MOST_RANGES_LISTED));
        if (info.exposure() != null) {
            json.put("exposure_s", info.exposure());
        }
        if (info.channelSpacing() != null) {
            json.put("channel_spacing_hz", info.channelSpacing());
        }
        if (preparation.cycles() != null) {
            json.put("cycle_time_s", signal.stepS());
        }
        return json;
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (!flagged.isEmpty()) {
            warnings.add(new Warning(
                    "flagged_channels",
                    count(flagged.cardinality(), "channel") + " left out as dead or blank: "
                            + flaggedRanges(MOST_RANGES_NAMED) + "."));
        }
        if (timeline.blankDumps() > 0) {
            warnings.add(new Warning(
                    "flagged_dumps",
                    count(timeline.blankDumps(), preparation.cycles() == null ? "dump" : "cycle")
                            + " left out as missing, blank or all zeros. The others keep their true times."));
        }
        if (preparation.signal().missingValues() > 0) {
            warnings.add(new Warning(
                    "missing_values",
                    count(preparation.signal().missingValues(), "single value")
                            + " left out as missing or infinite. The others keep their true times."));
        }
        int spare = selection.subbands().stream()
                .mapToInt(band -> band.size() % selection.bin())
                .sum();
        if (spare > 0) {
            warnings.add(new Warning(
                    "partial_bin",
                    count(spare, "channel") + " left out at the upper edge, since they fill no whole bin of "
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

    private String flaggedRanges(int most) {
        List<Range> ranges = Range.of(flagged, selection.channels().first());
        return ranges.size() <= most ? Range.join(ranges) : Range.join(ranges.subList(0, most)) + ",…";
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? " is" : "s are");
    }
}
