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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.CaptionedTable;
import org.allanplanner.app.report.CurvesCsv;
import org.allanplanner.app.report.PlanHtml;
import org.allanplanner.app.report.PlanTable;
import org.allanplanner.app.report.PlanText;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.app.report.ProposalTable;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.units.Quantity;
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
            "  allan-planner plan setup.json --sources sources.csv --observatory apex --export latex",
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
        LINK,
        PROPOSAL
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

    @Option(
            names = "--sources",
            order = 0,
            paramLabel = "LIST",
            description = "A list such as source,declination. Each row changes the fields that it names, and all are"
                    + " planned as one proposal.")
    private @Nullable String sources;

    @Option(names = "--json", order = 1, description = "Prints the plan as JSON.")
    private boolean json;

    @Option(
            names = "--export",
            order = 2,
            paramLabel = "WHAT",
            description =
                    "Prints one of: paragraph or latex (for a proposal), html (a report), csv or curves (the"
                            + " curves as CSV or JSON), parameters (a file to plan from), link, proposal (the total, the plans and the text as JSON).")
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
        ParameterFiles.Content given = read(file);
        given.warnings().forEach(warning -> warn("", warning));
        ParameterFiles.Content content = sources == null ? given : withSources(given, read(sources));
        ObjectNode changes = sources == null ? flags.changes() : Json.object();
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
        DocumentReader fields = DocumentReader.of(Json.object().put("export", export));
        Export wanted = fields.choice("export", Export.class);
        if (json && wanted != null) {
            fields.problem("export", "--json and --export are both given. Keep one.");
        }
        fields.finish();
        return wanted;
    }

    /** The set-up with its flags, once for each source. */
    private ParameterFiles.Content withSources(ParameterFiles.Content given, ParameterFiles.Content list) {
        if (given.setUps().size() != 1) {
            throw new InvalidInputException(
                    Problem.FILE,
                    "--sources changes one set-up, but the file holds "
                            + given.setUps().size() + ". Give a file with one.");
        }
        ObservingProposal.checkSize(list.setUps().size());
        list.warnings().forEach(warning -> warn("", warning));
        ObjectNode shared = RequestDocuments.override(given.setUps().get(0), flags.changes());
        shared.remove("name");
        List<JsonNode> each = list.setUps().stream()
                .<JsonNode>map(row -> RequestDocuments.override(shared, RequestDocuments.override(row, Json.object())))
                .toList();
        return new ParameterFiles.Content(each, true, list.labels(), List.of());
    }

    private ParameterFiles.Content read(@Nullable String file) {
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
            out.print(export(List.of(plan), wanted));
        }
        out.flush();
        plan.warnings().forEach(warning -> warn("", warning));
        return List.of();
    }

    /** Plans every set-up that can be planned, and gives the faults of the others. */
    private List<Problem> printSeveral(
            ParameterFiles.Content content, Function<JsonNode, Plan> planner, @Nullable Export wanted) {
        if (wanted == Export.CSV || wanted == Export.CURVES) {
            throw new InvalidInputException(
                    "export", "--export is " + export + ", but a list of set-ups has no curves. Give one set-up.");
        }
        List<Plan> plans = new ArrayList<>();
        Map<Warning, List<String>> warned = new LinkedHashMap<>();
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
                plans.add(plan);
                plan.warnings()
                        .forEach(warning -> warned.computeIfAbsent(warning, key -> new ArrayList<>())
                                .add(rows.get(rows.size() - 1).get(0)));
            } catch (InvalidInputException e) {
                List<String> row = PlanTable.refused(label);
                rows.add(row);
                answers.add(wanted == null ? refusal(e) : setUp);
                e.problems()
                        .forEach(fault -> problems.add(
                                new Problem(fault.field(), row.get(0) + ": " + Vocabulary.FLAGS.translate(fault))));
            }
        }
        warned.forEach((warning, labels) ->
                warn(labels.size() == rows.size() ? "" : String.join(", ", labels) + ": ", warning));
        PrintWriter out = spec.commandLine().getOut();
        if (json || wanted == Export.PARAMETERS) {
            out.print(document(answers));
        } else if (wanted == null) {
            out.print(table(rows, problems.isEmpty() ? plans : List.of()));
        } else if (problems.isEmpty()) {
            out.print(export(plans, wanted));
        }
        return problems;
    }

    /** The table of a list. It has a total only if it is given every plan: one that left a source out would mislead. */
    private String table(List<List<String>> rows, List<Plan> plans) {
        if (plans.isEmpty() || plans.size() > ObservingProposal.MOST_PLANS) {
            return PlanTable.text(rows);
        }
        if (sources != null || ProposalTable.hasSources(plans)) {
            CaptionedTable steps = ProposalTable.steps(plans);
            return ProposalTable.sources(plans).text() + (steps.rows().isEmpty() ? "" : "\n" + steps.text());
        }
        OptionalDouble total = ObservingProposal.of(plans).totalTime();
        return PlanTable.text(rows)
                + (total.isEmpty()
                        ? ""
                        : "\nTheir schedules take " + Quantity.TIME.format(total.getAsDouble()) + " in all.\n");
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

    private String export(List<Plan> plans, Export wanted) {
        ObservingProposal.checkSize(plans.size());
        Plan plan = plans.get(0);
        String link = Proposal.link(baseUrl, plans);
        if (wanted == Export.LINK && link.isEmpty()) {
            throw new InvalidInputException(
                    "export",
                    "A link holds up to " + (PlanLink.MOST_PINS + 1) + " set-ups. Use --export parameters for more.");
        }
        return switch (wanted) {
            case PARAGRAPH -> Proposal.text(plans, link);
            case LATEX -> Proposal.latex(plans, link);
            case HTML -> PlanHtml.of(plans, link);
            case CSV -> CurvesCsv.of(Planner.curves(plan));
            case CURVES -> document(Planner.curves(plan).toJson());
            case PARAMETERS -> document(plan.request().toJson());
            case LINK -> link + "\n";
            case PROPOSAL -> document(Proposal.json(plans, link));
        };
    }

    private static String document(JsonNode tree) {
        return Json.writeIndented(tree) + "\n";
    }

    private void warn(String about, Warning warning) {
        spec.commandLine()
                .getErr()
                .println(AnalysisReport.wrap("Warning: " + about + Vocabulary.FLAGS.translate(warning)));
    }
}
