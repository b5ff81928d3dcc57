package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.ComparisonHtml;
import org.allanplanner.app.report.ComparisonReport;
import org.allanplanner.app.report.ComparisonTable;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Sets several runs side by side, with what each costs in observing time.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "Tables: stability, spectra.",
            "Exit status: 2 if a file fails, and otherwise 3 if a requirement is missed or not measurable.",
            "",
            "Examples:",
            "  allan-planner compare before.csv after.csv",
            "  allan-planner compare a.csv b.csv --label 74GHz --label 80GHz --label-name 'LO frequency'",
            "  allan-planner compare runs/*.csv --require 0.05s:100s:5e-7 -o report.html",
            "  allan-planner compare runs/*.csv --publish band-2 --pick worst --reason 'Acceptance test'"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Runs or saved analyses. A folder among them holds the parts of one run; a folder on its own"
                    + " holds the runs.")
    private List<Path> given;

    @Option(
            names = "--label",
            order = 5,
            paramLabel = "TEXT",
            description = "Names a run: give it once for each, in their order. Numbers like 74GHz make an axis.")
    private List<String> labels = new ArrayList<>();

    @Option(
            names = "--label-name",
            order = 5,
            paramLabel = "TEXT",
            description = "What the labels state, like 'LO frequency'.")
    private String labelName = "";

    @Option(
            names = "--dead-time",
            order = 6,
            paramLabel = "TIME",
            description = "The time lost in each switch, for the costs. Default: 10 s.")
    private @Nullable String deadTime;

    @Mixin
    private OutputFlags output;

    @Mixin
    private PublishFlags publishing;

    @Mixin
    private final AnalysisFlags analysisFlags = new AnalysisFlags(true);

    @Mixin
    private ReadFlags read;

    @Mixin
    private DataDirOption dataDir;

    private final Map<String, String> texts = new LinkedHashMap<>();
    private ReadLimits limits;

    @Override
    public Integer call() {
        List<Path> files = given.size() == 1 && Files.isDirectory(given.get(0)) ? runsIn(given.get(0)) : given;
        check(files);
        Comparison comparison = compare(analyseAll(files));
        output.deliver(
                new OutputFlags.Forms(
                        () -> ComparisonReport.text(comparison),
                        comparison::toJson,
                        table -> table.equals("spectra")
                                ? ComparisonTable.spectraCsv(comparison)
                                : ComparisonTable.csv(comparison),
                        () -> ComparisonHtml.of(comparison)),
                spec.commandLine().getOut());
        warn(comparison, files);
        publishing.publish(
                comparison,
                run -> analyse(files.get(comparison.runs().indexOf(run)), texts, Progress.NONE),
                dataDir,
                spec.commandLine().getErr());
        if (comparison.runs().stream().anyMatch(run -> run.failure().isPresent())) {
            return Main.BAD_INPUT;
        }
        return comparison.verdict().orElse(Compliance.MET) == Compliance.MET ? 0 : OutputFlags.NOT_MET;
    }

    /** Faulty flags are refused once and at once, not for each run in turn. */
    private void check(List<Path> files) {
        output.check("comparison", List.of("stability", "spectra"));
        publishing.check();
        texts.putAll(read.texts());
        texts.putAll(analysisFlags.texts());
        FileAnalysis.check(Json.ofTexts(texts));
        limits = read.limits();
        compare(labels.stream().map(ComparedRun.failed("", "")::withLabel).toList());
        if (!labels.isEmpty() && labels.size() != files.size()) {
            throw new InvalidInputException(
                    "label",
                    "There are " + Words.count(files.size(), "run") + " and " + Words.count(labels.size(), "label")
                            + ". Give `label` once for each run, in their order.");
        }
    }

    private Comparison compare(List<ComparedRun> runs) {
        Comparison comparison = Comparison.of(runs).withLabelName(labelName);
        return deadTime == null ? comparison : comparison.withDeadTime(Quantity.TIME.parse("dead_time_s", deadTime));
    }

    private List<ComparedRun> analyseAll(List<Path> files) {
        Map<String, String> brief = new LinkedHashMap<>(texts);
        brief.put("pictures", "false");
        List<String> names = files.stream().map(file -> RunPart.of(file).name()).toList();
        List<ComparedRun> runs = new ArrayList<>();
        try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "Analysing")) {
            for (Path file : files) {
                int index = runs.size();
                // Files of one name in several folders go by their paths.
                String name = names.indexOf(names.get(index)) == names.lastIndexOf(names.get(index))
                        ? names.get(index)
                        : file.toString();
                ComparedRun run;
                try {
                    run = ComparedRun.of(
                            name,
                            analyse(
                                    file,
                                    brief,
                                    progress.part((double) index / files.size(), (index + 1.0) / files.size())));
                } catch (RuntimeException e) {
                    run = ComparedRun.failed(
                            name,
                            e instanceof InvalidInputException
                                    ? String.valueOf(e.getMessage())
                                    : "The analysis failed: " + e);
                }
                runs.add(labels.isEmpty() ? run : run.withLabel(labels.get(index)));
            }
        }
        return runs;
    }

    private Analysis analyse(Path file, Map<String, String> options, Progress progress) {
        return FileAnalysis.isSaved(file)
                ? FileAnalysis.open(file, options)
                : FileAnalysis.analyse(file, Json.ofTexts(options), limits, progress);
    }

    private void warn(Comparison comparison, List<Path> files) {
        List<String> lines = new ArrayList<>();
        for (ComparedRun run : comparison.runs()) {
            run.analysis().stream()
                    .flatMap(analysis -> analysis.warnings().stream())
                    .forEach(warning ->
                            lines.add("Warning (" + run.name() + "): " + Vocabulary.FLAGS.translate(warning)));
        }
        comparison.warnings().forEach(warning -> lines.add("Warning: " + Vocabulary.FLAGS.translate(warning)));
        if (!FileAnalysis.fixedInSaved(texts).isEmpty() && files.stream().anyMatch(FileAnalysis::isSaved)) {
            lines.add(
                    "Warning: A saved analysis keeps the options that it was made with. Only --require and --use apply to it.");
        }
        for (ComparedRun run : comparison.runs()) {
            run.failure()
                    .ifPresent(reason -> lines.add(run.fileName() + " failed: "
                            + Vocabulary.FLAGS.translate(reason).replace('\n', ' ')));
        }
        PrintWriter errors = spec.commandLine().getErr();
        lines.forEach(line -> errors.println(AnalysisReport.wrap(line)));
    }

    /** In the order of their names, without hidden files, reports and Virgo's headers. */
    private static List<Path> runsIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> runs = entries.filter(entry -> !RunPart.of(entry).name().matches("\\..*|.*\\.(header|html?)"))
                    .sorted()
                    .toList();
            if (runs.isEmpty()) {
                throw new InvalidInputException(Problem.FILE, folder + " holds no run. Check its name.");
            }
            return runs;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
