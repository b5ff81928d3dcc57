package org.allanplanner.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.CurvesCsv;
import org.allanplanner.app.report.PlanHtml;
import org.allanplanner.app.report.PlanTable;
import org.allanplanner.app.report.PlanText;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.PlanLink;
import org.allanplanner.engine.planning.internal.RequestDocuments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description =
                "Finds the best phase length, and the rms for a time or the time for an rms. Quantities take units"
                        + " (30s, 2.1MHz, 5mK, 1.5h); a bare number is in s, Hz or K.",
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  allan-planner plan --allan-time 100s --alpha 2.5 --dead-time 10s",
            "  allan-planner plan setup.json --tsys 150K --rms 5mK --export latex > justification.tex",
            "  allan-planner plan setup.json --mode on-the-fly --points 400 --total-time 2h",
            "  allan-planner plan --instrument hifi-band-3a --resolution 5MHz --dead-time 20s",
            "  allan-planner analyse run.csv --json | allan-planner plan - --dead-time 5s"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class PlanCommand implements Runnable {
    /** Far more than any saved analysis, and little enough to hold. */
    private static final int MOST_PIPED_BYTES = 64 << 20;

    private enum Export {
        PARAGRAPH,
        LATEX,
        HTML,
        CSV,
        CURVES,
        PARAMETERS,
        LINK
    }

    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Main main;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A parameter file with one or several set-ups, a saved plan, a saved analysis, or a link to a"
                    + " plan; - is standard input. Flags override it.")
    private @Nullable String file;

    @Option(names = "--json", order = 1, description = "Prints the plan as JSON.")
    private boolean json;

    @Option(
            names = "--export",
            order = 2,
            paramLabel = "WHAT",
            description = "Prints one of: paragraph or latex (for a proposal), html (a report), csv or curves (the"
                    + " curves as CSV or JSON), parameters (a file to plan from), link.")
    private @Nullable String export;

    @Option(
            names = "--base-url",
            order = 3,
            paramLabel = "URL",
            description = "The server that exported links lead to (default ${DEFAULT-VALUE}).")
    private String baseUrl = "http://localhost:8080/";

    @Mixin
    private PlanFlags flags;

    @Mixin
    private DataDirOption dataDir;

    @Override
    public void run() {
        Export wanted = wantedExport();
        ParameterFiles.Content content = read();
        content.warnings().forEach(warning -> warn("", warning));
        ObjectNode changes = flags.changes();
        boolean needsCatalogue =
                changes.has("instrument") || content.setUps().stream().anyMatch(setUp -> setUp.has("instrument"));
        Function<Instruments, List<Problem>> work = instruments -> {
            Function<JsonNode, Plan> planner =
                    setUp -> Planner.plan(PlanRequest.fromJson(RequestDocuments.override(setUp, changes), instruments));
            return content.several()
                    ? printSeveral(content, planner, wanted)
                    : print(planner.apply(content.setUps().get(0)), wanted);
        };
        List<Problem> problems = needsCatalogue ? dataDir.withCatalogue(work::apply) : work.apply(Instruments.NONE);
        spec.commandLine().getOut().flush();
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    private @Nullable Export wantedExport() {
        Fields fields = Fields.of(Json.object().put("export", export));
        Export wanted = fields.choice("export", Export.class);
        if (json && wanted != null) {
            fields.problem("export", "--json and --export are both given. Keep one.");
        }
        fields.finish();
        return wanted;
    }

    private ParameterFiles.Content read() {
        if (file == null || file.matches("(?is)https?://.*")) {
            return fromLink(
                    file == null ? "" : file.replaceFirst("(?s)^[^?]*", "").replaceFirst("(?s)#.*", ""));
        }
        try {
            if (!file.equals("-")) {
                return ParameterFiles.read(Path.of(file));
            }
            byte[] bytes = main.in().readNBytes(MOST_PIPED_BYTES + 1);
            if (bytes.length > MOST_PIPED_BYTES) {
                throw new InvalidInputException(
                        Problem.FILE,
                        "The input is past the limit of 64 MiB. If it is a run, give it to analyse first.");
            }
            return ParameterFiles.read(bytes);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Problem.FILE, "The file's name is not valid on this system. Check it.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The set-ups that a link holds. Nothing is fetched. */
    private static ParameterFiles.Content fromLink(String query) {
        PlanLink link = PlanLink.parse(query);
        List<JsonNode> setUps = Stream.concat(Stream.of(link.current()), link.pinned().stream())
                .<JsonNode>map(Json::ofTexts)
                .toList();
        List<String> labels = IntStream.range(0, setUps.size())
                .mapToObj(pin -> pin == 0 ? "current" : "pin " + pin)
                .toList();
        return new ParameterFiles.Content(setUps, setUps.size() > 1, labels, List.of());
    }

    private List<Problem> print(Plan plan, @Nullable Export wanted) {
        PrintWriter out = spec.commandLine().getOut();
        if (wanted == null) {
            out.print(json ? document(plan.toJson()) : PlanText.of(plan));
        } else {
            out.print(export(plan, wanted));
        }
        out.flush();
        plan.warnings().forEach(warning -> warn("", warning));
        return List.of();
    }

    /** Plans every set-up that can be planned, and gives the faults of the others. */
    private List<Problem> printSeveral(
            ParameterFiles.Content content, Function<JsonNode, Plan> planner, @Nullable Export wanted) {
        if (wanted != null && wanted != Export.PARAMETERS) {
            throw new InvalidInputException(
                    "export",
                    "export is " + export + ", but a list of set-ups exports only as parameters. Give one set-up.");
        }
        List<Problem> problems = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        ArrayNode answers = Json.array();
        for (int index = 0; index < content.setUps().size(); index++) {
            JsonNode setUp = content.setUps().get(index);
            String label = setUp.path("name").asText(content.labels().get(index));
            try {
                Plan plan = planner.apply(setUp);
                rows.add(PlanTable.row(label, plan));
                answers.add(wanted == null ? plan.toJson() : plan.request().toJson());
                plan.warnings().forEach(warning -> warn(label + ": ", warning));
            } catch (InvalidInputException e) {
                List<String> row = PlanTable.refused(label);
                rows.add(row);
                answers.add(wanted == null ? refusal(e) : setUp);
                e.problems()
                        .forEach(
                                fault -> problems.add(new Problem(fault.field(), row.get(0) + ": " + fault.message())));
            }
        }
        spec.commandLine().getOut().print(json || wanted != null ? document(answers) : PlanTable.text(rows));
        return problems;
    }

    /** A faulty element of a list, as the REST interface gives it. */
    private static ObjectNode refusal(InvalidInputException e) {
        ObjectNode problem =
                Json.object().put("title", "Bad Request").put("status", 400).put("detail", e.getMessage());
        ArrayNode errors = problem.putArray("errors");
        e.problems()
                .forEach(fault -> errors.addObject().put("field", fault.field()).put("message", fault.message()));
        return problem;
    }

    private String export(Plan plan, Export wanted) {
        String link = baseUrl
                + (baseUrl.endsWith("/") ? "?" : "/?")
                + PlanLink.of(plan.request()).query();
        return switch (wanted) {
            case PARAGRAPH -> Proposal.text(plan, link);
            case LATEX -> Proposal.latex(plan, link);
            case HTML -> PlanHtml.of(plan, link);
            case CSV -> CurvesCsv.of(Planner.curves(plan));
            case CURVES -> document(Planner.curves(plan).toJson());
            case PARAMETERS -> document(plan.request().toJson());
            case LINK -> link + "\n";
        };
    }

    private static String document(JsonNode tree) {
        return Json.writeIndented(tree) + "\n";
    }

    private void warn(String about, Warning warning) {
        spec.commandLine().getErr().println(AnalysisReport.wrap("Warning: " + about + warning.message()));
    }
}
