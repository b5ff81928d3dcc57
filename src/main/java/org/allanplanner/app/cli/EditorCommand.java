package org.allanplanner.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.allanplanner.app.security.Editors;
import org.allanplanner.app.security.Tokens;
import org.allanplanner.engine.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "editor",
        description = "Manages who may publish instrument profiles. Changes count at once on a running server.",
        footer = {
            "",
            "A password is asked for at the terminal, or else read as one line from standard input.",
            "",
            "Examples:",
            "  allan-planner editor add receiver-team",
            "  allan-planner editor token receiver-team --label 'nightly stability run'"
        })
@SuppressWarnings("NullAway.Init")
final class EditorCommand {
    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirOption dataDir;

    @Command(description = "Adds an editor, with a password of at least 12 characters.")
    void add(@Parameters(paramLabel = "NAME") String name) throws IOException {
        String password = askPassword(name);
        change(editors -> editors.add(name, password));
        out().println("Added " + name + ", who can now sign in on the Instruments screen.");
    }

    @Command(description = "Sets an editor's password, and ends their sessions.")
    void password(@Parameters(paramLabel = "NAME") String name) throws IOException {
        String password = askPassword(name);
        change(editors -> editors.setPassword(name, password));
        out().println("Set the password of " + name + ".");
    }

    @Command(description = "Removes an editor and their tokens. Their revisions stay.")
    void remove(@Parameters(paramLabel = "NAME") String name) {
        change(editors -> editors.remove(name));
        out().println("Removed " + name + ".");
    }

    @Command(description = "Prints a new API token that publishes in an editor's name.")
    void token(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--label", paramLabel = "TEXT", defaultValue = "", description = "What it is for.")
                    String label) {
        String token = dataDir.withDatabase(database -> new Tokens(database).create(name, label));
        out().println(token);
        spec.commandLine().getErr().println("Keep it safe: it cannot be shown again. Send it as a Bearer token.");
    }

    @Command(description = "Revokes a token, given whole or by its id.")
    void revoke(@Parameters(paramLabel = "TOKEN") String token) {
        dataDir.withDatabase(database -> {
            new Tokens(database).revoke(token);
            return true;
        });
        out().println("Revoked the token.");
    }

    @Command(description = "Lists the editors and their tokens.")
    void list() {
        List<String> names = dataDir.withDatabase(database -> new Editors(database).names());
        List<Tokens.Token> tokens = dataDir.withDatabase(database -> new Tokens(database).list());
        if (names.isEmpty()) {
            out().println("There is no editor, so the catalogue is read-only. Add one with 'editor add NAME'.");
        }
        for (String name : names) {
            out().println(name);
            tokens.stream()
                    .filter(token -> token.editor().equals(name))
                    .map(token -> "  token " + token.id() + "  made " + token.created() + "  " + token.label())
                    .forEach(line -> out().println(line.stripTrailing()));
        }
    }

    private void change(Consumer<Editors> change) {
        dataDir.withDatabase(database -> {
            change.accept(new Editors(database));
            return true;
        });
    }

    /** Never an option, since other users of the machine can see a command's arguments. */
    @SuppressWarnings("SystemConsoleNull")
    private String askPassword(String name) throws IOException {
        Console console = System.console();
        if (console != null && main.in() == System.in) {
            char[] typed = console.readPassword("Password for %s: ", name);
            if (typed == null || !Arrays.equals(typed, console.readPassword("Once more: "))) {
                throw new InvalidInputException("password", "The two passwords differ. Try again.");
            }
            return new String(typed);
        }
        String line = new BufferedReader(new InputStreamReader(main.in(), UTF_8)).readLine();
        if (line == null) {
            throw new InvalidInputException(
                    "password", "The password is missing. Run this at a terminal, or pipe the password in.");
        }
        return line;
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
