package org.allanplanner.engine.format.internal.opening;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.OptionTexts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;

/** Chooses the files of a folder or archive that may be parts of the run. */
final class EntryChoice {
    private static final String HEADER = ".header";
    private static final int MOST_CHOICES = 50;
    private static final Pattern HIDDEN =
            Pattern.compile("(?is)(.*/)?(\\.[^./].*|__MACOSX/.*|thumbs\\.db|desktop\\.ini|~\\$.*)");
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?is)(.*/)?(readme|licen[cs]e|copying|notes?|info|about|manifest|changelog|(md5|sha\\d+)sums?)(\\.\\w+)?"
                    + "|.*\\.(header|md|rst|pdf|png|jpe?g|gif|svg|html?|docx?|py|ipynb|sh|json|ya?ml|toml|ini|cfg|md5|sha\\d+)");

    private static final Pattern SERIES = Pattern.compile(
            "(?i)(?<![a-z])(?:hot|cold|on|off|[lr]h?cp|xx|yy|[lu]sb|[abhvxy]pol|pol[_-]?[abhvxy]|(?:pol|feed|beam|if|band|spw)[_-]?\\d\\d?(?!\\d)|lo[_-]?\\d{1,4}(?!\\d))(?![a-z])");

    private EntryChoice() {}

    /** The files that the user chose, or else all but notes, pictures and settings; in the order of their names. */
    static List<PackedEntry> among(List<PackedEntry> listed, boolean outermost, Reading reading) {
        List<PackedEntry> visible = listed.stream()
                .filter(entry -> !HIDDEN.matcher(entry.name()).matches())
                .sorted(Comparator.comparing(entry -> sortKey(entry.name())))
                .toList();
        if (visible.isEmpty()) {
            throw ReaderMessages.broken("The folder or archive holds no files. Check that it is the right one.");
        }
        List<PackedEntry> likely = withoutDocuments(visible);
        String typed = outermost ? reading.options().get(ReadOption.ENTRY) : null;
        List<PackedEntry> chosen = typed == null
                ? likely
                : withoutDocuments(visible.stream()
                        .filter(entry -> isNamed(entry.name(), typed))
                        .toList());
        List<String> choices = choices(likely);
        if (chosen.isEmpty()) {
            throw reading.ask(
                    ReadOption.ENTRY,
                    "No file is called " + ReaderMessages.quote(String.valueOf(typed)) + ".",
                    choices);
        }
        if (outermost && typed == null) {
            askIfSeries(chosen, choices, reading);
        }
        if (outermost && (typed != null || visible.size() > 1)) {
            List<String> others = visible.stream()
                    .map(PackedEntry::name)
                    .filter(DOCUMENT.asMatchPredicate())
                    .toList();
            reading.guessed(
                    ReadOption.ENTRY,
                    Objects.requireNonNullElse(
                            typed, chosen.size() == 1 ? chosen.get(0).name() : "*"),
                    choices,
                    others.isEmpty()
                            ? "All files are taken as parts of one run."
                            : "Left out: " + ReaderMessages.list(others) + ".");
        }
        Map<String, PackedEntry> headers = new HashMap<>();
        visible.stream()
                .filter(entry -> entry.name().endsWith(HEADER))
                .forEach(entry -> headers.put(entry.name(), entry));
        return withoutEmpty(chosen, reading).stream()
                .map(entry ->
                        entry.withHeader(headers.get(entry.name().replaceFirst("(\\.[^./]*)?(\\.gz)?$", "") + HEADER)))
                .toList();
    }

    /** A recorder that is stopped often leaves its last file empty. */
    private static List<PackedEntry> withoutEmpty(List<PackedEntry> entries, Reading reading) {
        List<String> empty = entries.stream()
                .filter(entry -> entry.size() == 0)
                .map(PackedEntry::name)
                .toList();
        if (empty.isEmpty() || empty.size() == entries.size()) {
            return entries;
        }
        reading.warn(
                "parts_skipped",
                "Empty files are left out: " + ReaderMessages.list(empty)
                        + ". If they should hold dumps, copy them again.");
        return entries.stream().filter(entry -> entry.size() != 0).toList();
    }

    /** Files such as hot_1.csv and cold_1.csv follow each other in time, but are no parts of one run. */
    private static void askIfSeries(List<PackedEntry> entries, List<String> choices, Reading reading) {
        List<String> kinds = entries.stream()
                .map(entry -> SERIES.matcher(entry.name())
                        .results()
                        .map(MatchResult::group)
                        .collect(Collectors.joining(" ")))
                .filter(kind -> !kind.isEmpty())
                .distinct()
                .toList();
        if (kinds.size() > 1) {
            throw reading.ask(
                    ReadOption.ENTRY,
                    "The names of the files tell of different series (" + ReaderMessages.list(kinds)
                            + "), and series are never mixed. Choose the files of one run, or * for all.",
                    choices);
        }
    }

    /** If all files are named like documents, their names mean nothing. */
    private static List<PackedEntry> withoutDocuments(List<PackedEntry> entries) {
        List<PackedEntry> others = entries.stream()
                .filter(entry -> !DOCUMENT.matcher(entry.name()).matches())
                .toList();
        return others.isEmpty() ? entries : others;
    }

    private static boolean isNamed(String name, String typed) {
        String last = name.substring(name.lastIndexOf('/') + 1);
        return name.equals(typed)
                || OptionTexts.list(typed).stream()
                        .anyMatch(pattern -> OptionTexts.matches(pattern, name) || OptionTexts.matches(pattern, last));
    }

    /** Patterns for the files whose names differ only in their numbers, and then the first files themselves. */
    private static List<String> choices(List<PackedEntry> entries) {
        Map<String, Long> families = entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.name().replaceAll("\\d[-\\d_:T]*", "*"),
                        LinkedHashMap::new,
                        Collectors.counting()));
        Stream<String> patterns = families.entrySet().stream()
                .filter(family -> family.getValue() > 1 && families.size() > 1)
                .map(Map.Entry::getKey);
        return Stream.concat(patterns, entries.stream().map(PackedEntry::name))
                .limit(MOST_CHOICES)
                .toList();
    }

    /** Puts part2 before part10. */
    private static String sortKey(String name) {
        return Pattern.compile("\\d+")
                .matcher(name)
                .replaceAll(number ->
                        "0" + (char) ('a' + Math.min(25, number.group().length())) + number.group());
    }
}
