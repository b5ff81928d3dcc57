package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion for Bash and Zsh into a folder. The build puts it into the archive. */
public final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) throws IOException {
        String script = AutoComplete.bash("allan-planner", Main.commandLine(InputStream.nullInputStream(), ""));
        Files.writeString(Files.createDirectories(Path.of(args[0])).resolve("allan-planner.bash"), script);
    }
}
