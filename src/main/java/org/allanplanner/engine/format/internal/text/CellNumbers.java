package org.allanplanner.engine.format.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the number in a cell, under one convention for the decimal mark. */
public enum CellNumbers {
    /** 1,234.5 */
    POINT('.', "[,\\h'’]"),
    /** 1.234,5 */
    COMMA(',', "[.\\h'’]"),
    /** For a file that shows no convention, or both: 1.5 and 1,5 are read, and 1,500 is not. */
    EITHER('.', "[\\h'’]");

    /** What a cell gives that is neither a number nor a way of writing "missing". Infinities in a file give NaN. */
    public static final double UNREADABLE = Double.POSITIVE_INFINITY;

    private static final int LONGEST = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();
    private static final Set<String> MISSING =
            Set.of("nan", "inf", "na", "n/a", "null", "none", "nat", "-", "--", "---", "—", "–", "?", ".", "n.a.");
    private static final String ERRORS = "#(?:n/a|nv|div/0!|value!|wert!|valeur!|num!|zahl!|ref!|bezug!|name\\?|null!)";
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile(ERRORS + "(?:[,;|\\s].*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern NOT_FINITE = Pattern.compile(
            "[+-]?(?:[qs]?nan(?:\\(\\w*\\))?|inf|infinity|∞|1[.,]#(?:inf|ind|qnan|snan|io|j|qo|r)\\d*(?:e[+-]\\d+)?)"
                    + "|\\*{3,}|" + ERRORS);

    /** Fortran drops the letter from an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d?\\.\\d+)([+-]\\d{3})");

    private final char mark;
    private final Pattern grouped;

    CellNumbers(char mark, String groupMarks) {
        this.mark = mark;
        this.grouped = Pattern.compile("([+-]?[1-9]\\d{0,2}(" + groupMarks + ")\\d{3}(?:\\2\\d{3}){0,6})([.,]\\d*)?");
    }

    static boolean startsWithSpreadsheetError(byte[] bytes, int from, int to) {
        String start = new String(bytes, from, Math.min(to - from, 12), StandardCharsets.ISO_8859_1);
        return SPREADSHEET_ERROR.matcher(start).matches();
    }

    /** The number in a cell under whichever convention reads it. This tells what kind of cell it is. */
    public static double anyhow(LineCells cells, int cell) {
        double value = POINT.read(cells, cell);
        return value == UNREADABLE ? COMMA.read(cells, cell) : value;
    }

    /** A finite number, NaN for a missing one, or {@link #UNREADABLE}. */
    public double read(LineCells cells, int cell) {
        int from = cells.from(cell);
        int to = cells.to(cell);
        if (from == to) {
            return Double.NaN;
        }
        if (to - from > LONGEST) {
            return UNREADABLE;
        }
        double value = plain(cells.bytes(), from, to);
        if (value != UNREADABLE) {
            return value;
        }
        String text = TextEncoding.decode(cells.bytes(), from, to);
        CellUnit unit = CellUnit.of(text);
        return unit == null ? read(text) : read(unit.number()) * unit.factor();
    }

    /** A finite number in any spelling, NaN for a missing one, or infinity for any other text. */
    public double read(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .strip()
                .toLowerCase(Locale.ROOT);
        if (text.isEmpty() || MISSING.contains(text) || NOT_FINITE.matcher(text).matches()) {
            return Double.NaN;
        }
        if (this == EITHER && text.indexOf(',') >= 0) {
            double point = POINT.read(text);
            double comma = COMMA.read(text);
            return point == UNREADABLE || comma == UNREADABLE ? Math.min(point, comma) : UNREADABLE;
        }
        Matcher groups = grouped.matcher(text);
        if (groups.matches() && !text.startsWith(groups.group(2), groups.end(1))) {
            text = groups.group(1).replace(groups.group(2), "") + text.substring(groups.end(1));
        }
        byte[] bytes = BARE_EXPONENT.matcher(text).matches()
                ? BARE_EXPONENT.matcher(text).replaceAll("$1e$2").getBytes(StandardCharsets.UTF_8)
                : text.getBytes(StandardCharsets.UTF_8);
        return plain(bytes, 0, bytes.length);
    }

    /** Sign, digits, mark, digits and exponent. */
    private double plain(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        int at = first;
        int markAt = -1;
        long mantissa = 0;
        for (; at < to; at++) {
            char digit = (char) (bytes[at] - '0');
            if (digit <= 9) {
                mantissa = mantissa * 10 + digit;
            } else if (bytes[at] == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int digits = markAt < 0 ? at - first : at - first - 1;
        int exponent = at == to ? 0 : exponent(bytes, at, to);
        if (digits == 0 || exponent == Integer.MIN_VALUE) {
            return UNREADABLE;
        }
        int power = markAt < 0 ? exponent : exponent - (at - markAt - 1);
        return scale(negative, mantissa, digits, power, bytes, from, to);
    }

    /** With an exact mantissa and an exact power of ten, one operation rounds correctly (Clinger 1990). */
    private double scale(boolean negative, long mantissa, int digits, int power, byte[] bytes, int from, int to) {
        if (digits > EXACT_DIGITS || Math.abs(power) >= EXACT_POWERS.length) {
            return inFull(bytes, from, to);
        }
        double size = power < 0 ? mantissa / EXACT_POWERS[-power] : mantissa * EXACT_POWERS[power];
        return negative ? -size : size;
    }

    private double inFull(byte[] bytes, int from, int to) {
        boolean javaSpelling = mark == '.';
        for (int at = Math.max(from, to - 6); at < to; at++) {
            javaSpelling &= (bytes[at] | ' ') != 'd';
        }
        double value = javaSpelling
                ? JavaDoubleParser.parseDouble(bytes, from, to - from)
                : JavaDoubleParser.parseDouble(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1)
                        .replace(',', '.')
                        .replace('d', 'e')
                        .replace('D', 'e'));
        // SCPI instruments write 9.9E37 for an overload, and 9.91E37 for no reading.
        return Double.isFinite(value) && Math.abs(value) != 9.9e37 && value != 9.91e37 ? value : Double.NaN;
    }

    /** An E or Fortran D exponent of up to four digits that ends the cell, or the least integer. */
    private static int exponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | ' ';
        int at = from + 1;
        boolean negative = at < to && bytes[at] == '-';
        if (negative || (at < to && bytes[at] == '+')) {
            at++;
        }
        if ((letter != 'e' && letter != 'd') || at == to || to - at > 4) {
            return Integer.MIN_VALUE;
        }
        int size = 0;
        for (; at < to; at++) {
            char digit = (char) (bytes[at] - '0');
            if (digit > 9) {
                return Integer.MIN_VALUE;
            }
            size = size * 10 + digit;
        }
        return negative ? -size : size;
    }
}
