package org.allanplanner.engine.diagnosis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.allanplanner.engine.units.Quantity;

/** Numbers as the diagnoses write them. */
final class DiagnosisWords {
    private DiagnosisWords() {}

    /** Two significant digits, which is all that a diagnosis knows. */
    static String rough(double value) {
        return Quantity.NUMBER.format(
                BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
    }

    static String percent(double fraction) {
        return rough(100 * Math.abs(fraction)) + " %";
    }

    /** A ratio as in "13 % below" or "a factor of 26 above". */
    static String comparison(double ratio) {
        double factor = Math.max(ratio, 1 / ratio);
        return (factor < 2 ? percent(ratio - 1) : "a factor of " + rough(factor)) + (ratio < 1 ? " below" : " above");
    }
}
