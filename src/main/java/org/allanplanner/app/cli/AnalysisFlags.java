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

    private record Flag(String name, String field, String parameter, String help) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag("--lags", "lags", "1,2,8", "The lags in dumps (default: up to 32, to a third of the run)."),
            new Flag("--dump-range", "dump_range", "A:B", "Only these dumps, counted from 0, with B left out."),
            new Flag("--channel-range", "channel_range", "A:B", "Only these channels, counted likewise."),
            new Flag("--mask", "mask", "3,10:20", "Channels to leave out. Repeatable."),
            new Flag("--subbands", "subbands", "860,2708", "The first channel of each subband but the first."),
            new Flag("--bin", "bin", "N", "Averages N neighbouring channels."),
            new Flag("--zero-level", "zero_level", "X", "The reading without any signal (default 0)."),
            new Flag("--scheme", "scheme", "NAME", "The convolution: full (default), fft or sampled."),
            new Flag("--start-frame", "start_frame", "N", "The dump at which the sampled scheme starts."),
            new Flag(
                    "--average",
                    "average",
                    "NAME",
                    "Over channels: grand (default), channel, baseline or worst-channel."),
            new Flag("--fit-lags", "fit_lags", "A:B", "Fits only these lags, in dumps, both included."),
            new Flag(
                    "--assumed-alpha",
                    "assumed_alpha",
                    "X",
                    "The drift index where it cannot be measured (default 2)."),
            new Flag(
                    "--bandwidth",
                    "fluctuation_bandwidth_hz",
                    "FREQ",
                    "B_Fl, where drift hides the radiometric noise."),
            new Flag("--measured-on", "measured_on", "NAME", "What the receiver looked at: load or sky."),
            new Flag(
                    "--switch-pattern",
                    "switch_pattern",
                    "RSSR",
                    "One cycle of a switched run: R reference, S source, X neither."),
            new Flag(
                    "--switch-phase-dumps", "switch_phase_dumps", "N", "The dumps for each letter of it (default 1)."));

    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    @Option(
            names = "--zero-level-file",
            order = LAST,
            paramLabel = "FILE",
            description = "Text with one zero level for each channel.")
    private @Nullable Path zeroLevels;

    @Option(names = "--no-pictures", order = LAST, description = "Leaves the data of the pictures out of the JSON.")
    private boolean noPictures;

    @Option(names = "--no-binning-study", order = LAST, description = "Does not measure the effect of binning.")
    private boolean noBinningStudy;

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        for (Flag flag : FLAGS) {
            OptionSpec option = OptionSpec.builder(flag.name())
                    .type(flag.field().equals("mask") ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .paramLabel(flag.parameter())
                    .description(flag.help())
                    .order(FIRST + options.size())
                    .build();
            options.put(flag.field(), option);
            mixin.addOption(option);
        }
    }

    /** The options as typed, by their names in documents. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        options.forEach((field, option) -> {
            if (!option.originalStringValues().isEmpty()) {
                texts.put(field, String.join(",", option.originalStringValues()));
            }
        });
        if (zeroLevels != null && texts.put("zero_level", levels(zeroLevels)) != null) {
            throw new InvalidInputException(
                    "zero_level", "--zero-level and --zero-level-file are both given. Keep one.");
        }
        if (noPictures) {
            texts.put("pictures", "false");
        }
        if (noBinningStudy) {
            texts.put("binning_study", "false");
        }
        return texts;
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
