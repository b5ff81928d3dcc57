package org.allanplanner.engine.format.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** ECSV writes a spectrum into one cell, as {@code [1.5,2.5]}. This gives each of its values a cell of its own. */
final class EcsvArrays extends FilterInputStream {
    private static final Pattern ARRAY_COLUMN = Pattern.compile("subtype: '?(float|u?int)\\d+\\[\\d+\\]");

    private final byte delimiter;
    private boolean comment;
    private boolean lineStarts = true;

    private EcsvArrays(InputStream in, char delimiter) {
        super(in);
        this.delimiter = (byte) delimiter;
    }

    /** The text itself, unless its first bytes declare such a column. */
    static InputStream spread(InputStream text, byte[] head) {
        String header = new String(head, StandardCharsets.ISO_8859_1);
        return header.startsWith("# %ECSV") && ARRAY_COLUMN.matcher(header).find()
                ? new EcsvArrays(text, header.contains("delimiter: ','") ? ',' : ' ')
                : text;
    }

    @Override
    public int read() throws IOException {
        int read = in.read();
        return read < 0 ? read : changed((byte) read) & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        for (int at = offset; at < offset + count; at++) {
            into[at] = changed(into[at]);
        }
        return count;
    }

    private byte changed(byte read) {
        comment = lineStarts ? read == '#' : comment;
        lineStarts = read == '\n';
        if (comment) {
            return read;
        }
        // With commas as the delimiter, an array also stands in quotes.
        boolean encloses = read == '[' || read == ']' || (read == '"' && delimiter == ',');
        return encloses ? (byte) ' ' : read == ',' ? delimiter : read;
    }
}
