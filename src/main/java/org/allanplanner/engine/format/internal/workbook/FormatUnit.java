package org.allanplanner.engine.format.internal.workbook;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.FileUnit;
import org.jspecify.annotations.Nullable;

/** The unit that a cell's number format shows after the number, as in {@code 0.0 "ms"}. */
final class FormatUnit {
    /** Of the first section: the digits, the commas that each divide by 1000, and the rest. */
    private static final Pattern SECTION =
            Pattern.compile("(?i)(?:\\[[^\\]]*\\])*+(?:general|[#0?][#0?,.E+-]*?(,*+))(?![#0?.]|E[+-])([^;]*).*");

    private static final Pattern OTHER_UNITS = Pattern.compile("k?m/s|[kcm]?m|deg|°|arcsec|arcmin|arcsec/s|%");

    private FormatUnit() {}

    /**
     * The number with the unit of its format, or null if that shows none.
     *
     * @param anyWord whether to keep a word that is no known unit, after {@link Workbook#BEFORE_SHOWN_WORD}
     */
    static @Nullable String apply(BigDecimal number, String format, boolean anyWord) {
        Matcher match = SECTION.matcher(format);
        // A bare % multiplies what is shown by 100, so that the number itself is the fraction.
        if (format.length() > 200 || !match.matches() || match.group(2).strip().equals("%")) {
            return null;
        }
        String unit = match.group(2)
                .replaceAll("[_*].|\\[\\$|[\"\\\\\\[\\]]", "")
                .replace('\u00a0', ' ')
                .strip();
        boolean known =
                !FileUnit.of(unit).base().isEmpty() || OTHER_UNITS.matcher(unit).matches();
        if (!known && !(anyWord && unit.matches("[\\p{L}'′″].*"))) {
            return null;
        }
        BigDecimal shown = number.scaleByPowerOfTen(
                match.group(1) == null ? 0 : -3 * match.group(1).length());
        return Workbook.digits(shown) + (known ? " " : Workbook.BEFORE_SHOWN_WORD) + unit;
    }
}
