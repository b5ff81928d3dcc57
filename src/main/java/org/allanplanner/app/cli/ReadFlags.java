package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a run, and within which limits: a mixin with one flag for each {@link ReadOption}. */
final class ReadFlags {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?(?:e\\d{1,2})?)\\s*([kmgt]?)(?:i?b)?");
    private static final int LONGEST_SIDECAR = 1 << 17;
    private static final int AFTER_OWN_FLAGS = 100;
    private static final int LAST = 200;

    private final Map<ReadOption, OptionSpec> flags = new LinkedHashMap<>();

    @Option(names = "--max-file-size", order = LAST, paramLabel = "SIZE", description = "Default: ${DEFAULT-VALUE}.")
    private String fileSize = ReaderMessages.size(ReadLimits.defaults().fileBytes());

    @Option(
            names = "--max-unpacked-size",
            order = LAST,
            paramLabel = "SIZE",
            description = "Default: ${DEFAULT-VALUE}.")
    private String unpackedSize = ReaderMessages.size(ReadLimits.defaults().unpackedBytes());

    @Option(names = "--max-line-length", order = LAST, paramLabel = "SIZE", description = "Default: ${DEFAULT-VALUE}.")
    private String lineLength = ReaderMessages.size(ReadLimits.defaults().lineLength());

    @Option(names = "--max-dumps", order = LAST, paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private String dumps = Integer.toString(ReadLimits.defaults().dumps());

    @Option(names = "--max-channels", order = LAST, paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private String channels = Integer.toString(ReadLimits.defaults().channels());

    @Option(names = "--max-entries", order = LAST, paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private String entries = Integer.toString(ReadLimits.defaults().entries());

    @Option(names = "--temp-dir", order = LAST, paramLabel = "FOLDER", description = "Where files are unpacked.")
    private Path tempFolder = ReadLimits.defaults().tempFolder();

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        for (ReadOption option : ReadOption.values()) {
            String choices = option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".";
            OptionSpec flag = OptionSpec.builder(option.flag())
                    .type(repeatable(option) ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .paramLabel(parameter(option))
                    .description(
                            option == ReadOption.SIDECAR
                                    ? "Virgo's .header file, if it is not beside the run."
                                    : option.help() + choices)
                    .order(AFTER_OWN_FLAGS + flags.size())
                    .build();
            flags.put(option, flag);
            mixin.addOption(flag);
        }
    }

    /** The options as typed, by their names in documents. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        flags.forEach((option, flag) -> {
            if (!flag.originalStringValues().isEmpty()) {
                String text = String.join(",", flag.originalStringValues());
                // A blank text would count as not given.
                boolean blankDelimiter = option == ReadOption.DELIMITER && text.isBlank();
                text = blankDelimiter ? text.replace("\t", "tab").replace(" ", "space") : text;
                texts.put(option.field(), option == ReadOption.SIDECAR ? content(text) : text);
            }
        });
        return texts;
    }

    ReadOptions options() {
        return ReadOptionsJson.read(Json.ofTexts(texts()));
    }

    ReadLimits limits() {
        return ReadLimits.defaults()
                .withFileBytes((long) amount("max_file_size", fileSize))
                .withUnpackedBytes((long) amount("max_unpacked_size", unpackedSize))
                .withLineLength((int) amount("max_line_length", lineLength))
                .withDumps((int) amount("max_dumps", dumps))
                .withChannels((int) amount("max_channels", channels))
                .withEntries((int) amount("max_entries", entries))
                .withTempFolder(tempFolder);
    }

    private static boolean repeatable(ReadOption option) {
        return option == ReadOption.SELECT || option == ReadOption.COLUMN;
    }

    private static String parameter(ReadOption option) {
        return switch (option) {
            case SELECT -> "KEY=VALUE";
            case DUMP_TIME, EXPOSURE -> "TIME";
            case CHANNEL_SPACING -> "FREQ";
            case RAW_CHANNELS, RAW_OFFSET, HEADER_ROW -> "N";
            case DB_PER_COUNT -> "X";
            case SIDECAR -> "FILE";
            default -> "NAME";
        };
    }

    private static double amount(String field, String text) {
        Matcher match = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new InvalidInputException(
                    field, field + " is " + ReaderMessages.quote(text) + ", but it must be like 5000, 1e8 or 16 GiB.");
        }
        int power = match.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(match.group(2));
        return Double.parseDouble(match.group(1)) * Math.pow(1024, power);
    }

    private static String content(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return new String(in.readNBytes(LONGEST_SIDECAR), StandardCharsets.UTF_8);
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException(ReadOption.SIDECAR.field(), file + " cannot be read. Check its name.");
        }
    }
}
