package org.allanplanner.engine.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;

/** A kind of quantity, read as people type it and shown as they like to read it. */
public enum Quantity {
    /** A pure number. */
    NUMBER("2.5 or 1e-2", List.of(Unit.shown("", "1"), Unit.read("%", "0.01", "percent"))),
    /** In seconds. */
    TIME(
            "30 s, 1e-2 or 1.5 h",
            List.of(
                    Unit.shown("ns", "1e-9"),
                    Unit.shown("µs", "1e-6", "us"),
                    Unit.shown("ms", "1e-3", "msec"),
                    Unit.shown("s", "1", "sec", "secs", "second", "seconds"),
                    Unit.shown("min", "60", "m", "mins", "minute", "minutes"),
                    Unit.shown("h", "3600", "hr", "hrs", "hour", "hours"),
                    Unit.read("d", "86400", "day", "days"))),
    /** In hertz. */
    FREQUENCY(
            "2.1 MHz or 900",
            List.of(
                    Unit.shown("Hz", "1", "hertz"),
                    Unit.shown("kHz", "1e3"),
                    Unit.shown("MHz", "1e6"),
                    Unit.shown("GHz", "1e9"),
                    Unit.shown("THz", "1e12"))),
    /** In kelvin. */
    TEMPERATURE(
            "150 K or 5 mK",
            List.of(Unit.shown("µK", "1e-6", "uK"), Unit.shown("mK", "1e-3"), Unit.shown("K", "1", "kelvin"))),
    /** In kilometres a second. */
    VELOCITY("1 km/s or 200 m/s", List.of(Unit.read("m/s", "1e-3"), Unit.shown("km/s", "1", "kms"))),
    /** In degrees. */
    ANGLE("45 deg", List.of(Unit.shown("deg", "1", "°", "degree", "degrees"))),
    /** An angle on the sky, in arcseconds. */
    SKY_ANGLE(
            "20 arcsec, 5 arcmin or 0.5 deg",
            List.of(
                    Unit.shown("arcsec", "1", "\"", "as", "arcsecs", "arcsecond", "arcseconds"),
                    Unit.shown("arcmin", "60", "'", "arcmins", "arcminute", "arcminutes"),
                    Unit.read("deg", "3600", "°", "degree", "degrees"))),
    /** A speed across the sky, in arcseconds a second. */
    SCAN_SPEED(
            "60 arcsec/s",
            List.of(
                    Unit.shown("arcsec/s", "1", "\"/s"),
                    Unit.read("arcmin/s", "60", "'/s"),
                    Unit.read("deg/s", "3600", "°/s"))),
    /** In metres. */
    LENGTH(
            "12 m or 5.1 km",
            List.of(
                    Unit.read("cm", "0.01"),
                    Unit.shown("m", "1", "metre", "metres", "meter", "meters"),
                    Unit.read("km", "1000"),
                    Unit.read("ft", "0.3048", "feet"))),
    /** A column of precipitable water, in millimetres. */
    WATER_COLUMN("1.5 mm", List.of(Unit.read("µm", "1e-3", "um"), Unit.shown("mm", "1"), Unit.read("cm", "10"))),
    /** A flux density, in janskys. */
    FLUX(
            "50 mJy",
            List.of(Unit.shown("µJy", "1e-6", "uJy"), Unit.shown("mJy", "1e-3"), Unit.shown("Jy", "1", "jansky")));

    private static final Pattern TYPED =
            Pattern.compile("([+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eEdD][+-]?\\d{1,4})?)\\s*([^\\d.,+-].*)?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final int LONGEST_TEXT = 100;

    private final String example;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<Unit> units;

    Quantity(String example, List<Unit> units) {
        this.example = example;
        this.units = units;
    }

    /**
     * Reads a number with an optional unit, in any letter case. A bare number is in this kind's base unit. A time may
     * also be {@code 1h30m} or {@code 1:30:00}, an angle {@code -5:23:28}, and a pure number {@code 70 %}.
     *
     * @param field the name to use in an error
     * @return a finite value in the base unit
     * @throws InvalidInputException if the text is no such quantity, or could mean two values
     */
    public double parse(String field, String text) {
        String typed = text.replaceAll("\\h+", " ").strip();
        if (typed.length() > LONGEST_TEXT) {
            throw refuse(field, typed, "which is not a number. Write it like " + example);
        }
        String plain = TypedText.plain(typed);
        if (this == TIME && plain.matches("\\d+:\\d\\d")) {
            throw refuse(field, typed, "which could mean hours or minutes. Write it like 1:30:00, 1h30m or 90 s");
        }
        BigDecimal parts = switch (this) {
            case TIME -> TypedText.duration(plain);
            case ANGLE -> TypedText.degrees(plain);
            default -> null;
        };
        if (parts != null) {
            return parts.doubleValue();
        }
        Matcher match = TYPED.matcher(plain);
        if (!match.matches()) {
            throw refuse(field, typed, "which is not a number. Write it like " + example);
        }
        String digits = match.group(1);
        if (THOUSANDS_OR_DECIMALS.matcher(digits).matches()) {
            throw refuse(
                    field,
                    typed,
                    "which could mean " + digits.replace(",", "") + " or " + digits.replace(',', '.')
                            + ". Write one of those");
        }
        BigDecimal number = new BigDecimal(digits.replace(',', '.').replaceAll("[dD]", "e"));
        String symbol = match.group(2);
        double value = (symbol == null ? number : number.multiply(factor(field, typed, symbol))).doubleValue();
        if (Double.isInfinite(value) || (value == 0 && number.signum() != 0)) {
            throw refuse(field, typed, "which is too extreme to compute with. Check its exponent");
        }
        return value;
    }

    /** Three significant digits in the unit that suits the value: {@code 3.87 mK}, {@code 29.2 s}, {@code 1 h}. */
    public String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        Unit unit = unitFor(exact.round(THREE_DIGITS).abs());
        if (exact.abs()
                        .divide(unit.factor(), THREE_DIGITS)
                        .multiply(unit.factor())
                        .compareTo(unit.shownFrom())
                < 0) {
            // 3596 s rounds to an hour in seconds, but not in hours.
            unit = unitFor(exact.abs());
        }
        return unit.write(exact.divide(unit.factor(), THREE_DIGITS));
    }

    /** Text that {@link #parse} reads as exactly this finite value, in a suitable unit where that loses nothing. */
    public String formatExactly(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        Unit unit = unitFor(exact.abs());
        BigDecimal scaled = exact.divide(unit.factor(), new MathContext(17));
        boolean tidy = scaled.multiply(unit.factor()).compareTo(exact) == 0
                && scaled.stripTrailingZeros().precision()
                        <= exact.stripTrailingZeros().precision();
        return tidy ? unit.write(scaled) : unitFor(BigDecimal.ZERO).write(exact);
    }

    private Unit unitFor(BigDecimal size) {
        BigDecimal magnitude = size.signum() == 0 ? BigDecimal.ONE : size;
        List<Unit> shown = units.stream().filter(Unit::shown).toList();
        return shown.stream()
                .filter(unit -> magnitude.compareTo(unit.shownFrom()) >= 0)
                .reduce((smaller, larger) -> larger)
                .orElse(shown.get(0));
    }

    private BigDecimal factor(String field, String typed, String symbol) {
        if (symbol.equals("mHz")) {
            throw refuse(field, typed, "which says millihertz. Write MHz for megahertz, or give the value in Hz");
        }
        if (symbol.equals("MJy")) {
            throw refuse(field, typed, "which says megajansky. Write mJy for millijansky, or give the value in Jy");
        }
        String spelling = TypedText.unit(symbol, this == VELOCITY || this == SCAN_SPEED);
        for (Unit unit : units) {
            if (unit.spellings().contains(spelling)) {
                return unit.factor();
            }
        }
        String allowed = this == NUMBER
                ? "but it takes no unit"
                : "but its unit must be " + (units.size() > 1 ? "one of " : "")
                        + String.join(", ", units.stream().map(Unit::symbol).toList());
        throw refuse(field, typed, allowed + ". Write it like " + example);
    }

    private static InvalidInputException refuse(String field, String typed, String reason) {
        String shown = typed.length() > LONGEST_TEXT ? typed.substring(0, LONGEST_TEXT) + "…" : typed;
        String name = field.startsWith("stability.") ? field.substring("stability.".length()) : field;
        return new InvalidInputException(field, name + " is \"" + shown + "\", " + reason + ".");
    }
}
