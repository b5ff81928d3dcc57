package org.allanplanner.engine.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The many ways in which people type one value, brought to the one that {@link Quantity} reads. */
final class TypedText {
    private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
    private static final Pattern GROUPED =
            Pattern.compile("^[+-]?[1-9]\\d{0,2}(?:(?:[ ']\\d{3})+|(?:,\\d{3}){2,}|,\\d{3}(?=\\.\\d))(?!\\d)");
    private static final Pattern POWER_OF_TEN = Pattern.compile("(?<=\\d) ?[×x*·] ?10(?:\\^|\\*\\*|(?=[⁻⁰¹²³⁴-⁹]))");
    private static final Pattern DAYS = Pattern.compile("(\\d+) ?(?:d|days?) ?(\\d+ ?h.*)");
    private static final Map<String, String> PREFIXES =
            Map.of("nano", "n", "micro", "µ", "milli", "m", "kilo", "k", "mega", "m", "giga", "g", "tera", "t");
    private static final Pattern SPELT_UNIT =
            Pattern.compile("^(nano|micro|milli(?!h)|kilo|mega(?=h)|giga|tera)(?:(s)econd|(k)elvin|(h)ertz)s?$");
    private static final Pattern CLOCK = Pattern.compile("(\\d+):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");
    private static final Pattern SPELT_TIME = Pattern.compile("(?:(\\d+) ?(?:h|hrs?|hours?) ?)?" + "(?:" + NUMBER
            + " ?(?:m|mins?|minutes?) ?)?(?:(?<=[mnse] |[mnse]|[hr] |[hr])" + NUMBER + " ?(?:s|secs?|seconds?))?");
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "[+-]?(\\d{1,3})(?::|[°d] ?| )([0-5]\\d|\\d(?=['m]))(?:(?::|['m] ?| )([0-5]?\\d(?:\\.\\d+)?)[\"s]?|['m]?)");
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);

    private TypedText() {}

    /** With keyboard signs for typeset ones, and no marks between thousands. */
    static String plain(String typed) {
        String plain = POWER_OF_TEN
                .matcher(typed)
                .replaceFirst("e")
                .replaceAll("[′’]", "'")
                .replaceAll("[″”]|''", "\"");
        // A raised digit after a plain one is a power, and must not become one more digit.
        plain = plain.matches(".*\\d[⁰¹²³⁴-⁹].*") ? plain : Normalizer.normalize(plain, Normalizer.Form.NFKC);
        return GROUPED.matcher(plain.replaceAll("[−–]", "-"))
                .replaceFirst(digits -> digits.group().replaceAll("[ ',]", ""));
    }

    /**
     * A unit in lower case. Outside a UTF-8 locale a command's µ arrives as two unknown signs or as Âµ, and ⁻¹ as five.
     *
     * @param rate whether "s-1" at its end means "per second"
     */
    static String unit(String symbol, boolean rate) {
        String unit = symbol.toLowerCase(Locale.ROOT).replaceFirst("^(â?μ|î1⁄4|\uFFFD{1,2})(?=[a-z])", "µ");
        unit = SPELT_UNIT
                .matcher(unit)
                .replaceFirst(spelt -> PREFIXES.get(spelt.group(1)) + (spelt.group(4) == null ? "$2$3" : "hz"));
        return rate
                ? unit.replaceFirst("[ .·*]?s(ec)? ?(\\^? ?\\{?-1}?|\\*\\*-1|\uFFFD{5})$", "/s")
                        .replaceFirst(" ?/ ?s(ec)?$", "/s")
                : unit;
    }

    /** The seconds in {@code 1:30:00}, {@code 1h30m} or {@code 2 min 30 s}, or null for any other text. */
    static @Nullable BigDecimal duration(String plain) {
        Matcher clock = CLOCK.matcher(plain);
        if (clock.matches()) {
            return inSixtieths(clock);
        }
        String lower = plain.toLowerCase(Locale.ROOT).replaceFirst("(?<=\\dh)[0-5]\\d$", "$0m");
        Matcher days = DAYS.matcher(lower);
        BigDecimal rest = days.matches() ? duration(days.group(2)) : null;
        if (rest != null) {
            return new BigDecimal(days.group(1))
                    .multiply(BigDecimal.valueOf(86_400))
                    .add(rest);
        }
        Matcher spelt = SPELT_TIME.matcher(lower);
        return !plain.isEmpty() && spelt.matches() ? inSixtieths(spelt) : null;
    }

    /** The degrees in {@code -05:23:28} or {@code -5°23'28"}, or null for any other text. */
    static @Nullable BigDecimal degrees(String plain) {
        Matcher parts = SEXAGESIMAL.matcher(plain);
        if (!parts.matches()) {
            return null;
        }
        BigDecimal size = inSixtieths(parts).divide(SIXTY.multiply(SIXTY), new MathContext(9));
        return plain.startsWith("-") ? size.negate() : size;
    }

    private static BigDecimal inSixtieths(Matcher parts) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int part = 1; part <= 3; part++) {
            String digits = parts.group(part);
            sum = sum.multiply(SIXTY).add(digits == null ? BigDecimal.ZERO : new BigDecimal(digits));
        }
        return sum;
    }
}
