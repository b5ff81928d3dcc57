package org.allanplanner.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.Draft;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "catalogue",
        description = "Shows, changes, exports and imports the instrument profiles. A server may be running.",
        footer = {
            "",
            "Examples:",
            "  allan-planner catalogue show hifi-band-3a",
            "  allan-planner analyse run.fits --json > run.json",
            "  allan-planner catalogue publish band-3 run.json --reason 'After the mixer swap' --dry-run",
            "  allan-planner catalogue export -o catalogue.json"
        })
@SuppressWarnings("NullAway.Init")
final class CatalogueCommand {
    private static final String JSON = "Prints JSON.";
    private static final String AUTHOR = "Who is credited (default: your user name).";

    /** A revision that is to be made. */
    record Publication(String id, String reason, @Nullable String name, String author, boolean dryRun) {
        /** Publishes a profile or an analysis, and tells what changed. */
        String of(JsonNode given, String file, Catalogue catalogue) {
            Revision base = catalogue.current(id).orElse(null);
            ObjectNode document = Draft.documentOf(given, base, file).put("reason", reason);
            if (name != null) {
                document.put("name", name);
            }
            Draft draft = Draft.fromJson(id, document);
            // A profile that was fetched and edited names the revision that its author saw.
            int follows = base == null ? 0 : given.path("revision").asInt(base.number());
            String changes = CatalogueReport.comparison(base, draft.profile());
            return changes + "\n\n"
                    + (dryRun ? "Nothing was published." : published(catalogue.publish(draft, follows, author)));
        }
    }

    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirOption dataDir;

    @Command(description = "Lists the profiles, retired ones included.")
    void list(@Option(names = "--json", description = JSON) boolean json) {
        List<Revision> profiles = dataDir.withCatalogue(Catalogue::all);
        out().println(json ? asJson(profiles) : CatalogueReport.list(profiles));
    }

    @Command(description = "Shows a profile's values and their sources.")
    void show(
            @Parameters(paramLabel = "ID[@REVISION]") String reference,
            @Option(names = "--json", description = JSON) boolean json) {
        Revision revision = dataDir.withCatalogue(catalogue -> catalogue.get(reference));
        out().println(json ? Json.writeIndented(revision.toJson()) : CatalogueReport.profile(revision));
    }

    @Command(description = "Lists a profile's revisions.")
    void history(@Parameters(paramLabel = "ID") String id, @Option(names = "--json", description = JSON) boolean json) {
        List<Revision> revisions = dataDir.withCatalogue(catalogue -> catalogue.history(id));
        out().println(json ? asJson(revisions) : CatalogueReport.history(revisions));
    }

    @Command(
            description = "Publishes a revision, or a new profile, and shows old against new. FILE is a saved analysis,"
                    + " or a profile as 'show --json' prints it.")
    void publish(
            @Parameters(paramLabel = "ID", description = "The profile, like band-3a.") String id,
            @Parameters(paramLabel = "FILE", description = "Or - for standard input.") String file,
            @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why it is made.")
                    String reason,
            @Option(names = "--name", paramLabel = "TEXT", description = "The profile's name, for a new one.") @Nullable
                    String name,
            @Option(names = "--author", paramLabel = "NAME", defaultValue = "${sys:user.name}", description = AUTHOR)
                    String author,
            @Option(names = "--dry-run", description = "Only shows what would change.") boolean dryRun)
            throws IOException {
        JsonNode given = Json.parse(read(file));
        Publication revision = new Publication(id, reason, name, author, dryRun);
        out().println(dataDir.<String>withCatalogue(catalogue -> revision.of(given, file, catalogue)));
    }

    @Command(description = "Stops offering a profile. Its history stays, and ID@REVISION still plans.")
    void retire(
            @Parameters(paramLabel = "ID") String id,
            @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why.") String reason,
            @Option(names = "--author", paramLabel = "NAME", defaultValue = "${sys:user.name}", description = AUTHOR)
                    String author,
            @Option(names = "--undo", description = "Offers a retired profile again.") boolean undo) {
        out().println(published(dataDir.withCatalogue(catalogue -> {
            Revision current = catalogue.get(id);
            return catalogue.publish(Draft.ofRetiring(current, !undo, reason), current.number(), author);
        })));
    }

    @Command(description = "Writes every revision, with its analysis, as JSON. Editors and tokens are left out.")
    void export(
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "FILE",
                            description = "Instead of standard output.")
                    @Nullable
                    Path output) {
        String export = dataDir.withDatabase(database -> new Catalogue(database.existing()).exportJson());
        if (output == null) {
            out().print(export);
        } else {
            OutputFile.write(output, export);
        }
    }

    @Command(name = "import", description = "Adds the revisions of an export that are not here yet: all, or none.")
    void importFile(@Parameters(paramLabel = "FILE", description = "Or - for standard input.") String file)
            throws IOException {
        String export = read(file);
        out().println(dataDir.withCatalogue(catalogue -> catalogue.importJson(export))
                .sentence());
    }

    private String read(String file) throws IOException {
        if (file.equals("-")) {
            return new String(main.in().readAllBytes(), UTF_8);
        }
        Path path = Path.of(file);
        if (Files.isDirectory(path) || !Files.isReadable(path)) {
            throw new InvalidInputException(Problem.FILE, "There is no readable file " + file + ". Check its name.");
        }
        return new String(Files.readAllBytes(path), UTF_8);
    }

    private static String published(Revision revision) {
        return "Published " + revision.reference() + (revision.profile().retired() ? ", which is retired." : ".");
    }

    private static String asJson(List<Revision> revisions) {
        ArrayNode array = Json.array();
        revisions.forEach(revision -> array.add(revision.toJson()));
        return Json.writeIndented(array);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
