package org.allanplanner.app.web.instruments;

import java.util.HashMap;
import java.util.Map;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.report.Vocabulary;

/** The labels by which the catalogue's messages name the fields of a profile on screen. */
final class ProfileWords {
    static final Vocabulary LABELS = labels();

    private ProfileWords() {}

    private static Vocabulary labels() {
        Map<String, String> labels =
                new HashMap<>(Map.of("name", "Name", "id", "Id", "description", "Description", "reason", "Reason"));
        for (ProfileValue value : ProfileValue.ALL) {
            labels.put(value.path(), value.fullLabel());
            labels.put("sources." + value.path() + ".text", "The source of " + value.label());
            labels.put("sources." + value.path() + ".basis", "The basis of " + value.label());
        }
        return Vocabulary.ofForm(labels);
    }
}
