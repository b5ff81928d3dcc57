package org.allanplanner.engine.format.internal.text;

import java.util.Arrays;

/**
 * The cells of one line, trimmed and unquoted. They stay bytes, since making a string of each, as CSV libraries do,
 * takes longer than reading its number. A cell past the last one is empty.
 */
public final class LineCells {
    /** The separator that stands for any run of spaces and tabs. */
    public static final char WHITESPACE = ' ';

    /** How many cells of a row are enough to tell what kind of row it is. */
    public static final int JUDGED_CELLS = 64;

    private static final int LONGEST_TEXT = 200;

    private final char separator;
    private final int most;
    private byte[] bytes = new byte[0];
    private int[] bounds = new int[16];
    private int count;
    private long lineNumber;

    /** Splitting stops after {@code most} cells, so that a line of nothing but separators cannot fill the heap. */
    public LineCells(char separator, int most) {
        this.separator = separator;
        this.most = most;
    }

    /** Spaces, tabs and the control characters that pad files. */
    static boolean isSpace(byte b) {
        return b >= 0 && b <= ' ';
    }

    public LineCells split(TextLine line) {
        bytes = line.bytes;
        lineNumber = line.number;
        count = 0;
        if (separator == WHITESPACE) {
            splitAtSpaces(line.from, line.to);
        } else {
            splitAtSeparator(line.from, line.to);
        }
        return this;
    }

    public void dropLast() {
        count--;
    }

    public long lineNumber() {
        return lineNumber;
    }

    public int count() {
        return count;
    }

    /** The count without the empty cells at the end. */
    public int filled() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    /** Whether there are words among the first cells, and neither a number nor a time. */
    public boolean isWords() {
        boolean words = false;
        for (int cell = 0; cell < Math.min(count, JUDGED_CELLS); cell++) {
            CellKind kind = CellKind.of(this, cell);
            if (kind.isValue()) {
                return false;
            }
            words |= kind == CellKind.TEXT;
        }
        return words;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int from(int cell) {
        return cell < count ? bounds[2 * cell] : 0;
    }

    public int to(int cell) {
        return cell < count ? bounds[2 * cell + 1] : 0;
    }

    public boolean isEmpty(int cell) {
        return from(cell) == to(cell);
    }

    /** The cell as a name or a label, cut to a length that a message can show. */
    public String text(int cell) {
        String text = TextEncoding.decode(bytes, from(cell), Math.min(to(cell), from(cell) + LONGEST_TEXT));
        return text.replace("\"\"", "\"").replace('\u00a0', ' ').strip();
    }

    /** The cell as it is written, however long. */
    public String wholeText(int cell) {
        return TextEncoding.decode(bytes, from(cell), to(cell));
    }

    private void splitAtSeparator(int from, int end) {
        byte[] text = bytes;
        int at = from;
        while (at <= end && count < most) {
            while (at < end && isSpace(text[at]) && text[at] != separator) {
                at++;
            }
            int first = at;
            int closing = closingQuote(at, end);
            at = Math.max(at, closing);
            while (at < end && text[at] != separator) {
                at++;
            }
            add(first, at, closing);
            at++;
        }
    }

    private void splitAtSpaces(int from, int end) {
        byte[] text = bytes;
        int at = from;
        while (count < most) {
            while (at < end && isSpace(text[at])) {
                at++;
            }
            if (at == end || (count > 0 && text[at] == '#' && !CellNumbers.startsWithSpreadsheetError(text, at, end))) {
                return;
            }
            int first = at;
            int closing = closingQuote(at, end);
            at = Math.max(at, closing);
            while (at < end && !isSpace(text[at])) {
                at++;
            }
            add(first, at, closing);
        }
    }

    /** Where the quote that opens at a place is closed, or -1. */
    private int closingQuote(int opening, int end) {
        if (opening == end || bytes[opening] != '"') {
            return -1;
        }
        int at = opening + 1;
        while (at < end) {
            if (bytes[at] == '"' && (at + 1 == end || bytes[at + 1] != '"')) {
                return at;
            }
            at += bytes[at] == '"' ? 2 : 1;
        }
        return -1;
    }

    private void add(int from, int to, int closingQuote) {
        int first = from;
        int last = trimEnd(first, to);
        if (closingQuote > first && closingQuote == last - 1) {
            last = trimEnd(++first, closingQuote);
            while (first < last && isSpace(bytes[first])) {
                first++;
            }
        }
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * count);
        }
        bounds[2 * count] = first;
        bounds[2 * count + 1] = last;
        count++;
    }

    private int trimEnd(int from, int to) {
        int last = to;
        while (last > from && isSpace(bytes[last - 1])) {
            last--;
        }
        return last;
    }
}
