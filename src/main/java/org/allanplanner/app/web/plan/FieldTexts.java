package org.allanplanner.app.web.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;

/** Combines texts by their paths in a request. A fault in them is left for the planner to report. */
final class FieldTexts {
    static final String VERSION = "format_version";

    private FieldTexts() {}

    /** The texts with these changes, each of which withdraws its rivals. */
    static Map<String, String> override(Map<String, String> base, Map<String, String> changes) {
        Map<String, String> texts = new LinkedHashMap<>(base);
        try {
            texts = RequestDocuments.texts(RequestDocuments.override(Json.ofTexts(base), Json.ofTexts(changes)));
            texts.putAll(select(base, VERSION::equals));
        } catch (InvalidInputException reportedByRequest) {
            texts.putAll(changes);
        }
        return texts;
    }

    /** The texts with the defaults of their instrument. */
    static Map<String, String> expanded(Map<String, String> texts, Instruments instruments) {
        try {
            return RequestDocuments.texts(RequestDocuments.expand(Json.ofTexts(texts), instruments));
        } catch (InvalidInputException | UnavailableException reportedByRequest) {
            return new LinkedHashMap<>(texts);
        }
    }

    static Predicate<String> within(String group) {
        String prefix = group + ".";
        return path -> path.equals(group) || path.startsWith(prefix);
    }

    static Map<String, String> select(Map<String, String> texts, Predicate<String> paths) {
        Map<String, String> selected = new LinkedHashMap<>(texts);
        selected.keySet().removeIf(paths.negate());
        return selected;
    }
}
