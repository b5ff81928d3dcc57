package org.allanplanner.app.cli;

import java.io.PrintWriter;
import java.util.function.Function;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that publish one run of a comparison as a revision of a profile. */
final class PublishFlags {
    private static final int ORDER = 10;

    @Option(
            names = "--publish",
            order = ORDER,
            paramLabel = "ID",
            description = "Publishes one run as a revision of this profile.")
    private @Nullable String id;

    @Option(
            names = "--pick",
            order = ORDER,
            paramLabel = "median|worst",
            description = "Which run, by observing time. Default: median.")
    private @Nullable String pick;

    @Option(names = "--reason", order = ORDER, paramLabel = "TEXT", description = "Why the revision is made.")
    private String reason = "";

    @Option(names = "--name", order = ORDER, paramLabel = "TEXT", description = "The profile's name, for a new one.")
    private @Nullable String name;

    @Option(
            names = "--author",
            order = ORDER,
            paramLabel = "NAME",
            description = "Who is credited. Default: your user name.")
    private String author = System.getProperty("user.name", "");

    @Option(names = "--dry-run", order = ORDER, description = "Only shows what publishing would change.")
    private boolean dryRun;

    void check() {
        if (id == null && (pick != null || name != null || !reason.isEmpty() || dryRun)) {
            throw new InvalidInputException(
                    "publish", "publish is missing. Give the profile to publish to, like band-3a.");
        }
        if (id != null && reason.isBlank()) {
            throw new InvalidInputException(
                    "reason", "reason is missing. Say in a sentence why this revision is made.");
        }
        if (pick != null && !pick.matches("median|worst")) {
            throw new InvalidInputException("pick", "pick is \"" + pick + "\", but it must be median or worst.");
        }
    }

    /** Publishes if that was asked for. The revision keeps the run's whole analysis, which has its pictures. */
    void publish(Comparison comparison, Function<ComparedRun, Analysis> whole, DataDirOption dataDir, PrintWriter log) {
        String profile = id;
        if (profile == null) {
            return;
        }
        if (comparison.runs().stream().anyMatch(run -> run.failure().isPresent())) {
            throw new InvalidInputException(
                    "publish",
                    "Nothing was published, since a file failed and might have changed the choice. Mend it, or leave it out.");
        }
        String rank = pick == null ? "median" : pick;
        ComparedRun run = (rank.equals("worst") ? comparison.worst() : comparison.median())
                .orElseThrow(() ->
                        new InvalidInputException("publish", "Nothing was published, since no run gives a stability."));
        var revision = new CatalogueCommand.Publication(profile, reason, name, author, dryRun);
        var analysis = whole.apply(run).toJson();
        log.println(AnalysisReport.wrap("The " + rank + " run is " + run.name() + "."));
        log.println(dataDir.<String>withCatalogue(catalogue -> revision.of(analysis, run.fileName(), catalogue)));
    }
}
