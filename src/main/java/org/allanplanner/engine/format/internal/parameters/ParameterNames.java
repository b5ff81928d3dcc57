package org.allanplanner.engine.format.internal.parameters;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** The names that people give the fields of a plan request. Letter case, spaces and punctuation do not count. */
final class ParameterNames {
    static final String NOTE = "note";
    static final String ALLAN_TIME = "stability.allan_time_s";

    private static final Pattern UNIT_OF_NAME = Pattern.compile("_(km_s|arcsec_s|s|hz|k|deg|m|mm|jy|arcsec)$");

    /** Each field, and its usual names beside its own with and without the unit. */
    private static final Map<String, String> FIELDS = fieldNames();

    private static final Map<String, String> GROUPS = groupNames();
    private static final Pattern BRACKETED =
            Pattern.compile("(.+?)\\s*(?:[\\[(]([^\\[\\]()]*)[\\])]|\\s(?:in|/)\\s+(\\S+))");
    private static final Pattern SUFFIXED = Pattern.compile(
            "(?i)(.+?)[\\s_/,-]+(km[_/ ]?s|m/s|[nuμm]?s|sec|seconds|min|minutes|h|hours|[kmgt]?hz|[muμ]?k|kelvin|deg|%|mm|m?jy|arcsec|arcmin)");
    private static final int LONGEST = 120;

    /**
     * What a name means.
     *
     * @param unit the unit that the name carries, or nothing
     * @param bareAllanTime whether it is t_A without a prime, which could also be the Allan minimum time
     */
    record Meaning(String field, String unit, boolean bareAllanTime) {}

    private ParameterNames() {}

    /** The meaning of a name within some groups, or null if it is not known. */
    static @Nullable Meaning of(List<String> groups, String name) {
        if (name.length() > LONGEST) {
            return null;
        }
        String plain = Normalizer.normalize(name.replace('´', '\''), Normalizer.Form.NFKC)
                .strip();
        Meaning meaning = withUnit(plain);
        if (meaning != null) {
            return within(groups, meaning);
        }
        // stability.alpha, or "differential Allan time".
        Matcher gap = Pattern.compile("[\\s._]+").matcher(plain);
        int rest = -1;
        String group = "";
        while (gap.find()) {
            if (group(plain.substring(0, gap.start())) != null) {
                group = plain.substring(0, gap.start());
                rest = gap.end();
            }
        }
        return rest < 0
                ? null
                : of(Stream.concat(groups.stream(), Stream.of(group)).toList(), plain.substring(rest));
    }

    static boolean isKnown(String name) {
        return of(List.of(), name) != null;
    }

    static boolean means(String name, String field) {
        Meaning meaning = of(List.of(), name);
        return meaning != null && meaning.field.equals(field);
    }

    static @Nullable String group(String name) {
        return GROUPS.get(key(name));
    }

    /** The group that a name is within two letters of, or null. */
    static @Nullable String nearGroup(String name) {
        return GROUPS.entrySet().stream()
                .filter(group ->
                        group.getKey().length() > 5 && new LevenshteinDistance(2).apply(key(name), group.getKey()) >= 0)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** Whether an unknown name is so like a known one that it must be a slip. */
    static boolean isNear(String name) {
        String key = key(ReaderMessages.plain(name));
        LevenshteinDistance near = new LevenshteinDistance(key.length() > 4 ? 2 : 1);
        return key.length() > 1
                && FIELDS.keySet().stream().anyMatch(known -> known.length() > 2 && near.apply(key, known) >= 0);
    }

    /** The field that an unknown name most likely meant. */
    static String suggest(String name) {
        Matcher bracketed = BRACKETED.matcher(ReaderMessages.plain(name));
        String typed = key(bracketed.matches() ? bracketed.group(1) : ReaderMessages.plain(name));
        String field = FIELDS.getOrDefault(DocumentReader.nearest(typed, FIELDS.keySet()), "");
        return field.replaceFirst("^stability\\.", "");
    }

    private static @Nullable Meaning withUnit(String name) {
        Matcher bracketed = BRACKETED.matcher(name);
        if (bracketed.matches()) {
            Meaning inner = withUnit(bracketed.group(1));
            String unit = Objects.requireNonNullElse(bracketed.group(2), "" + bracketed.group(3))
                    .strip();
            if (inner == null || unit.matches("|-|1|(?i)channels?") || inner.field.equals(FIELDS.get(key(unit)))) {
                return inner;
            }
            return new Meaning(inner.field, unit, inner.bareAllanTime);
        }
        Meaning whole = plain(name, "");
        Matcher suffixed = SUFFIXED.matcher(name);
        if (whole != null || !suffixed.matches()) {
            return whole;
        }
        // Names are often all in lower case, so mhz is megahertz.
        return plain(suffixed.group(1), suffixed.group(2).replaceAll("(?i)km[_ ]?s", "km/s"));
    }

    private static @Nullable Meaning plain(String name, String unit) {
        String key = key(name);
        String field = FIELDS.get(key);
        for (int split = 1; field == null && split < key.length(); split++) {
            // A name and its symbol: "Dead time t_d".
            String first = FIELDS.get(key.substring(0, split));
            field = split > 3 && first != null && first.equals(FIELDS.get(key.substring(split))) ? first : null;
        }
        return field == null ? null : new Meaning(field, unit, key.equals("ta"));
    }

    private static @Nullable Meaning within(List<String> groups, Meaning meaning) {
        List<String> path = new ArrayList<>();
        for (String group : groups) {
            path.add(Objects.requireNonNullElse(group(group), "?"));
        }
        if (path.contains("?")) {
            return null;
        }
        if (path.isEmpty() || meaning.field.equals(NOTE)) {
            return meaning;
        }
        if (meaning.field.startsWith("stability.")) {
            if (path.get(0).equals("intervals")) {
                path.add(0, "stability");
            }
            String field = String.join(".", path) + meaning.field.substring("stability".length());
            return path.get(0).endsWith("stability") ? new Meaning(field, meaning.unit, meaning.bareAllanTime) : null;
        }
        // In an INI file, whatever follows [stability] is in that section; and [telescope] may hold a dead time.
        return path.equals(List.of("stability"))
                        || path.equals(List.of("telescope"))
                        || meaning.field.startsWith(path.get(0) + ".")
                ? meaning
                : null;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("\\\\(mathrm|text|rm)", "")
                .replaceAll("['′’ʹ]", "prime")
                .replace("α", "alpha")
                .replace("δ", "delta")
                .replace("ν", "nu")
                .replace("η", "eta")
                .replace("τ", "tau")
                .replace("σ", "sigma")
                .replaceAll("[^\\p{L}\\d%]", "")
                .replace("tprimea", "taprime");
    }

    private static Map<String, String> fieldNames() {
        Map<String, String> table = new LinkedHashMap<>();
        List<PlanField> fields = PlanFields.declared().stream()
                .filter(field -> !field.group().endsWith("intervals"))
                .toList();
        fields.forEach(field ->
                addNames(table, field.path(), Stream.concat(Stream.of(field.name()), field.otherNames().stream())));
        // These give way to a name that a row asks for: spacing is that of the channels, not that of a map.
        fields.forEach(field -> addNames(
                table,
                field.path(),
                Stream.of(UNIT_OF_NAME.matcher(field.name()).replaceFirst(""), field.label())));
        addNames(table, "format_version", Stream.of("format_version"));
        addNames(table, NOTE, Stream.of(NOTE, "notes", "comment", "comments", "remark", "remarks", "description"));
        // Source lists have these, and no plan depends on them.
        addNames(table, NOTE, Stream.of("ra", "raj2000", "ra2000", "rightascension", "vlsr", "epoch", "equinox"));
        return Collections.unmodifiableMap(table);
    }

    private static Map<String, String> groupNames() {
        Map<String, String> table = new LinkedHashMap<>();
        PlanFieldIndex.ALL.stream()
                .map(field -> field.group().substring(field.group().lastIndexOf('.') + 1))
                .filter(group -> !group.isEmpty())
                .distinct()
                .forEach(group -> addNames(table, group, Stream.of(group, group.replace("_stability", ""))));
        return Collections.unmodifiableMap(table);
    }

    private static void addNames(Map<String, String> table, String meaning, Stream<String> names) {
        names.forEach(name -> table.putIfAbsent(key(name), meaning));
    }
}
