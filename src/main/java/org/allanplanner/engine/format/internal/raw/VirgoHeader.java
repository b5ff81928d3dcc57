package org.allanplanner.engine.format.internal.raw;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.SourceFile;
import org.jspecify.annotations.Nullable;

/** The {@code key=value} lines that the Virgo spectrometer writes to {@code NAME.header} beside {@code NAME.dat}. */
record VirgoHeader(int channels, double sampleTimeS, double bandwidthHz, double centreHz) {
    private static final int LARGEST_FILE = 65_536;

    /** The header that the user gave or that lies beside the run, or null if there is none. */
    static @Nullable VirgoHeader of(SourceFile source, Reading reading) throws IOException {
        String given = reading.options().get(ReadOption.SIDECAR);
        if (given != null) {
            VirgoHeader header = parse(given);
            if (header == null) {
                throw new InvalidInputException(
                        ReadOption.SIDECAR.field(),
                        ReaderMessages.name(ReadOption.SIDECAR)
                                + " has no line like channels=2048. Give the .header file"
                                + " that Virgo wrote beside the run.");
            }
            reading.stated(ReadOption.SIDECAR, given, List.of());
            return header;
        }
        String archived = source.header();
        if (archived != null) {
            return parse(archived);
        }
        String name = String.valueOf(source.original().getFileName());
        Path beside = source.original().resolveSibling(name.replaceFirst("(\\.[^.]*)?(\\.gz)?$", "") + ".header");
        if (!Files.isRegularFile(beside) || Files.size(beside) > LARGEST_FILE) {
            return null;
        }
        VirgoHeader header = parse(Files.readString(beside, StandardCharsets.ISO_8859_1));
        if (header != null) {
            reading.found(ReadOption.SIDECAR.label(), String.valueOf(beside.getFileName()));
        }
        return header;
    }

    Recording describe(Recording recording) {
        // Virgo adds up a whole number of spectra, which shortens a dump noticeably if they are few.
        double spacing = bandwidthHz / channels;
        double actual = Math.floor(sampleTimeS * spacing + 1e-9) / spacing;
        return recording
                .dumpTime(actual > 0 && actual < 0.995 * sampleTimeS ? actual : sampleTimeS)
                .channelSpacing(spacing)
                .firstFrequency(centreHz - bandwidthHz / 2);
    }

    private static @Nullable VirgoHeader parse(String text) {
        Map<String, Double> numbers = new HashMap<>();
        // The lines are ASCII, so this also undoes a byte-order mark and UTF-16.
        for (String line : text.replaceAll("[^\\t-~]", "").split("[\\r\\n]+", -1)) {
            String[] pair = line.split("=", 2);
            if (pair.length == 2 && pair[1].strip().matches("\\d{1,20}(\\.\\d*)?([eE][-+]?\\d{1,3})?")) {
                numbers.put(pair[0].strip(), Double.valueOf(pair[1].strip()));
            }
        }
        double channels = numbers.getOrDefault("channels", 0.0);
        return channels < 1 || channels != (int) channels
                ? null
                : new VirgoHeader(
                        (int) channels,
                        numbers.getOrDefault("t_sample", Double.NaN),
                        numbers.getOrDefault("bandwidth", Double.NaN),
                        numbers.getOrDefault("frequency", Double.NaN));
    }
}
