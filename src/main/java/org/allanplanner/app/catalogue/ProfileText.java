package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** A profile's values in words, and how two profiles differ, for the screen and the command line alike. */
public final class ProfileText {
    static final String NONE = "–";

    /** One thing that differs between two revisions. The label is our wording; the rest may be an editor's. */
    public record Change(String label, String before, String after) {}

    private ProfileText() {}

    /** Three digits, and the sign of a limit: {@code 13.5 s}, {@code ≥ 200 s}. */
    public static String value(Profile profile, ProfileValue value) {
        return profile.value(value)
                .map(number -> value.field().equals(PlanFields.OVERHEAD_FRACTION)
                        ? Quantity.NUMBER.format(100 * number) + " %"
                        : limitSign(profile, value)
                                + value.quantity()
                                        .format(number)
                                        .replaceFirst("^-", "−")
                                        .replace(" deg", "°"))
                .orElseGet(() -> exactly(profile, value));
    }

    /** The 68 % interval, {@code 11 s to 17 s}, or nothing if it is not known. */
    public static String interval(Profile profile, ProfileValue value) {
        JsonNode ends = profile.at(value.group() + ".intervals." + value.name());
        return ends.isArray()
                ? value.quantity().format(ends.get(0).asDouble()) + " to "
                        + value.quantity().format(ends.get(1).asDouble())
                : "";
    }

    /** Measured or assumed. */
    public static String basis(Profile profile, ProfileValue value) {
        return profile.source(value)
                .map(source -> DocumentReader.spelling(source.basis()))
                .orElse(NONE);
    }

    /** The heading of a section, which for a stability says what its run looked at. */
    public static String heading(Profile profile, String section) {
        return Arrays.stream(StabilityKind.values())
                .filter(kind -> kind.label().equals(section))
                .map(kind -> section + " stability"
                        + (profile.at(kind.field() + ".measured_on").isTextual()
                                ? ", measured on " + measuredOn(profile, kind)
                                : ""))
                .findFirst()
                .orElse(section);
    }

    /** What plans inherit from the run behind a section's stability, in sentences. */
    public static List<String> notes(Profile profile, String section) {
        List<String> notes = new ArrayList<>();
        for (StabilityKind kind : StabilityKind.values()) {
            if (kind.label().equals(section)) {
                if (!curve(profile, kind).equals(NONE)) {
                    notes.add("Plans follow the measured curve, which these values sum up.");
                }
                caveats(profile, kind).forEach(caveat -> notes.add(caveat.message()));
            }
        }
        return notes;
    }

    private static String curve(Profile profile, StabilityKind kind) {
        return profile.at(kind.field() + ".terms").isMissingNode() ? NONE : "included";
    }

    private static List<Warning> caveats(Profile profile, StabilityKind kind) {
        return profile.stability(kind).map(Stability::caveats).orElse(List.of());
    }

    private static String caveatCodes(Profile profile, StabilityKind kind) {
        List<String> codes = caveats(profile, kind).stream()
                .map(caveat -> caveat.code().replace('_', ' '))
                .toList();
        return codes.isEmpty() ? NONE : String.join(", ", codes);
    }

    private static String measuredOn(Profile profile, StabilityKind kind) {
        return switch (profile.at(kind.field() + ".measured_on").asText()) {
            case "load" -> "a load";
            case "sky" -> "the sky";
            default -> NONE;
        };
    }

    /** What differs. With no profile before it, every value is a change. */
    public static List<Change> changes(@Nullable Profile before, Profile after) {
        List<Change> changes = new ArrayList<>();
        if (before != null) {
            add(changes, "Name", before, after, Profile::name);
            add(changes, "Description", before, after, Profile::description);
            add(changes, "Example", before, after, profile -> profile.example() ? "yes" : "no");
            add(changes, "Site", before, after, profile -> profile.at("site").asText());
            add(changes, "Retired", before, after, profile -> profile.retired() ? "yes" : "no");
        }
        for (ProfileValue value : ProfileValue.ALL) {
            String label = value.fullLabel();
            boolean shown = add(changes, label, before, after, profile -> value(profile, value))
                    || add(changes, label, before, after, profile -> exactly(profile, value));
            if (!shown && before != null) {
                add(changes, label + ", interval", before, after, profile -> interval(profile, value));
                add(changes, label + ", source", before, after, profile -> source(profile, value));
            }
        }
        for (StabilityKind kind : StabilityKind.values()) {
            add(changes, kind.label() + ": measured on", before, after, profile -> measuredOn(profile, kind));
            add(changes, kind.label() + ": measured curve", before, after, profile -> curve(profile, kind));
            add(changes, kind.label() + ": caveats", before, after, profile -> caveatCodes(profile, kind));
        }
        return changes;
    }

    private static boolean add(
            List<Change> changes,
            String label,
            @Nullable Profile before,
            Profile after,
            Function<Profile, String> text) {
        Change change = new Change(label, before == null ? NONE : text.apply(before), text.apply(after));
        return !change.before().equals(change.after()) && changes.add(change);
    }

    private static String exactly(Profile profile, ProfileValue value) {
        return profile.holds(value) ? value.exactly(profile.at(value.path())) : NONE;
    }

    private static String source(Profile profile, ProfileValue value) {
        return profile.source(value)
                .map(source -> source.text() + " (" + basis(profile, value) + ")")
                .orElse(NONE);
    }

    private static String limitSign(Profile profile, ProfileValue value) {
        if (!value.name().equals("allan_time_s")) {
            return "";
        }
        return switch (profile.at(value.group() + ".allan_time_is").asText()) {
            case "lower_limit" -> "≥ ";
            case "upper_limit" -> "≤ ";
            default -> "";
        };
    }
}
