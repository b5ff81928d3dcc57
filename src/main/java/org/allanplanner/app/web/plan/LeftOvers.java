package org.allanplanner.app.web.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The values of a set-up that the user has neither typed nor confirmed for it. Immutable.
 *
 * @param origins where each such field was left from: {@link #EXAMPLE}, or the mode that a dead time was meant for
 */
record LeftOvers(Map<String, String> origins) {
    static final LeftOvers NONE = new LeftOvers(Map.of());
    static final String DEAD_TIME = "dead_time_s";
    static final String BANDWIDTH = "stability.fluctuation_bandwidth_hz";
    static final String SPACING = "stability.channel_spacing_hz";

    /** The field of a request, and of a link, that says that there are any. */
    static final String FIELD = "example";

    /** The worked example: typical of the HIFI spectrometer in the paper, with an assumed dead time. */
    static final Map<String, String> WORKED_EXAMPLE = Map.ofEntries(
            Map.entry("stability.allan_time_s", "100 s"),
            Map.entry("stability.alpha", "2.5"),
            Map.entry(BANDWIDTH, "2.1 MHz"),
            Map.entry(SPACING, "573 kHz"),
            Map.entry(DEAD_TIME, "10 s"),
            Map.entry("system_temperature_k", "150 K"),
            Map.entry("total_time_s", "1 h"));

    private static final String EXAMPLE = "values";
    private static final String OTHER_MODE = "dead_time";

    LeftOvers {
        origins = Map.copyOf(origins);
    }

    /** Those of a link or a file. It does not say which they are, so each that equals the example's is taken as one. */
    static LeftOvers in(Map<String, String> texts) {
        String said = texts.getOrDefault(FIELD, "");
        if (said.equals(OTHER_MODE)) {
            return new LeftOvers(Map.of(DEAD_TIME, OTHER_MODE));
        }
        Map<String, String> origins = new HashMap<>();
        if (said.equals(EXAMPLE)) {
            texts.forEach((path, text) -> {
                if (isExampleValue(path, text)) {
                    origins.put(path, EXAMPLE);
                }
            });
        }
        return new LeftOvers(origins);
    }

    static LeftOvers ofExample(Map<String, String> texts) {
        return texts.keySet().stream().reduce(NONE, LeftOvers::withExample, (first, second) -> second);
    }

    static boolean isExampleValue(String path, String text) {
        String value = WORKED_EXAMPLE.get(path);
        return value != null && FormTexts.compact(path, text).equals(FormTexts.compact(path, value));
    }

    /** Whether this value of {@link #FIELD} is one that {@link #statement} writes. */
    static boolean isStatement(String text) {
        return text.equals(EXAMPLE) || text.equals(OTHER_MODE);
    }

    /** The value of {@link #FIELD}, if anything is left over. */
    Optional<String> statement() {
        return origins.isEmpty()
                ? Optional.empty()
                : Optional.of(origins.containsValue(EXAMPLE) ? EXAMPLE : OTHER_MODE);
    }

    boolean isOfExample(String path) {
        return EXAMPLE.equals(origins.get(path));
    }

    boolean isOfOtherMode(String path) {
        return origins.containsKey(path) && !isOfExample(path);
    }

    LeftOvers withExample(String path) {
        return with(path, EXAMPLE);
    }

    /** A dead time that was typed for one mode is left over in any other. */
    LeftOvers afterChangeOfMode(String from, String to) {
        String meantFor = origins.getOrDefault(DEAD_TIME, from);
        return meantFor.equals(to) ? only(path -> !path.equals(DEAD_TIME)) : with(DEAD_TIME, meantFor);
    }

    LeftOvers only(Predicate<String> paths) {
        return new LeftOvers(FieldTexts.select(origins, paths));
    }

    private LeftOvers with(String path, String origin) {
        Map<String, String> more = new HashMap<>(origins);
        more.put(path, origin);
        return new LeftOvers(more);
    }
}
