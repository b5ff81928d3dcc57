package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a file, from which its layout is worked out. Blank lines are left out. */
public record TextSample(List<TextLine> lines) {
    private static final int ROWS = 1200;
    private static final int BYTES = 1 << 20;
    private static final int COMMENTS = 400;

    /** However long the lines are, a header and two rows are needed. */
    private static final int FEWEST_FULL_ROWS = 3;

    /** Samples the lines from a line number on. */
    public static TextSample of(TextLines source, long firstLine) throws IOException {
        List<TextLine> lines = new ArrayList<>();
        long bytes = 0;
        int longest = 0;
        int comments = 0;
        while (lines.size() - comments < ROWS
                && (bytes < BYTES || bytes < (FEWEST_FULL_ROWS + 0.5) * longest)
                && source.next()) {
            TextLine line = source.line();
            if (line.number < firstLine || line.isBlank()) {
                continue;
            }
            if (!line.isComment()) {
                bytes += line.length();
                longest = Math.max(longest, line.length());
            } else if (!lines.isEmpty() && isSpare(lines.get(lines.size() - 1), comments)) {
                lines.remove(lines.size() - 1);
            } else {
                comments++;
            }
            lines.add(line.copy());
        }
        return new TextSample(lines);
    }

    /** The lines that are not comments. */
    public List<TextLine> rows() {
        return lines.stream().filter(line -> !line.isComment()).toList();
    }

    /** Of a great many comments only the last is kept, since that may be the header. */
    private static boolean isSpare(TextLine previous, int comments) {
        return previous.isComment() && (comments >= COMMENTS || previous.length() > BYTES / 16);
    }
}
