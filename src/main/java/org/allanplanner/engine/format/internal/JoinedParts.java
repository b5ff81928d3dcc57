package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * Joins the parts of one run by their times: files, the entries of an archive, or like tables in one file. Each part has a
 * reading of its own. Small parts are copied into one temporary file and closed, so that there may be very many.
 */
public final class JoinedParts {
    private static final int LARGEST_COPIED = 1 << 21;
    private static final int MOST_OPEN = 128;
    private static final int BLOCK_VALUES = 1 << 13;

    private final Reading whole;
    private final List<Part> parts = new ArrayList<>();
    private final Map<String, Set<String>> series = new LinkedHashMap<>();
    private final Set<String> warned = new HashSet<>();
    private @Nullable Recording model;
    private @Nullable PartSettings settings;
    private @Nullable Spool copies;
    private int copiedDumps;
    private long dumps;
    private int open;
    private boolean declaredPower = true;

    /** Reads one part. */
    public interface PartReader {
        /** Gives null for a part that only holds other parts, and has added them. */
        @Nullable
        Recording read(Reading part) throws IOException;
    }

    /** @param values null if they were copied, to the dump {@code copiedAt} */
    private record Part(PartClock clock, @Nullable DumpMatrix values, int copiedAt, List<SwitchState> states) {}

    public JoinedParts(Reading whole) {
        this.whole = whole;
    }

    /** The tables of one file as one recording, or null if they are not the parts of one run. Then nothing is noted. */
    public static @Nullable Recording ifAlike(Map<String, PartReader> tables, Reading reading) throws IOException {
        Reading trial = reading.part(reading.progress().part(0, 0));
        reading.own(trial::close);
        JoinedParts joined = new JoinedParts(trial);
        try {
            for (var table : tables.entrySet()) {
                joined.add(table.getKey(), table.getValue());
            }
            Recording recording = joined.recording();
            if (recording.stamps == null) {
                return null;
            }
            reading.adopt(trial, "");
            trial.warnings().forEach(warning -> reading.warn(warning.code(), warning.message()));
            return recording;
        } catch (LimitExceededException e) {
            throw e;
        } catch (Reading.Unsettled | InvalidInputException unlike) {
            return null;
        }
    }

    /** Adds a part that takes no time worth reporting. */
    public void add(String name, PartReader reader) throws IOException {
        add(name, whole.progress().part(0, 0), reader);
    }

    /** Adds a part. Its faults and questions are passed on under its name. */
    public void add(String name, Progress progress, PartReader reader) throws IOException {
        progress.report(0);
        Reading reading = whole.part(progress);
        boolean kept = false;
        try {
            Recording recording = read(name, reading, reader);
            kept = recording != null && isWanted(reading) && take(name, recording, reading);
        } finally {
            if (kept) {
                whole.own(reading::close);
            } else {
                reading.close();
            }
        }
    }

    /** All parts as one. */
    public Recording recording() {
        series.forEach((key, values) -> whole.select(key, List.copyOf(values)));
        if (model == null || settings == null || whole.isUnsettled()) {
            throw whole.unsettled();
        }
        Double given = whole.number(ReadOption.DUMP_TIME);
        PartTimes.Order order = new PartTimes(
                        parts.stream().map(Part::clock).toList(), given == null ? settings.stepS() : given, whole)
                .order(this::refusal);
        List<Part> ordered = Arrays.stream(order.parts()).mapToObj(parts::get).toList();
        DumpMatrix copied = copies == null ? model.values : copies.rows(copiedDumps, settings.channels());
        Recording joined = model;
        joined.values = new JoinedMatrix(ordered.stream()
                .map(part -> new JoinedMatrix.Stretch(
                        part.values == null ? copied : part.values, part.copiedAt, part.clock.dumps()))
                .toList());
        joined.stamps = order.stamps();
        joined.stampsInSeconds = order.inSeconds();
        joined.declaredPower = declaredPower;
        joined.states = ordered.stream().flatMap(part -> part.states.stream()).toList();
        joined.exposure(settings.exposureS())
                .channelSpacing(joined.falling ? -settings.spacingHz() : settings.spacingHz());
        PartClock first = ordered.get(0).clock;
        if (order.stamps() == null) {
            joined.dumpTime(settings.stepS());
        } else {
            // Like tables in one file may in turn be a part of a longer run.
            joined.origin = Double.isNaN(first.first()) ? first.start() : first.origin("dmy") + first.first();
        }
        int repeats = dropRepeats(joined, ordered);
        whole.found(
                "Parts",
                parts.size() + ", joined " + order.source() + ", from " + ReaderMessages.plain(first.name()) + " to "
                        + ReaderMessages.plain(
                                ordered.get(parts.size() - 1).clock.name())
                        + (repeats > 0 ? ", without " + Words.count(repeats, "repeated dump") : ""));
        return joined;
    }

    /** A recorder may begin a part with the last dump of the one before. Gives how many such copies there were. */
    private static int dropRepeats(Recording joined, List<Part> ordered) {
        double[] stamps = joined.stamps;
        BitSet repeats = new BitSet();
        int first = 0;
        for (Part part : ordered) {
            // A coarse clock gives other dumps the same stamp too.
            if (stamps != null
                    && first > 1
                    && Math.abs(stamps[first] - stamps[first - 1]) < 0.01 * (stamps[first - 1] - stamps[first - 2])
                    && Arrays.equals(dump(joined.values, first - 1), dump(joined.values, first))) {
                repeats.set(first);
            }
            first += part.clock.dumps();
        }
        if (!repeats.isEmpty()) {
            int[] kept =
                    IntStream.range(0, first).filter(dump -> !repeats.get(dump)).toArray();
            joined.keepDumps(kept);
            joined.states = joined.states.size() == first
                    ? Arrays.stream(kept).mapToObj(joined.states::get).toList()
                    : joined.states;
        }
        return repeats.cardinality();
    }

    private static double[] dump(DumpMatrix values, int dump) {
        double[] row = new double[values.channels()];
        values.read(new Block(dump, 1, 0, row.length), row, 0);
        return row;
    }

    private @Nullable Recording read(String name, Reading reading, PartReader reader) throws IOException {
        int before = parts.size();
        try {
            Recording recording = reader.read(reading);
            if (recording != null) {
                shape(recording, reading);
            }
            if (reading.isUnsettled()) {
                throw reading.unsettled();
            }
            return recording;
        } catch (Reading.Unsettled question) {
            if (lacksChosenSeries(reading)) {
                return null;
            }
            if (reading.isUnsettled()) {
                whole.adopt(reading, "In " + ReaderMessages.quote(name) + ": ");
            }
            throw question;
        } catch (LimitExceededException e) {
            throw e;
        } catch (InvalidInputException e) {
            throw parts.size() > before
                    ? e
                    : refusal(ReaderMessages.quote(name) + " cannot be read. " + e.getMessage());
        }
    }

    /** A list of numbers without any time may be a piece of a series, or the spectrum of one dump. */
    private static void shape(Recording part, Reading reading) {
        DumpMatrix values = part.values;
        if (values.dumps() == 0 || values.channels() == 0) {
            throw ReaderMessages.broken("It holds no values.");
        }
        if (values.channels() > 1 || values.dumps() == 1 || part.stampsInSeconds || part.dumpTimeS != null) {
            return;
        }
        String layout = reading.options().get(ReadOption.LAYOUT);
        if (layout == null && !reading.options().has(ReadOption.DUMP_TIME)) {
            throw reading.ask(
                    ReadOption.LAYOUT,
                    "The part is one list of numbers. Choose columns if it is the spectrum of one dump, or rows if each number is a dump.",
                    List.of("rows", "columns"));
        }
        if ("columns".equals(layout)) {
            reading.stated(ReadOption.LAYOUT, "columns", List.of());
            part.values = new MatrixViews.OneSpectrum(values);
            part.stamps = null;
        }
    }

    /** A part that holds only other series than the chosen one is passed over. */
    private boolean lacksChosenSeries(Reading reading) {
        List<ReaderNote> lacking = reading.notes().stream()
                .filter(note -> note.origin() == Finding.Origin.OPEN && note.option() == ReadOption.SELECT)
                .filter(note ->
                        whole.options().selection().containsKey(note.label().toUpperCase(Locale.ROOT)))
                .toList();
        lacking.forEach(note -> series.computeIfAbsent(note.label(), key -> new LinkedHashSet<>())
                .addAll(note.choices()));
        return !lacking.isEmpty();
    }

    /** Once the parts are seen to hold several series, the rest are only searched for more of them. */
    private boolean isWanted(Reading reading) {
        reading.seriesValues()
                .forEach((key, values) -> series.computeIfAbsent(key, absent -> new LinkedHashSet<>())
                        .addAll(values));
        return series.entrySet().stream()
                .allMatch(key -> key.getValue().size() == 1
                        || whole.options().selection().containsKey(key.getKey().toUpperCase(Locale.ROOT)));
    }

    /** Gives whether the part's files must stay open. */
    private boolean take(String name, Recording recording, Reading reading) {
        PartSettings own = PartSettings.of(recording, reading);
        String difference = settings == null ? null : settings.difference(own);
        if (difference != null) {
            throw refusal(ReaderMessages.quote(name) + " does not match "
                    + ReaderMessages.quote(parts.get(0).clock.name()) + ": it has " + difference + ".");
        }
        settings = settings == null ? own : settings.completedBy(own);
        dumps += recording.values.dumps();
        whole.checkShape(dumps, own.channels());
        if (model == null) {
            model = recording;
            reading.firstRows().showUnlessShown(recording);
            whole.adopt(reading, "");
        }
        declaredPower &= recording.declaredPower;
        reading.warnings().stream()
                .filter(warning -> warned.add(warning.code()))
                .forEach(warning ->
                        whole.warn(warning.code(), "In " + ReaderMessages.quote(name) + ": " + warning.message()));
        turnOldestFirst(recording);
        DumpMatrix values = recording.values;
        boolean stamped = recording.stamps != null;
        Map<String, Double> origin =
                Double.isNaN(recording.origin) ? reading.firstDay() : Map.of(PartClock.ANY_ORDER, recording.origin);
        double start = stamped || Double.isNaN(recording.origin) ? recording.start : recording.origin;
        PartClock clock =
                new PartClock(name, values.dumps(), recording.stamps, recording.stampsInSeconds, origin, start);
        boolean inPlace = (long) values.dumps() * values.channels() > LARGEST_COPIED && open++ < MOST_OPEN;
        parts.add(new Part(clock, inPlace ? values : null, inPlace ? 0 : copy(values), recording.states));
        return inPlace;
    }

    private static void turnOldestFirst(Recording part) {
        double[] stamps = part.stamps;
        if (stamps != null && StampAnalysis.newestFirst(stamps)) {
            part.stamps = IntStream.range(0, stamps.length)
                    .mapToDouble(dump -> stamps[stamps.length - 1 - dump])
                    .toArray();
            part.values = new MatrixViews.Reversed(part.values);
            part.states = new ArrayList<>(part.states);
            Collections.reverse(part.states);
        }
    }

    /** Gives the dump at which the copy starts. */
    private int copy(DumpMatrix values) {
        Spool spool = copies == null ? whole.spool() : copies;
        copies = spool;
        int rows = Math.min(values.dumps(), Math.max(1, BLOCK_VALUES / values.channels()));
        double[] buffer = new double[rows * values.channels()];
        for (int first = 0; first < values.dumps(); first += rows) {
            Block block = new Block(first, Math.min(rows, values.dumps() - first), 0, values.channels());
            values.read(block, buffer, 0);
            spool.add(buffer, 0, block.size());
        }
        copiedDumps += values.dumps();
        return copiedDumps - values.dumps();
    }

    /** The user can leave a part out by choosing among the files of a folder or archive, or among a file's tables. */
    private RuntimeException refusal(String cause) {
        ReaderNote entries = whole.noteOf(ReadOption.ENTRY);
        return entries == null
                ? ReaderMessages.broken(cause + " Give only the parts of one run.")
                : whole.ask(ReadOption.ENTRY, cause + " Choose the files of one run.", entries.choices());
    }
}
