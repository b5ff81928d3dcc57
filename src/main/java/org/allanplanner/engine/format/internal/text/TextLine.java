package org.allanplanner.engine.format.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One line of a file, as a stretch of bytes without its line end. Lines are numbered from 1. */
public final class TextLine {
    byte[] bytes = new byte[0];
    int from;
    int to;
    public long number;

    /** Whether a line end follows. Only the last line of a file can lack one. */
    public boolean ended;

    public static TextLine of(String text) {
        TextLine line = new TextLine();
        line.bytes = text.getBytes(StandardCharsets.UTF_8);
        line.to = line.bytes.length;
        return line;
    }

    /** A line that stays as it is when the reader moves on. */
    public TextLine copy() {
        TextLine copy = new TextLine();
        copy.bytes = Arrays.copyOfRange(bytes, from, to);
        copy.to = to - from;
        copy.number = number;
        copy.ended = ended;
        return copy;
    }

    /** No more than the first bytes. */
    public TextLine start(int length) {
        TextLine start = new TextLine();
        start.bytes = bytes;
        start.from = from;
        start.to = from + Math.min(length, length());
        return start;
    }

    public int length() {
        return to - from;
    }

    public String text() {
        return TextEncoding.decode(bytes, from, to);
    }

    public boolean sameAs(TextLine other) {
        return Arrays.equals(bytes, from, to, other.bytes, other.from, other.to);
    }

    public boolean hasDigit() {
        for (int at = from; at < to; at++) {
            if (bytes[at] >= '0' && bytes[at] <= '9') {
                return true;
            }
        }
        return false;
    }

    boolean isBlank() {
        return firstVisible() == to;
    }

    /** Whether it starts with #, %, !, // or a Markdown fence. A spreadsheet error such as #N/A is a cell. */
    public boolean isComment() {
        int at = firstVisible();
        if (at == to) {
            return false;
        }
        return switch (bytes[at]) {
            case '#' -> !CellNumbers.startsWithSpreadsheetError(bytes, at, to);
            case '%', '!', '`' -> true;
            case '/' -> at + 1 < to && bytes[at + 1] == '/';
            default -> false;
        };
    }

    /** The same line without the marks that make it a comment. */
    public TextLine uncommented() {
        TextLine bare = copy();
        bare.from = bare.firstVisible();
        while (isComment() && bare.from < bare.to && "#%!/".indexOf(bare.bytes[bare.from]) >= 0) {
            bare.from++;
        }
        return bare;
    }

    private int firstVisible() {
        int at = from;
        while (at < to && LineCells.isSpace(bytes[at])) {
            at++;
        }
        return at;
    }
}
