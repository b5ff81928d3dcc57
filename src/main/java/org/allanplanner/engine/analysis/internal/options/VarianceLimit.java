package org.allanplanner.engine.analysis.internal.options;

import java.util.Optional;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.units.Quantity;

/** The most that the classical Allan variance may be over a range of lags, written {@code 0.05s:100s:5e-7}. */
public record VarianceLimit(QuantityRange lags, double variance) {
    static Optional<VarianceLimit> parse(String text) {
        int split = text.lastIndexOf(':');
        try {
            double variance = Quantity.NUMBER.parse("", text.substring(split + 1));
            return QuantityRange.parse(Quantity.TIME, text.substring(0, Math.max(0, split)))
                    .filter(lags -> lags.high() > 0 && Double.isFinite(lags.high()) && variance > 0)
                    .map(lags -> new VarianceLimit(lags, variance));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** The shortest lag in whole steps: 0 if the steps are too long for it, and 1 if it was left open. */
    public long first(double stepS) {
        return lags.low() == 0 ? 1 : Math.round(lags.low() / stepS);
    }

    /** The longest lag in whole steps. */
    public long last(double stepS) {
        return Math.round(lags.high() / stepS);
    }

    public boolean covers(long lag, double stepS) {
        return lag >= first(stepS) && lag <= last(stepS);
    }

    String text() {
        return lags.text() + ":"
                + Double.toString(variance).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }
}
