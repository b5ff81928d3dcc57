package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.internal.InputType.Shape;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to analyse a run. Their texts go unread to the engine, which checks them. */
final class AnalysisFlags {
    private static final int FIRST = 20;
    private static final int LAST = 90;
    private static final int LONGEST_LEVELS = 64 << 20;

    private final Map<AnalysisField, OptionSpec> options = new LinkedHashMap<>();
    private final boolean judging;

    @Option(
            names = "--zero-level-file",
            order = LAST,
            paramLabel = "FILE",
            description = "Text with one zero level for each channel.")
    private @Nullable Path zeroLevels;

    /** All but those of a requirement. */
    AnalysisFlags() {
        this(false);
    }

    AnalysisFlags(boolean judging) {
        this.judging = judging;
    }

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        for (AnalysisField field : AnalysisField.values()) {
            if (judging || !field.judges()) {
                options.put(field, flag(field).order(FIRST + options.size()).build());
            }
        }
        options.values().forEach(mixin::addOption);
    }

    /** The options as typed, by their names in documents. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        options.forEach((field, option) -> {
            if (field.type().shape() == Shape.BOOLEAN) {
                if (Boolean.TRUE.equals(option.getValue())) {
                    texts.put(field.path(), "false");
                }
            } else if (!option.originalStringValues().isEmpty()) {
                texts.put(field.path(), String.join(",", option.originalStringValues()));
            }
        });
        if (zeroLevels != null && texts.put("zero_level", levels(zeroLevels)) != null) {
            throw new InvalidInputException(
                    "zero_level", "--zero-level and --zero-level-file are both given. Keep one.");
        }
        return texts;
    }

    private static OptionSpec.Builder flag(AnalysisField field) {
        OptionSpec.Builder flag = OptionSpec.builder(field.flag());
        if (field.type().shape() == Shape.BOOLEAN) {
            return flag.type(boolean.class).description(field.help().replace("Whether to", "Does not"));
        }
        boolean repeatable = field == AnalysisField.MASK || field == AnalysisField.REQUIRE;
        return flag.type(repeatable ? List.class : String.class)
                .auxiliaryTypes(String.class)
                .paramLabel(field.parameter())
                .description(PlanFlags.help(field) + (repeatable ? " Repeatable." : ""));
    }

    /** The numbers of a file, which lines, spaces, commas or semicolons may separate, and # may comment on. */
    private static String levels(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(LONGEST_LEVELS), StandardCharsets.UTF_8).replace("\uFEFF", "");
            String levels = text.lines()
                    .map(line -> line.replaceFirst("#.*", "")
                            .replaceAll("[,;]", " ")
                            .strip()
                            .replaceAll("\\s+", ","))
                    .filter(line -> !line.isEmpty())
                    .collect(Collectors.joining(","));
            if (levels.isEmpty()) {
                throw new InvalidInputException(
                        "zero_level", file + " holds no zero level. Give one for each channel.");
            }
            return levels;
        } catch (IOException e) {
            throw new InvalidInputException("zero_level", file + " cannot be read. Check its name.");
        }
    }
}
