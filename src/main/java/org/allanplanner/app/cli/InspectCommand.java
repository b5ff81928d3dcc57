package org.allanplanner.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.units.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description = "Tells what a run's file holds, what is guessed about it, and what is still to be said before it"
                + " can be analysed.",
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  allan-planner inspect run.csv",
            "  allan-planner inspect scan.fits --select PLNUM=0 --select CAL=F",
            "  allan-planner inspect run.dat --raw-channels 2048 --dump-time 1s --json"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class InspectCommand implements Runnable {
    private static final int MOST_CHOICES = 20;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "The run in any supported format, or its parts: files, a folder or an archive.")
    private List<Path> files;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Mixin
    private ReadFlags read;

    @Override
    public void run() {
        Inspection inspection;
        try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "Reading")) {
            inspection = Runs.inspect(files, read.options(), read.limits(), progress);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.writeIndented(inspection.toJson()));
        } else {
            describe(inspection, out);
        }
        inspection
                .warnings()
                .forEach(warning ->
                        spec.commandLine().getErr().println("Warning: " + Vocabulary.FLAGS.translate(warning)));
    }

    private static void describe(Inspection inspection, PrintWriter out) {
        row(out, "Format", inspection.format());
        if (inspection.dumps() != null && inspection.channels() != null) {
            row(
                    out,
                    "Size",
                    Words.count(inspection.dumps(), "dump") + " × " + Words.count(inspection.channels(), "channel"));
        }
        RunInfo info = inspection.info();
        if (info != null) {
            row(out, "Duration", Quantity.TIME.format(info.slots() * info.dumpTime()));
        }
        for (Finding finding : inspection.findings()) {
            if (finding.origin() != Finding.Origin.OPEN && finding.option() != ReadOption.FORMAT) {
                row(out, finding.label(), value(finding));
            }
        }
        PreviewText.lines(inspection.preview()).forEach(out::println);
        out.println();
        out.println(inspection.ready() ? "Ready to analyse." : "Before it can be analysed:");
        for (Finding question : inspection.questions()) {
            out.println("  " + question.note());
            String flag = Objects.requireNonNull(question.option()).flag() + " ";
            String key = question.option() == ReadOption.SELECT ? question.label() + "=" : "";
            out.println("    " + printable(flag + key + choices(question.choices())));
        }
    }

    /** The first choices, as a shell takes them. */
    private static String choices(List<String> all) {
        String first = all.stream()
                .limit(MOST_CHOICES)
                .map(choice ->
                        choice.matches("[\\p{L}\\d_./:=+,-]+") ? choice : "'" + choice.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" | "));
        return all.isEmpty() ? "…" : all.size() > MOST_CHOICES ? first + " | …" : first;
    }

    private static String value(Finding finding) {
        ReadOption option = finding.option();
        String value = option == null ? finding.value() : ReaderMessages.plain(finding.value());
        if (option == null || finding.origin() == Finding.Origin.FILE) {
            return value;
        }
        return finding.origin() == Finding.Origin.GIVEN
                ? value + "  (given)"
                : value + "  (guessed; change with " + option.flag() + ") " + finding.note();
    }

    private static void row(PrintWriter out, String label, String value) {
        out.printf("%-16s %s%n", printable(label), printable(value.strip()));
    }

    /** Names from a file must not steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
