package org.allanplanner.app.web.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.planning.internal.RequestDocuments;
import org.allanplanner.engine.units.Quantity;

/** Turns the texts of a request into those of the form and back. A text that is no quantity passes unchanged. */
final class Values {
    /** The one input that stands for whichever of {@link #RESOLUTIONS} its unit names. */
    static final String RESOLUTION = "resolution";

    static final List<String> RESOLUTIONS = List.of("binning", "resolution_hz", "resolution_km_s");

    private static final MathContext FITTED_DIGITS = new MathContext(4);

    private Values() {}

    /** The field of the request, and its text, for what was typed as a resolution. */
    static Map.Entry<String, String> resolution(String typed) {
        String lower = typed.toLowerCase(Locale.ROOT);
        if (lower.contains("m/s") || lower.contains("km")) {
            return Map.entry("resolution_km_s", typed);
        }
        return lower.contains("z")
                ? Map.entry("resolution_hz", typed)
                : Map.entry(
                        "binning", typed.replaceFirst("(?i)(?<=\\d)\\s*(c|ch|cha|chann?|channe|channels?)\\s*$", ""));
    }

    /** The unit in which a bare number is read; empty for any other text. */
    static String impliedUnit(String path, String typed) {
        if (!typed.matches("\\s*[\\d.]+([eE][-+]?\\d+)?\\s*") || path.equals("name")) {
            return "";
        }
        return path.equals("binning")
                ? "channels"
                : RequestDocuments.kindOf(path).format(1).replaceFirst("^1 ?", "");
    }

    /** A choice as documents spell it. */
    static String spelling(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("[- ]", "_");
    }

    /** A value with its unit. The long fractions of a fitted stability are cut, though the plan still uses them. */
    static String tidy(String path, String text) {
        Quantity kind = RequestDocuments.kindOf(path);
        boolean fitted = path.contains("stability.");
        String tidy = rewrite(path, text, ", ", value -> kind.formatExactly(fitted ? round(value) : value));
        return path.equals("binning") && tidy.matches("\\d+")
                ? tidy + (tidy.equals("1") ? " channel" : " channels")
                : tidy;
    }

    /** The same value with no space, to read well in a link. Two texts of one value give the same result. */
    static String compact(String path, String text) {
        Quantity kind = RequestDocuments.kindOf(path);
        return rewrite(
                path,
                text,
                ",",
                value -> kind.formatExactly(value).replace(" ", "").replace('µ', 'u'));
    }

    static String rounded(String path, String text) {
        return rewrite(path, text, ",", value -> RequestDocuments.kindOf(path).formatExactly(round(value)));
    }

    private static String rewrite(String path, String text, String separator, DoubleFunction<String> writer) {
        if (path.equals("name") || path.equals("instrument")) {
            return text;
        }
        boolean interval = path.contains("intervals.") || path.endsWith("lag_range_s");
        try {
            return Arrays.stream(interval ? text.split(",", -1) : new String[] {text})
                    .map(item -> writer.apply(RequestDocuments.kindOf(path).parse(path, item)))
                    .collect(Collectors.joining(separator));
        } catch (InvalidInputException noQuantity) {
            return text;
        }
    }

    private static double round(double value) {
        double rounded = BigDecimal.valueOf(value).round(FITTED_DIGITS).doubleValue();
        return Double.isFinite(rounded) ? rounded : value;
    }
}
