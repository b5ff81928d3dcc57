package org.allanplanner.engine.campaign;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.units.Quantity;

/** A label that is a number, with or without a unit: {@code 3}, {@code -2.5 mV} or {@code 74 GHz}. */
record LabelNumber(double value, String unit) {
    private static final Pattern TYPED = Pattern.compile("([-+−]?[\\d.,]+(?:[eE][-+]?\\d+)?)\\h*([\\p{L}°%/]{0,8})");

    static Optional<LabelNumber> of(String label) {
        Matcher typed = TYPED.matcher(label);
        if (!typed.matches()) {
            return Optional.empty();
        }
        try {
            // Frequencies are brought to one unit, since a list of tunings may mix them.
            return Optional.of(
                    typed.group(2).toLowerCase(Locale.ROOT).endsWith("hz")
                            ? new LabelNumber(Quantity.FREQUENCY.parse("label", label) / 1e9, "GHz")
                            : new LabelNumber(Quantity.NUMBER.parse("label", typed.group(1)), typed.group(2)));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }
}
