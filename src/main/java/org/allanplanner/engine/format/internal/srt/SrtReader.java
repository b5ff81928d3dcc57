package org.allanplanner.engine.format.internal.srt;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.text.TextEncoding;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSource;

/**
 * Reads the .rad files of MIT's Small Radio Telescope. The present program writes four lines for a dump: two of names
 * and values, which start with DATE and Fstart, then "Spectrum", and the channels. The older one wrote one line: the
 * time, azimuth, elevation, two offsets, the first frequency and the spacing in MHz, the mode, and the number of channels
 * before these. Lines that start with * are comments.
 */
public final class SrtReader implements RunReader {
    private static final String STAMP = "\\d{4}:\\d{1,3}:\\d\\d:\\d\\d:\\d\\d";
    private static final Pattern NEWER = Pattern.compile("(?m)^DATE " + STAMP + " .{0,400}\\R{1,2}Fstart ");
    private static final Pattern OLDER =
            Pattern.compile("(?m)^" + STAMP + "(?: +-?\\d+\\.\\d+){6} +[1-5] +([1-9]\\d{0,3}) (.*)");

    @Override
    public List<String> formats() {
        return List.of("srt");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        String head = TextEncoding.decode(source.head());
        Matcher older = OLDER.matcher(head);
        return NEWER.matcher(head).find()
                || (older.find()
                        && older.group(2).replaceFirst("\\p{L}.*", "").strip().split(" +", -1).length
                                == Integer.parseInt(older.group(1)));
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        try (TextLines lines = TextSource.of(source, reading).lines(reading, reading.progress())) {
            SrtDumps dumps = new SrtDumps(reading);
            while (lines.next()) {
                dumps.take(lines.line());
            }
            return dumps.recording();
        }
    }
}
