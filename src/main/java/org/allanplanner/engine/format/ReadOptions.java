package org.allanplanner.engine.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.OptionTexts;
import org.jspecify.annotations.Nullable;

/** What the user says about how to read a file. Whatever is not said is taken from the file, guessed or asked for. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(Map.of(), List.of(), Map.of());

    private final Map<ReadOption, String> texts;
    private final List<String> columns;
    private final Map<String, String> selection;

    private ReadOptions(Map<ReadOption, String> texts, List<String> columns, Map<String, String> selection) {
        this.texts = texts;
        this.columns = columns;
        this.selection = selection;
    }

    /** Says nothing. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets any option from text, as it would be typed on the command line. Selections add up; other options replace.
     *
     * @throws InvalidInputException if the option does not take this value
     */
    public ReadOptions with(ReadOption option, String text) {
        if (option == ReadOption.COLUMN) {
            return withColumns(OptionTexts.list(text));
        }
        if (option == ReadOption.SELECT) {
            ReadOptions options = this;
            for (var pair : OptionTexts.pairs(text).entrySet()) {
                options = options.withSelection(pair.getKey(), pair.getValue());
            }
            return options;
        }
        Map<ReadOption, String> changed = new EnumMap<>(ReadOption.class);
        changed.putAll(texts);
        changed.put(option, OptionTexts.canonical(option, text));
        return new ReadOptions(changed, columns, selection);
    }

    /** The step from one dump to the next. It overrides the file's. */
    public ReadOptions withDumpTime(double seconds) {
        return with(ReadOption.DUMP_TIME, Double.toString(seconds));
    }

    /** The columns of a table that hold power. */
    public ReadOptions withColumns(List<String> names) {
        return new ReadOptions(texts, List.copyOf(names), selection);
    }

    /** The array, image or table that holds the run. */
    public ReadOptions withDataset(String name) {
        return with(ReadOption.DATASET, name);
    }

    /** Keeps only the dumps whose key, in any letter case, has this value. */
    public ReadOptions withSelection(String key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(selection);
        changed.put(key.strip().toUpperCase(Locale.ROOT), value.strip());
        return new ReadOptions(texts, columns, Collections.unmodifiableMap(changed));
    }

    /** The number of values in one dump of a raw file. */
    public ReadOptions withRawChannels(int channels) {
        return with(ReadOption.RAW_CHANNELS, Integer.toString(channels));
    }

    /** 1 for data in dB, the size of one count for logarithmic counts, and 0 for linear power. */
    public ReadOptions withDbPerCount(double decibels) {
        return with(ReadOption.DB_PER_COUNT, Double.toString(decibels));
    }

    /** Whether the option was set. */
    public boolean has(ReadOption option) {
        return get(option) != null;
    }

    /** The option in its standard spelling (numbers bare, in the field's unit), or null if it was not set. */
    public @Nullable String get(ReadOption option) {
        if (option == ReadOption.COLUMN) {
            return columns.isEmpty() ? null : String.join(",", columns);
        }
        if (option == ReadOption.SELECT) {
            List<String> pairs = new ArrayList<>();
            selection.forEach((key, value) -> pairs.add(key + "=" + value));
            return pairs.isEmpty() ? null : String.join(",", pairs);
        }
        return texts.get(option);
    }

    /** The chosen data columns; empty if the reader is to choose. */
    public List<String> columns() {
        return columns;
    }

    /** The chosen series, with its keys in upper case. */
    public Map<String, String> selection() {
        return selection;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReadOptions that
                && texts.equals(that.texts)
                && columns.equals(that.columns)
                && selection.equals(that.selection);
    }

    @Override
    public int hashCode() {
        return List.of(texts, columns, selection).hashCode();
    }

    @Override
    public String toString() {
        return "ReadOptions" + List.of(texts, columns, selection);
    }
}
