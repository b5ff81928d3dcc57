package org.allanplanner.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.allanplanner.app.report.Vocabulary;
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
    static final int BAD_INPUT = 2;
    private static final int OUR_FAULT = 1;
    private static final Set<String> GLOBAL_FLAGS = Set.of("-h", "--help", "-V", "--version");
    private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("serve", ServeCommand.class);
        COMMANDS.put("plan", PlanCommand.class);
        COMMANDS.put("analyse", AnalyseCommand.class);
        COMMANDS.put("compare", CompareCommand.class);
        COMMANDS.put("inspect", InspectCommand.class);
        COMMANDS.put("replay", ReplayCommand.class);
        COMMANDS.put("simulate", SimulateCommand.class);
        COMMANDS.put("catalogue", CatalogueCommand.class);
        COMMANDS.put("editor", EditorCommand.class);
    }

    private final InputStream in;

    private Main(InputStream in) {
        this.in = in;
    }

    public static void main(String[] args) {
        // Most commands end by writing JSON, and a second core can get that ready meanwhile.
        Thread warmUp = new Thread(() -> Json.writeIndented(Json.object().put("warm", 1.5)), "allan-warm-up");
        warmUp.setDaemon(true);
        warmUp.start();
        // System.out would hide a failed write.
        System.exit(run(System.in, new FileOutputStream(FileDescriptor.out), System.err, TypedArguments.restore(args)));
    }

    /** Runs one command and gives its exit status. */
    public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.isEmpty() || (words.get(0).startsWith("-") && !GLOBAL_FLAGS.contains(words.get(0)))) {
            words.add(0, "serve");
        }
        CommandLine line = commandLine(in, words.get(0));
        PrintWriter output = writer(out);
        PrintWriter errors = writer(err);
        line.setOut(output)
                .setErr(errors)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .setParameterExceptionHandler((e, given) -> misused(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command, errors));
        int status;
        try {
            status = line.execute(words.toArray(String[]::new));
        } catch (OutOfMemoryError e) {
            status = outOfMemory(errors);
        }
        if (output.checkError()) {
            errors.println("The output is incomplete, since it could not be written. Check that the disk has room, or"
                    + " that the program that reads it is still running.");
            status = OUR_FAULT;
        }
        errors.flush();
        return status;
    }

    /** Describing a command takes picocli some 20 ms, so if one is named, only that one is described. */
    static CommandLine commandLine(InputStream in, String command) {
        CommandLine line = new CommandLine(new Main(in));
        Class<?> asked = COMMANDS.get(command);
        (asked == null ? COMMANDS.values() : List.of(asked)).forEach(line::addSubcommand);
        return line;
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CommandLine.TypeConversionException(unusable(e));
        }
    }

    private static String unusable(InvalidPathException name) {
        return "Java cannot use \"" + name.getInput() + "\" as a file's name here. If it has letters outside ASCII, set"
                + " LC_ALL=C.UTF-8, or rename the file.";
    }

    private static int outOfMemory(PrintWriter errors) {
        errors.println("This input needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory that Java may use. Check that it is the right file, give it in parts, or allow more"
                + " with Java's option -Xmx2g, which the launcher takes in JAVA_OPTS.");
        return BAD_INPUT;
    }

    /** Standard input, for a command that takes {@code -} as its file. */
    InputStream in() {
        return in;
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

    private static int failed(Exception e, CommandLine command, PrintWriter errors) {
        if (e instanceof InvalidInputException refusal) {
            Set<String> flags = command.getCommandSpec().optionsMap().keySet();
            errors.println(Vocabulary.ofCommand(flags).translate(refusal));
            return BAD_INPUT;
        }
        if (e instanceof InvalidPathException name) {
            errors.println(unusable(name));
            return BAD_INPUT;
        }
        if (e.getCause() instanceof OutOfMemoryError) {
            return outOfMemory(errors);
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
