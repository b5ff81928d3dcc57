package org.allanplanner.engine.format.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.ReadOption;

/** The parts of messages that all readers share. */
public final class ReaderMessages {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 12;
    private static final List<String> SIZES = List.of("bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

    private ReaderMessages() {}

    /** A fault in the file's content. */
    public static InvalidInputException broken(String message) {
        return new InvalidInputException(Problem.FILE, message);
    }

    /** A file that holds less than its header claims. */
    public static InvalidInputException cutShort(String what, double claimedBytes, long heldBytes) {
        return broken("The file is cut short, or its header is wrong: " + what + " needs " + number(claimedBytes)
                + " bytes, but only " + Math.max(0, heldBytes) + " are there. Copy or export the file again.");
    }

    /**
     * A file that is past a limit.
     *
     * @param fact such as "The run has 30000000 dumps"
     * @param name the limit's name in flags and settings, such as {@code line-length}
     */
    public static LimitExceededException pastLimit(String fact, String limit, String name) {
        return new LimitExceededException(
                Problem.FILE,
                fact + ", but the limit is " + limit + ". Use a part of the run, or raise the limit (--max-" + name
                        + " on the command line, allan.limits." + name + " on a server).");
    }

    /** An option by both its names, so that one message serves all front ends. */
    public static String name(ReadOption option) {
        return option.field() + " (" + option.flag() + ")";
    }

    /** Text from a file or a user, shortened, in quotes and without control characters. */
    public static String quote(String text) {
        return '"' + plain(text) + '"';
    }

    /** Text from a file or a user, shortened and without control characters. */
    public static String plain(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return shown.replace('\t', ' ').replaceAll("\\p{Cc}", "?");
    }

    /** The first few items, with commas between them. */
    public static String list(List<String> items) {
        String shown =
                items.stream().limit(LONGEST_LIST).map(ReaderMessages::plain).collect(Collectors.joining(", "));
        return items.size() > LONGEST_LIST ? shown + " and " + (items.size() - LONGEST_LIST) + " more" : shown;
    }

    /** A number with all its digits and no more. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal bare = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(bare.scale()) < 20 && Math.abs(value) < 1e20 ? bare.toPlainString() : bare.toString();
    }

    /** A finite number rounded to so many significant digits. */
    public static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** A number of bytes, like {@code 1.5 GiB}. */
    public static String size(long bytes) {
        int unit = bytes < 1024 ? 0 : (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        return number(rounded(bytes / Math.pow(1024, unit), 4)) + " " + SIZES.get(unit);
    }
}
