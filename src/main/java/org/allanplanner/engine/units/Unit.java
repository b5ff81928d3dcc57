package org.allanplanner.engine.units;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A unit with its exact factor to the base unit, and its lower-case spellings. */
record Unit(String symbol, BigDecimal factor, Set<String> spellings, boolean shown) {
    /** A unit that is both read and written. */
    static Unit shown(String symbol, String factor, String... aliases) {
        return new Unit(symbol, new BigDecimal(factor), spellings(symbol, aliases), true);
    }

    /** A unit that is understood, but never chosen for output. */
    static Unit read(String symbol, String factor, String... aliases) {
        return new Unit(symbol, new BigDecimal(factor), spellings(symbol, aliases), false);
    }

    /** The smallest value written in this unit. Phases and Allan times read best in seconds, from 0.1 s to 10 min. */
    BigDecimal shownFrom() {
        return switch (symbol) {
            case "s" -> new BigDecimal("0.1");
            case "min" -> new BigDecimal("600");
            default -> factor;
        };
    }

    String write(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        String digits = exponent >= -4 && exponent < 7
                ? bare.toPlainString()
                : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        return symbol.isEmpty() ? digits : digits + " " + symbol;
    }

    private static Set<String> spellings(String symbol, String... aliases) {
        return Stream.concat(Stream.of(symbol), Stream.of(aliases))
                .map(spelling -> spelling.toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }
}
