package org.allanplanner.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.engine.simulation.internal.FileKind;
import org.allanplanner.engine.simulation.internal.SimulationJson;
import org.allanplanner.engine.units.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes a simulated stability run whose Allan time, drift index and bandwidth are known, and"
                + " prints the command that analyses it. Without any Allan time the run is radiometric noise alone.",
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  allan-planner simulate --allan-time 30s --alpha 2.5 --bandwidth 2.1MHz -o run.csv",
            "  allan-planner simulate --channels 512 --allan-time 200s --common-allan-time 10s -o run.npy",
            "  allan-planner simulate --allan-time 40s --floor-allan-time 3s --period 15min --periodic-amplitude 0.002 -o run.csv",
            "  allan-planner simulate --example hifi-like --seed 7 -o hifi.npy"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class SimulateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write or replace: .csv, .npy, or raw float32 as .dat, .raw, .bin or .f32.")
    private Path file;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Mixin
    private SimulationFlags flags;

    @Override
    public void run() {
        Simulation simulation = SimulationJson.read(Json.ofTexts(flags.texts()));
        try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "Simulating")) {
            simulation.write(file, progress);
        }
        RunInfo info = simulation.info();
        List<String> analyse = analyseArguments(simulation, info);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            var document = Json.object().put("file", file.toString()).put("simulated", true);
            document.put("dumps", info.dumps()).put("channels", info.channels()).put("dump_time_s", info.dumpTime());
            analyse.forEach(document.putArray("analyse_arguments")::add);
            out.println(Json.writeIndented(document));
            return;
        }
        out.println("Wrote a simulated run of " + Words.count(info.dumps(), "dump") + " × "
                + Words.count(info.channels(), "channel") + " ("
                + Quantity.TIME.format(info.dumps() * info.dumpTime()) + "). Analyse it with:");
        out.println("  allan-planner analyse "
                + analyse.stream().map(SimulateCommand::quoted).collect(Collectors.joining(" ")));
    }

    /** The file, and the flags for all that it does not record itself. */
    private List<String> analyseArguments(Simulation simulation, RunInfo info) {
        FileKind kind = FileKind.of(file);
        Map<String, String> options = new LinkedHashMap<>();
        if (kind == FileKind.RAW) {
            options.put("--raw-channels", Integer.toString(info.channels()));
        }
        if (kind != FileKind.CSV) {
            options.put("--dump-time", exactly(Quantity.TIME, info.dumpTime()));
        }
        if (info.exposure() != null) {
            options.put("--exposure", exactly(Quantity.TIME, info.exposure()));
        }
        if (info.channelSpacing() != null) {
            options.put("--channel-spacing", exactly(Quantity.FREQUENCY, info.channelSpacing()));
        }
        if (!simulation.subbandEdges().isEmpty()) {
            options.put(
                    "--subbands",
                    simulation.subbandEdges().stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
        if (!simulation.switchPattern().isEmpty() && kind == FileKind.CSV) {
            options.put("--state-column", "state");
        } else if (!simulation.switchPattern().isEmpty()) {
            options.put("--switch-pattern", simulation.switchPattern());
            if (simulation.switchPhaseDumps() > 1) {
                options.put("--switch-phase-dumps", Integer.toString(simulation.switchPhaseDumps()));
            }
        }
        List<String> arguments = new ArrayList<>(List.of(file.toString()));
        options.forEach((flag, value) -> arguments.addAll(List.of(flag, value)));
        return arguments;
    }

    private static String exactly(Quantity kind, double value) {
        return kind.formatExactly(value).replace(" ", "").replace('µ', 'u');
    }

    private static String quoted(String word) {
        return word.matches("[\\w./,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
