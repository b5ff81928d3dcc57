package org.allanplanner.app.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.internal.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. Only {@code serve} starts Spring. */
@Command(
        name = "allan-planner",
        description = "Measures a receiver's stability from a recorded run, and tells how fast to switch, what noise"
                + " to expect and how much time to ask for. Without a command it serves the web app.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Versions.class,
        usageHelpWidth = 100,
        sortOptions = false)
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final int OUR_FAULT = 1;
    private static final Set<String> GLOBAL_FLAGS = Set.of("-h", "--help", "-V", "--version");
    private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("serve", ServeCommand.class);
        COMMANDS.put("plan", PlanCommand.class);
        COMMANDS.put("analyse", AnalyseCommand.class);
        COMMANDS.put("inspect", InspectCommand.class);
        COMMANDS.put("replay", ReplayCommand.class);
        COMMANDS.put("simulate", SimulateCommand.class);
        COMMANDS.put("catalogue", CatalogueCommand.class);
        COMMANDS.put("editor", EditorCommand.class);
    }

    private final InputStream in;
    private final OutputStream out;

    private Main(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    public static void main(String[] args) {
        // Most commands end by writing JSON, and a second core can get that ready meanwhile.
        Thread warmUp = new Thread(() -> Json.writeIndented(Json.object().put("warm", 1.5)), "allan-warm-up");
        warmUp.setDaemon(true);
        warmUp.start();
        System.exit(run(System.in, System.out, System.err, args));
    }

    /** Runs one command and gives its exit status. */
    public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.isEmpty() || (words.get(0).startsWith("-") && !GLOBAL_FLAGS.contains(words.get(0)))) {
            words.add(0, "serve");
        }
        CommandLine line = new CommandLine(new Main(in, out));
        // Describing a command takes picocli some 20 ms, so only the one that was asked for is described.
        Class<?> asked = COMMANDS.get(words.get(0));
        (asked == null ? COMMANDS.values() : List.of(asked)).forEach(line::addSubcommand);
        PrintWriter output = writer(out);
        PrintWriter errors = writer(err);
        int status = line.setOut(output)
                .setErr(errors)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misused(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, errors))
                .execute(words.toArray(String[]::new));
        output.flush();
        errors.flush();
        return status;
    }

    /** Standard input, for a command that takes {@code -} as its file. */
    InputStream in() {
        return in;
    }

    /** Standard output, for a command that writes bytes. */
    OutputStream out() {
        return out;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    private static int misused(ParameterException e) {
        CommandLine command = e.getCommandLine();
        command.getErr().println(e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Exception e, PrintWriter errors) {
        if (e instanceof InvalidInputException) {
            errors.println(e.getMessage());
            return BAD_INPUT;
        }
        if (e instanceof UncheckedIOException io) {
            errors.println("Reading or writing failed: " + io.getMessage());
        } else {
            errors.println("Allan Planner failed, through no fault in your input: " + e);
            errors.println("Please report it, with the output of the same command run with ALLAN_DEBUG=1.");
        }
        if (System.getenv("ALLAN_DEBUG") != null) {
            e.printStackTrace(errors);
        }
        return OUR_FAULT;
    }

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Allan Planner " + Version.current()};
        }
    }
}
