package org.allanplanner.engine.format.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One line of a file, as a stretch of bytes without its line end. Lines are numbered from 1. */
final class Line {
    byte[] bytes = new byte[0];
    int from;
    int to;
    long number;

    /** Whether a line end follows. Only the last line of a file can lack one. */
    boolean ended;

    static Line of(String text) {
        Line line = new Line();
        line.bytes = text.getBytes(StandardCharsets.UTF_8);
        line.to = line.bytes.length;
        return line;
    }

    /** A line that stays as it is when the reader moves on. */
    Line copy() {
        Line copy = new Line();
        copy.bytes = Arrays.copyOfRange(bytes, from, to);
        copy.to = to - from;
        copy.number = number;
        copy.ended = ended;
        return copy;
    }

    /** No more than the first bytes. */
    Line start(int length) {
        Line start = new Line();
        start.bytes = bytes;
        start.from = from;
        start.to = from + Math.min(length, length());
        return start;
    }

    int length() {
        return to - from;
    }

    String text() {
        return Encoding.decode(bytes, from, to);
    }

    boolean sameAs(Line other) {
        return Arrays.equals(bytes, from, to, other.bytes, other.from, other.to);
    }

    boolean isBlank() {
        return firstVisible() == to;
    }

    /** Whether it starts with #, %, !, // or a Markdown fence. A spreadsheet error such as #N/A is a cell. */
    boolean isComment() {
        int at = firstVisible();
        if (at == to) {
            return false;
        }
        return switch (bytes[at]) {
            case '#' -> !Numbers.startsWithSpreadsheetError(bytes, at, to);
            case '%', '!', '`' -> true;
            case '/' -> at + 1 < to && bytes[at + 1] == '/';
            default -> false;
        };
    }

    /** The same line without the marks that make it a comment. */
    Line uncommented() {
        Line bare = copy();
        bare.from = bare.firstVisible();
        while (isComment() && bare.from < bare.to && "#%!/".indexOf(bare.bytes[bare.from]) >= 0) {
            bare.from++;
        }
        return bare;
    }

    private int firstVisible() {
        int at = from;
        while (at < to && Cells.isSpace(bytes[at])) {
            at++;
        }
        return at;
    }
}
