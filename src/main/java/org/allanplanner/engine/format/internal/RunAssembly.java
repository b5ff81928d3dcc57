package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.run.SwitchState;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Makes a run of a recording: linear power, oldest first, on an even grid with a known step. */
public final class RunAssembly {
    private static final double TOLERATED_DIFFERENCE = 0.02;

    private final Recording recording;
    private final Reading reading;

    private RunAssembly(Recording recording, Reading reading) {
        this.recording = recording;
        this.reading = reading;
    }

    /** The run; or {@link Reading.Unsettled} is thrown, if any question is open. */
    public static Run assemble(Recording recording, Reading reading) {
        return new RunAssembly(recording, reading).run();
    }

    private Run run() {
        int channels = recording.values.channels();
        if (recording.values.dumps() == 0 || channels == 0) {
            throw ReaderMessages.broken("The file holds no values. Check that it is the right one, and complete.");
        }
        reading.checkShape(recording.values.dumps(), channels);
        reading.markCounts().report(recording.values, reading);
        recording.values = EarnedGuess.values(recording, reading);
        UnnamedSeries.choose(recording, reading);
        int dumps = recording.values.dumps();
        DumpMatrix values = linear();
        StampAnalysis timeline = timeline();
        double dumpTimeS = dumpTime(timeline);
        TimeGrid grid = timeline == null ? TimeGrid.even(dumps) : timeline.grid(reading, dumpTimeS);
        boolean reversed = timeline != null && timeline.reversed();
        Double exposureS = exposure(dumpTimeS);
        Double spacingHz = setting(ReadOption.CHANNEL_SPACING, recording.channelSpacingHz, Quantity.FREQUENCY);
        if (reading.isUnsettled()) {
            throw reading.unsettled();
        }
        warnOfUnusedOptions();
        RunInfo info = new RunInfo(
                reading.format(),
                dumps,
                grid.slots(),
                values.channels(),
                dumpTimeS,
                exposureS,
                spacingHz,
                states(grid, reversed),
                reading.warnings());
        double firstHz = values.channels() == channels ? recording.firstHz : Double.NaN;
        double stepHz = spacingHz == null ? Double.NaN : recording.falling ? -spacingHz : spacingHz;
        return new GridRun(
                info,
                reversed ? new MatrixViews.Reversed(values) : values,
                grid,
                channel -> firstHz + channel * stepHz,
                reading);
    }

    private DumpMatrix linear() {
        Double given = reading.number(ReadOption.DB_PER_COUNT);
        double dbPerCount = given == null ? recording.dbPerCount : given;
        String reason = recording.dbReason.isEmpty() ? "The values are taken as linear power." : recording.dbReason;
        reading.guessed(ReadOption.DB_PER_COUNT, ReaderMessages.number(dbPerCount), List.of(), reason);
        DumpMatrix values = dbPerCount == 0 ? recording.values : new MatrixViews.Linear(recording.values, dbPerCount);
        ValueCheck.check(values, given != null || !recording.dbReason.isEmpty(), recording.logarithmicHint, reading);
        return values;
    }

    private @Nullable StampAnalysis timeline() {
        if ("none".equalsIgnoreCase(reading.options().get(ReadOption.TIME_COLUMN))) {
            if (!reading.noted(ReadOption.TIME_COLUMN)) {
                reading.stated(ReadOption.TIME_COLUMN, "none", List.of());
            }
            return null;
        }
        double[] stamps = recording.stamps;
        if (stamps == null) {
            return null;
        }
        if (stamps.length != recording.values.dumps()) {
            throw new IllegalStateException(stamps.length + " stamps for " + recording.values.dumps() + " dumps");
        }
        StampAnalysis timeline = StampAnalysis.of(
                stamps,
                recording.stampsInSeconds,
                statedStep(),
                Objects.requireNonNullElse(recording.exposureS, Double.NaN));
        if (timeline != null && timeline.disordered()) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    "The time stamps are not in order, either way. Sort the rows by time, choose other stamps, or"
                            + " choose none if the dumps are even.",
                    timeChoices());
        }
        return timeline;
    }

    private List<String> timeChoices() {
        return reading.notes().stream()
                .filter(note -> note.option() == ReadOption.TIME_COLUMN)
                .flatMap(note -> note.choices().stream())
                .toList();
    }

    /** The step that is known apart from the stamps, or NaN. */
    private double statedStep() {
        Double given = reading.number(ReadOption.DUMP_TIME);
        return Objects.requireNonNullElse(given == null ? recording.dumpTimeS : given, Double.NaN);
    }

    private double dumpTime(@Nullable StampAnalysis timeline) {
        Double ofFile = dumpTimeOfFile(timeline);
        Double given = reading.number(ReadOption.DUMP_TIME);
        Double seconds = given == null ? ofFile : given;
        if (seconds == null) {
            String exposure = recording.exposureS == null
                    ? ""
                    : " It gives an exposure of " + Quantity.TIME.format(recording.exposureS)
                            + ", which is the step only if no time is lost between dumps.";
            throw reading.ask(
                    ReadOption.DUMP_TIME,
                    "The file does not say how much time lies between dumps." + exposure,
                    List.of());
        }
        if (ofFile != null && Math.abs(seconds / ofFile - 1) > TOLERATED_DIFFERENCE) {
            reading.warn(
                    "dump_time_differs",
                    "The given dump time of " + Quantity.TIME.format(seconds) + " is used, but the file says "
                            + Quantity.TIME.format(ofFile) + ". Leave it out to use the file's.");
        }
        String value = Quantity.TIME.formatExactly(seconds);
        if (timeline != null && timeline.inBunches()) {
            reading.guessed(
                    ReadOption.DUMP_TIME,
                    value,
                    List.of(),
                    "The stamps jitter, bunch or are coarse, so their mean rate is taken as even.");
        } else {
            reading.stated(ReadOption.DUMP_TIME, value, List.of());
        }
        return seconds;
    }

    /** The step of the stamps; but the header's where that agrees with it, since it has more digits. */
    private @Nullable Double dumpTimeOfFile(@Nullable StampAnalysis timeline) {
        Double stated = recording.dumpTimeS;
        if (timeline == null || !recording.stampsInSeconds || !TimeGrid.plausible(timeline.step())) {
            return stated;
        }
        if (stated != null && Math.abs(timeline.step() / stated - 1) < 1e-3) {
            return stated;
        }
        return ReaderMessages.rounded(timeline.step(), 7);
    }

    /** An exposure cannot be longer than the step; a slight excess is rounding. */
    private @Nullable Double exposure(double dumpTimeS) {
        Double ofFile = recording.exposureS;
        if (recording.hops > 1 && (ofFile == null || ofFile > dumpTimeS / recording.hops)) {
            ofFile = dumpTimeS / recording.hops;
        }
        Double exposureS = setting(ReadOption.EXPOSURE, ofFile, Quantity.TIME);
        if (exposureS == null) {
            return null;
        }
        if (exposureS > dumpTimeS * (1 + TOLERATED_DIFFERENCE)) {
            reading.warn(
                    "exposure_exceeds_step",
                    "The exposure of " + Quantity.TIME.format(exposureS) + " is longer than the dump time of "
                            + Quantity.TIME.format(dumpTimeS) + ", and is not used. Check the dump time, and that the"
                            + " file does not interleave several series.");
            return null;
        }
        return Math.min(exposureS, dumpTimeS);
    }

    /** The user's value, or else the file's. */
    private @Nullable Double setting(ReadOption option, @Nullable Double ofFile, Quantity kind) {
        Double value = reading.options().has(option) ? reading.number(option) : ofFile;
        if (value != null) {
            reading.stated(option, kind.formatExactly(ReaderMessages.rounded(value, 7)), List.of());
        }
        return value;
    }

    private List<SwitchState> states(TimeGrid grid, boolean reversed) {
        List<SwitchState> ofDumps = recording.states;
        if (ofDumps.isEmpty()) {
            return ofDumps;
        }
        SwitchState[] ofSlots = new SwitchState[grid.slots()];
        Arrays.fill(ofSlots, SwitchState.NEITHER);
        for (int stretch = 0; stretch < grid.stretches(); stretch++) {
            for (int i = 0; i < grid.length(stretch); i++) {
                int dump = grid.firstDump(stretch) + i;
                ofSlots[grid.firstSlot(stretch) + i] = ofDumps.get(reversed ? ofDumps.size() - 1 - dump : dump);
            }
        }
        return List.of(ofSlots);
    }

    private void warnOfUnusedOptions() {
        for (ReadOption option : ReadOption.values()) {
            if (option != ReadOption.FILENAME && reading.options().has(option) && !reading.noted(option)) {
                reading.warn(
                        "option_unused",
                        ReaderMessages.name(option) + " has no effect on this " + reading.format()
                                + " file. Leave it out.");
            }
        }
    }
}
