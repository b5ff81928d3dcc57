package org.allanplanner.app.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Mode;
import org.apache.commons.lang3.StringUtils;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DuplicateKeyException;

/**
 * The instrument profiles. Revisions are only ever added; even retiring a profile is one more revision.
 *
 * <p>Any method may throw {@link UnavailableException}. None checks who is asking: that is for the front ends.
 */
public final class Catalogue implements Instruments {
    private static final Pattern REFERENCE = Pattern.compile("(" + Texts.ID + ")(?:@(\\d{1,9}))?");

    /** What an import did with the revisions of its file. */
    public record Imported(int added, int alreadyHeld) {
        public String sentence() {
            return "Imported " + Words.count(added, "revision") + "; " + alreadyHeld
                    + (alreadyHeld == 1 ? " was" : " were") + " already here.";
        }
    }

    private final Database database;
    /** A revision never changes, so this needs no expiry, and pinned links outlast an outage of the database. */
    private final Cache<String, Revision> pinned =
            Caffeine.newBuilder().maximumSize(2000).build();

    private final Snapshot recent = new Snapshot(this::all);
    /** Kept apart, so that a busy server still finds a revision that another instance has just published. */
    private final Snapshot known = new Snapshot(this::all);

    private volatile boolean seeded;

    public Catalogue(Database database) {
        this.database = database;
    }

    /** The current revision of each profile that is not retired, at most a second old. */
    public List<Revision> offered() {
        return recent.get().stream()
                .filter(revision -> !revision.profile().retired())
                .toList();
    }

    /** The current revision of every profile, by id. */
    public List<Revision> all() {
        return read(RevisionTable::latest);
    }

    public Optional<Revision> current(String id) {
        return Texts.ID.matcher(id).matches() ? read(table -> table.latest(id)) : Optional.empty();
    }

    /** Every revision of a profile, oldest first. */
    public List<Revision> history(String id) {
        String held = get(id).id();
        return read(table -> table.history(held));
    }

    /**
     * The revision named by {@code id@revision}, or the current one of {@code id}.
     *
     * @throws NoSuchProfileException with what the catalogue does hold
     */
    public Revision get(String reference) {
        Matcher parts = REFERENCE.matcher(normal(reference));
        if (!parts.matches()) {
            throw unknown(reference, recent.get());
        }
        String id = parts.group(1);
        if (parts.group(2) == null) {
            return current(id).orElseThrow(() -> unknown(reference, recent.get()));
        }
        int number = Integer.parseInt(parts.group(2));
        Revision revision = pinned.getIfPresent(id + "@" + number);
        if (revision == null) {
            List<Revision> held = known.get();
            revision = find(id, held)
                    .filter(latest -> 1 <= number && number <= latest.number())
                    .flatMap(latest -> read(table -> table.find(id, number)))
                    .orElseThrow(() -> unknown(reference, held));
            pinned.put(revision.reference(), revision);
        }
        return revision;
    }

    /** The revision to plan from. A retired profile answers only to {@code id@revision}. */
    Revision forPlanning(String reference) {
        String id = normal(reference);
        if (id.contains("@")) {
            return get(reference);
        }
        List<Revision> held = recent.get();
        Revision current = find(id, held).orElseThrow(() -> unknown(reference, held));
        if (current.profile().retired()) {
            throw new InvalidInputException(
                    "instrument",
                    "instrument is " + id + ", but that profile has been retired (\"" + current.reason()
                            + "\"). Choose another, or ask for " + current.reference() + " to use its last values.");
        }
        pinned.put(current.reference(), current);
        return current;
    }

    @Override
    public JsonNode defaults(String reference, Mode mode) {
        Revision revision = forPlanning(reference);
        return revision.profile().requestFields(mode).put("instrument", revision.reference());
    }

    /** The saved analysis behind a revision, as JSON. */
    public Optional<String> analysis(Revision revision) {
        return read(table -> table.analysis(revision));
    }

    /**
     * Stores a draft as the next revision. It is on disk when this returns.
     *
     * @param follows the number of the revision that the author has seen, or 0 for a new profile
     * @throws ConflictException if that is not the current one
     */
    public Revision publish(Draft draft, int follows, String author) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        String credited = Texts.author(author);
        try {
            return write(table -> {
                Optional<Revision> current = table.latest(draft.id());
                if (current.map(Revision::number).orElse(0) != follows) {
                    throw current.map(ConflictException::new)
                            .orElseGet(() -> new ConflictException(draft.id(), follows));
                }
                Profile profile = current.map(before -> draft.profileAfter(before.profile()))
                        .orElse(draft.profile());
                var next = new Revision(
                        draft.id(), follows + 1, credited, now, draft.reason(), draft.analysis() != null, profile);
                table.insert(next, draft.analysis());
                return next;
            });
        } catch (DuplicateKeyException sameMoment) {
            throw new ConflictException(get(draft.id()));
        }
    }

    /** Every revision with its analysis, as a document that {@link #importJson} reads. */
    public String exportJson() {
        return read(CatalogueExport::of).toJson();
    }

    /** Adds the revisions of an export that are not here yet: all of them, or none. */
    public Imported importJson(String export) {
        CatalogueExport revisions = CatalogueExport.fromJson(export);
        try {
            return write(revisions::addTo);
        } catch (DuplicateKeyException e) {
            throw new InvalidInputException(
                    Problem.FILE, "Someone published during the import, so nothing was imported. Try again.");
        }
    }

    private static String normal(String reference) {
        return reference.strip().toLowerCase(Locale.ROOT);
    }

    private static Optional<Revision> find(String id, List<Revision> held) {
        return held.stream().filter(revision -> revision.id().equals(id)).findFirst();
    }

    private static NoSuchProfileException unknown(String reference, List<Revision> held) {
        String id = StringUtils.substringBefore(normal(reference), "@");
        String advice = find(id, held)
                .map(revision -> "the revisions of " + id + " run from 1 to " + revision.number() + ".")
                .orElseGet(() -> "the catalogue has no such profile. "
                        + DocumentReader.suggest(
                                id, held.stream().map(Revision::id).toList(), "Choose one from its list."));
        return new NoSuchProfileException(
                "instrument is \"" + StringUtils.abbreviate(reference, 80) + "\", but " + advice);
    }

    private <T> T read(Function<RevisionTable, T> query) {
        seed();
        return database.read(jdbc -> query.apply(new RevisionTable(jdbc)));
    }

    private <T> T write(Function<RevisionTable, T> change) {
        seed();
        try {
            return database.write(jdbc -> change.apply(new RevisionTable(jdbc)));
        } finally {
            recent.forget();
            known.forget();
        }
    }

    /** Adds each example whose id is free. A profile that is already here, retired or not, is left as it is. */
    private void seed() {
        if (seeded) {
            return;
        }
        try {
            List<String> ids = database.read(jdbc -> new RevisionTable(jdbc).ids());
            ObjectNode examples =
                    (ObjectNode) Json.parse(new ClassPathResource("catalogue/examples.json").getContentAsString(UTF_8));
            examples.withArray("revisions")
                    .removeIf(example -> ids.contains(example.path("id").asText()));
            if (!examples.path("revisions").isEmpty()) {
                CatalogueExport missing = CatalogueExport.fromJson(Json.write(examples));
                database.write(jdbc -> missing.addTo(new RevisionTable(jdbc)));
            }
        } catch (DuplicateKeyException byAnotherInstance) {
            seeded = true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        seeded = true;
    }
}
