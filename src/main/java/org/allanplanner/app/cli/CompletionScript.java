package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** Writes the completion for Bash and Zsh into a folder. The build puts it into the archive. */
public final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) throws IOException {
        CommandLine commands = withChoices(Main.commandLine(InputStream.nullInputStream(), ""));
        Path folder = Files.createDirectories(Path.of(args[0]));
        Files.writeString(folder.resolve("allan-planner.bash"), AutoComplete.bash("allan-planner", commands));
    }

    /** A copy in which each flag offers the values that its table of inputs allows. */
    private static CommandLine withChoices(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        CommandSpec copy = CommandSpec.create().name(spec.name()).aliases(spec.aliases());
        for (OptionSpec option : spec.options()) {
            List<String> choices = choices(option.longestName());
            OptionSpec.Builder flag = option.toBuilder().scopeType(ScopeType.LOCAL);
            if (!choices.isEmpty()) {
                // The script keeps the values in a variable named after the label, so no two may share one.
                flag.completionCandidates(choices)
                        .paramLabel(option.longestName().replace('-', '_'));
            }
            copy.addOption(flag.build());
        }
        spec.positionalParameters()
                .forEach(file -> copy.addPositional(file.toBuilder().build()));
        spec.subcommands().values().stream()
                .distinct()
                .forEach(each -> copy.addSubcommand(each.getCommandName(), withChoices(each)));
        return new CommandLine(copy);
    }

    private static List<String> choices(String flag) {
        Stream<String> ofInputs = Stream.<InputField>concat(
                        PlanFieldIndex.ALL.stream(), Stream.of(AnalysisField.values()))
                .filter(field -> field.flag().equals(flag))
                .flatMap(field -> field.type().choices().stream())
                .map(choice -> choice.value().replace('_', '-'));
        Stream<String> ofReading = Stream.of(ReadOption.values())
                .filter(option -> option.flag().equals(flag))
                .flatMap(option -> option.choices().stream());
        return Stream.concat(ofInputs, ofReading).distinct().toList();
    }
}
