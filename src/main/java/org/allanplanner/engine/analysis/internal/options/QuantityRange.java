package org.allanplanner.engine.analysis.internal.options;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.units.Quantity;

/** Times or frequencies from one to another, written {@code 100s:900s}. An open end is 0 or infinite. */
public record QuantityRange(Quantity kind, double low, double high) {
    private static final Pattern WITH_UNIT = Pattern.compile("[\\d.,eE+\\h-]*\\d\\.?\\h*([^\\d.,eE+\\h:-][^\\d:]*)");

    /** Whether either end has a unit, which tells such a range from one of dumps or channels. */
    static boolean hasUnit(String text) {
        return text.matches("(?s).*\\d\\h*[^\\d.,eE+\\h:-].*");
    }

    /**
     * Reads {@code A:B} with A not above B, or one value as a range of no width. An end without a unit takes that of
     * the other, as in {@code 1.42:1.43GHz}.
     */
    static Optional<QuantityRange> parse(Quantity kind, String text) {
        String[] ends = text.split(":", -1);
        if (ends.length > 2 || text.isBlank() || text.length() > 200) {
            return Optional.empty();
        }
        String last = ends[ends.length - 1];
        try {
            double low = ends[0].isBlank() ? 0 : value(kind, ends[0], last);
            double high = last.isBlank() ? Double.POSITIVE_INFINITY : value(kind, last, ends[0]);
            return low >= 0 && low <= high ? Optional.of(new QuantityRange(kind, low, high)) : Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** What {@link #parse} reads as this range. */
    public String text() {
        return low == high ? text(low) : text(low) + ":" + (Double.isInfinite(high) ? "" : text(high));
    }

    private String text(double value) {
        return kind == Quantity.TIME
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "s"
                : kind.formatExactly(value).replace(" ", "");
    }

    private static double value(Quantity kind, String end, String other) {
        Matcher unit = WITH_UNIT.matcher(other.strip());
        return kind.parse("", !hasUnit(end) && unit.matches() ? end + unit.group(1) : end);
    }
}
