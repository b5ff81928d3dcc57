package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.allanplanner.engine.internal.Json;

/**
 * A profile as it was published once. It never changes.
 *
 * @param number counts from 1 within the profile
 * @param hasAnalysis whether {@link Catalogue#analysis} holds the analysis behind it
 */
public record Revision(
        String id, int number, String author, Instant date, String reason, boolean hasAnalysis, Profile profile) {

    /** {@code id@revision}, which gives the same values for ever. */
    public String reference() {
        return id + "@" + number;
    }

    /** The document of the REST API and of exports. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("id", id).put("revision", number);
        json.setAll(profile.toJson());
        return json.put("author", author)
                .put("date", date.toString())
                .put("reason", reason)
                .put("has_analysis", hasAnalysis);
    }
}
