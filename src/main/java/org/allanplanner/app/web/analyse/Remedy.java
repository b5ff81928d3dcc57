package org.allanplanner.app.web.analyse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An option and its value, as a diagnosis recommends them: "leave them out (mask 3, 10:20)". */
record Remedy(String option, String value) {
    static final String MASK = "mask";

    private static final Pattern ADVICE =
            Pattern.compile("\\b(mask|dump_range|fit_lags) (\\d+(?::\\d+)?(?:, ?\\d+(?::\\d+)?){0,100})");

    static Optional<Remedy> in(String message) {
        Matcher advice = ADVICE.matcher(message);
        return advice.find()
                ? Optional.of(new Remedy(advice.group(1), advice.group(2).replace(" ", "")))
                : Optional.empty();
    }

    /** The text of a button that applies it. */
    String label() {
        return switch (option) {
            case MASK -> value.matches("\\d+") ? "Mask channel " + value : "Mask these channels";
            case "dump_range" -> "Analyse only dumps " + value;
            default -> "Fit only lags " + value;
        };
    }
}
