package org.allanplanner.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.testing.Cli;

/** Runs the manual's commands in this process, with their quotes, pipes and redirections, and with files in one folder. */
record ManualShell(Path folder, Path dataDir) {
    static final String PASSWORD = "three plain words";

    /** Gives all that the line prints. It must succeed. */
    String run(String line) throws IOException {
        String[] commandsAndFile = line.split(" > ", -1);
        Cli outcome = new Cli(0, PASSWORD, "");
        for (String command : commandsAndFile[0].split(" \\| ", -1)) {
            outcome = Cli.pipe(outcome.out(), arguments(command));
            assertThat(outcome.status()).as("%s%n%s", command, outcome.err()).isZero();
        }
        if (commandsAndFile.length > 1) {
            Files.writeString(folder.resolve(commandsAndFile[1]), outcome.out());
        }
        return outcome.out() + outcome.err();
    }

    private Object[] arguments(String command) {
        List<Object> arguments = new ArrayList<>();
        for (String word : new ManualPage(command).all("('[^']*'|\"[^\"]*\"|\\S+)")) {
            arguments.add(
                    word.matches("\\w+\\.(csv|json|npy|html)")
                            ? folder.resolve(word)
                            : word.replaceAll("^(['\"])(.*)\\1$", "$2"));
        }
        if (command.matches("allan-planner (plan|catalogue|editor) .*")) {
            arguments.add("--data-dir=" + dataDir);
        }
        return arguments.stream().skip(1).toArray();
    }
}
