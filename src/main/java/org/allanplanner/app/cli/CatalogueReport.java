package org.allanplanner.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.app.catalogue.Profile;
import org.allanplanner.app.catalogue.ProfileText;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.TypicalPlans;
import org.allanplanner.app.report.Vocabulary;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The catalogue as aligned text. */
final class CatalogueReport {
    private CatalogueReport() {}

    static String list(List<Revision> profiles) {
        return aligned(profiles.stream()
                .map(revision -> List.of(revision.reference(), title(revision.profile())))
                .toList());
    }

    static String history(List<Revision> revisions) {
        return aligned(revisions.stream()
                .map(revision -> List.of(
                        revision.reference(),
                        revision.date().toString(),
                        revision.author(),
                        (revision.profile().retired() ? "Retired: " : "") + revision.reason()))
                .toList());
    }

    static String profile(Revision revision) {
        Profile profile = revision.profile();
        List<String> parts = new ArrayList<>();
        parts.add(title(profile) + "\n" + history(List.of(revision)));
        if (!profile.description().isEmpty()) {
            parts.add(profile.description());
        }
        List<List<String>> rows = new ArrayList<>();
        for (String section : ProfileValue.sections()) {
            int start = rows.size();
            for (ProfileValue value : ProfileValue.in(section)) {
                profile.source(value)
                        .ifPresent(source -> rows.add(List.of(
                                "  " + value.label(),
                                ProfileText.value(profile, value),
                                ProfileText.interval(profile, value),
                                ProfileText.basis(profile, value),
                                source.text())));
            }
            if (rows.size() > start) {
                rows.add(start, List.of(ProfileText.heading(profile, section)));
                ProfileText.notes(profile, section)
                        .forEach(note -> rows.add(List.of("  " + Vocabulary.LABELS.translate(note))));
            }
        }
        parts.add(aligned(rows));
        return String.join("\n\n", parts);
    }

    static String comparison(@Nullable Revision base, Profile next) {
        Profile before = base == null ? null : base.profile();
        List<ProfileText.Change> changes = ProfileText.changes(before, next);
        if (changes.isEmpty()) {
            return "No value changes.";
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", base == null ? "Before" : "Revision " + base.number(), "New"));
        changes.forEach(change -> rows.add(row("", change)));
        for (TypicalPlans.Effect effect : TypicalPlans.effects(before, next)) {
            rows.add(List.of());
            rows.add(List.of(effect.plan()));
            effect.figures().forEach(figure -> rows.add(row("  ", figure)));
        }
        return aligned(rows);
    }

    private static List<String> row(String indent, ProfileText.Change change) {
        return List.of(
                indent + change.label(),
                StringUtils.abbreviate(change.before(), 40),
                StringUtils.abbreviate(change.after(), 60));
    }

    private static String title(Profile profile) {
        return profile.name() + (profile.example() ? " (example)" : "") + (profile.retired() ? " (retired)" : "");
    }

    /** The last cell of a row may run on, so it does not widen its column. */
    private static String aligned(List<List<String>> rows) {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(
                                column -> StringUtils.rightPad(row.get(column).replace('\n', ' '), width(rows, column)))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream()
                .filter(row -> row.size() > column + 1)
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElse(0);
    }
}
