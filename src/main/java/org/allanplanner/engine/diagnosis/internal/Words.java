package org.allanplanner.engine.diagnosis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.allanplanner.engine.units.Quantity;

/** Numbers and lists as the diagnoses write them. */
final class Words {
    private Words() {}

    /** Two significant digits, which is all that a diagnosis knows. */
    static String rough(double value) {
        return Quantity.NUMBER.format(
                BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
    }

    static String percent(double fraction) {
        return rough(100 * Math.abs(fraction)) + " %";
    }

    /** The first few items, and how many more there are. */
    static String some(List<String> items, int most) {
        String shown = String.join(", ", items.subList(0, Math.min(most, items.size())));
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }
}
