package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.Finding.Origin;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a file: what the user said, what the reader notes, and the files that must be freed afterwards.
 *
 * <p>A reader notes each option that it consults with {@link #stated}, {@link #guessed} or {@link #ask}. Screens build
 * their forms from these notes, and an option that was given but never noted is reported as unused.
 */
public final class Reading implements AutoCloseable {
    private final ReadOptions options;
    private final ReadLimits limits;
    private final Map<String, ReaderNote> notes = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Deque<Resource> resources = new ArrayDeque<>();
    private final FirstRows firstRows = new FirstRows();
    private final Map<String, List<String>> seriesValues = new LinkedHashMap<>();
    private Map<String, Double> firstDay = Map.of();
    private MarkCounts markCounts = new MarkCounts();
    private boolean part;
    private Progress progress;
    private String format = "";
    private boolean closed;

    public Reading(ReadOptions options, ReadLimits limits, Progress progress) {
        this.options = options;
        this.limits = limits;
        this.progress = progress;
    }

    /** Something to free when the run is closed. */
    public interface Resource extends AutoCloseable {
        @Override
        void close();
    }

    /** Ends a reading that cannot go on until its questions are answered. */
    public static final class Unsettled extends RuntimeException {
        private Unsettled() {
            super("A question about the file is open", null, false, false);
        }
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether this is the reading of one among several parts of a run. */
    public boolean isPart() {
        return part;
    }

    /** Where a reader of tables notes what the preview is to show. */
    public FirstRows firstRows() {
        return firstRows;
    }

    /** Notes the midnight from which the stamps count, in seconds since 1970, by each order of dates that fits. */
    public void firstDay(Map<String, Double> byOrder) {
        firstDay = byOrder;
    }

    Map<String, Double> firstDay() {
        return firstDay;
    }

    /** A numeric option, or null if it was not given. */
    public @Nullable Double number(ReadOption option) {
        String text = options.get(option);
        return text == null ? null : Double.valueOf(text);
    }

    public ReadLimits limits() {
        return limits;
    }

    /** Hears the reader's own share of the work, from 0 to 1. It throws to cancel. */
    public Progress progress() {
        return progress;
    }

    /** For a reader whose first long step takes nearly all its time: later steps get a progress that stays at the end. */
    public Progress step() {
        Progress first = progress;
        spend(1);
        return first;
    }

    /** Names the format more closely than the reader's family, such as {@code sdfits}. */
    public void format(String name) {
        format = name;
    }

    /** Notes a fact that no option changes. */
    public void found(String label, String value) {
        notes.put(label, new ReaderNote(label, value, Origin.FILE, null, null, List.of(), ""));
    }

    /** Notes the value in use for an option, which the file states unless the user gave it. */
    public void stated(ReadOption option, String value, List<String> choices) {
        note(option, value, options.has(option) ? Origin.GIVEN : Origin.FILE, choices, "");
    }

    /** Notes the value in use for an option, which is a guess unless the user gave it. */
    public void guessed(ReadOption option, String value, List<String> choices, String reason) {
        boolean given = options.has(option);
        note(option, value, given ? Origin.GIVEN : Origin.GUESSED, choices, given ? "" : reason);
    }

    /**
     * Notes an open question. The reader may go on to find more, or throw the result if it cannot.
     *
     * @param cause whole sentences; the option's name and its choices are added to them
     */
    public Unsettled ask(ReadOption option, String cause, List<String> choices) {
        note(option, "", Origin.OPEN, choices, cause);
        return new Unsettled();
    }

    /** The choice that the user named, in any letter case, or null if none was named. A wrong name becomes a question. */
    public @Nullable String named(ReadOption option, List<String> choices) {
        String typed = options.get(option);
        if (typed == null) {
            return null;
        }
        String choice = match(typed, choices);
        if (choice == null) {
            throw ask(
                    option,
                    option.field() + " is " + ReaderMessages.quote(typed) + ", but the file has no such.",
                    choices);
        }
        stated(option, choice, choices);
        return choice;
    }

    /**
     * The value of one key that parts interleaved series: the user's, or the only one.
     *
     * @param values the distinct values of the key, at least one
     * @return null if the user has yet to choose; the question is then noted, and the reader throws {@link #unsettled}
     */
    public @Nullable String select(String key, List<String> values) {
        return select(
                key,
                values,
                "The file holds " + values.size() + " series that differ in " + ReaderMessages.plain(key)
                        + ", and series are never mixed." + switchingHint(key, values));
    }

    /** The same, with a question of the caller's own. */
    @Nullable
    String select(String key, List<String> values, String question) {
        seriesValues.put(key, values);
        String typed = options.selection().get(key.toUpperCase(Locale.ROOT));
        if (typed == null && values.size() == 1) {
            return values.get(0);
        }
        String field = ReadOption.SELECT.field() + "." + key;
        String value = typed == null ? null : match(typed, values);
        if (value != null) {
            notes.put(field, new ReaderNote(key, value, Origin.GIVEN, ReadOption.SELECT, field, values, ""));
            return value;
        }
        String cause = typed == null
                ? question
                : "No dump of the chosen series has " + ReaderMessages.plain(key + "=" + typed) + ".";
        notes.put(field, new ReaderNote(key, "", Origin.OPEN, ReadOption.SELECT, field, values, cause));
        return null;
    }

    private static String switchingHint(String key, List<String> values) {
        boolean switched = key.equalsIgnoreCase("SIG")
                || values.stream().anyMatch(value -> value.matches("(?i)r|ref|reference|off"));
        return switched
                ? " If they are source and reference, name that column as "
                        + ReaderMessages.name(ReadOption.STATE_COLUMN) + " for the differential stability."
                : "";
    }

    /** Whether a key that parts series has been dealt with already. */
    public boolean hasSelected(String key) {
        return seriesValues.keySet().stream().anyMatch(key::equalsIgnoreCase);
    }

    /** What to throw when the questions that were noted stop the reader. */
    public Unsettled unsettled() {
        return new Unsettled();
    }

    /** Columns with these units cannot be channels of one run if only some are in dB. */
    public void askIfScalesDiffer(Stream<FileUnit> units) {
        if (!options().has(ReadOption.DB_PER_COUNT)
                && units.filter(unit -> !unit.isAbsent())
                                .map(FileUnit::decibels)
                                .distinct()
                                .count()
                        > 1) {
            throw ask(
                    ReadOption.COLUMN,
                    "Only some of the data columns are in dB. Name columns that have the same unit.",
                    List.of());
        }
    }

    public void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    /** Refuses a run that has more dumps or channels than the limits allow. */
    public void checkShape(long dumps, long channels) {
        if (dumps > limits.dumps()) {
            throw ReaderMessages.pastLimit("The run has at least " + dumps + " dumps", "" + limits.dumps(), "dumps");
        }
        if (channels > limits.channels()) {
            throw ReaderMessages.pastLimit(
                    "The run has at least " + channels + " channels", "" + limits.channels(), "channels");
        }
    }

    /** Refuses what would unpack to more than the limit. */
    public void checkUnpacked(long bytes) {
        if (bytes > limits.unpackedBytes()) {
            throw ReaderMessages.pastLimit(
                    "The file unpacks to at least " + ReaderMessages.size(bytes),
                    ReaderMessages.size(limits.unpackedBytes()),
                    "unpacked-size");
        }
    }

    /** A new temporary file, which lives until the run is closed or the reading fails. */
    public Spool spool() {
        return own(new Spool(this, false));
    }

    /** A file's bytes, mapped until the run is closed or the reading fails. */
    public MappedBytes map(Path file) throws IOException {
        return own(MappedBytes.of(file));
    }

    /** Keeps a resource until the run is closed or the reading fails. */
    public synchronized <T extends Resource> T own(T resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!resources.isEmpty()) {
            resources.pop().close();
        }
    }

    /** Leaves the rest of the progress to what follows a step that took this share. */
    public void spend(double share) {
        progress = progress.part(share, 1);
    }

    public synchronized boolean closed() {
        return closed;
    }

    public String format() {
        return format;
    }

    public List<ReaderNote> notes() {
        return List.copyOf(notes.values());
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** The last word on an option other than a selection, or null if nobody consulted it. */
    @Nullable
    ReaderNote noteOf(ReadOption option) {
        return notes.get(option.field());
    }

    /** The reading of one part, which its caller closes. */
    Reading part(Progress share) {
        Reading reading = new Reading(options, limits, share);
        reading.part = true;
        reading.markCounts = markCounts;
        return reading;
    }

    /** Takes over what the reading of a part has noted, with some words before each question. */
    void adopt(Reading other, String beforeQuestion) {
        other.notes.forEach((key, note) -> notes.put(
                key,
                note.origin() != Origin.OPEN
                        ? note
                        : new ReaderNote(
                                note.label(),
                                note.value(),
                                note.origin(),
                                note.option(),
                                note.field(),
                                note.choices(),
                                beforeQuestion + note.note())));
        format = other.format.isEmpty() ? format : other.format;
        firstRows.copy(other.firstRows);
    }

    /** The values of each key that could part series, even if it has only one. */
    Map<String, List<String>> seriesValues() {
        return seriesValues;
    }

    MarkCounts markCounts() {
        return markCounts;
    }

    /** Whether any question is open. */
    public boolean isUnsettled() {
        return notes.values().stream().anyMatch(note -> note.origin() == Origin.OPEN);
    }

    public boolean noted(ReadOption option) {
        return notes.values().stream().anyMatch(note -> note.option() == option);
    }

    private void note(ReadOption option, String value, Origin origin, List<String> choices, String text) {
        List<String> offered = choices.isEmpty() ? option.choices() : choices;
        notes.put(option.field(), new ReaderNote(option.label(), value, origin, option, option.field(), offered, text));
    }

    private static @Nullable String match(String typed, List<String> choices) {
        return choices.contains(typed)
                ? typed
                : choices.stream().filter(typed::equalsIgnoreCase).findFirst().orElse(null);
    }
}
