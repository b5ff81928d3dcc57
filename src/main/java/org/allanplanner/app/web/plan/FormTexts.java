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
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.units.Quantity;

/** Turns the texts of a request into those of the form and back. A text that is no quantity passes unchanged. */
final class FormTexts {
    /** The one input that stands for whichever of {@link #RESOLUTIONS} its unit names. */
    static final String RESOLUTION = "resolution";

    static final List<String> RESOLUTIONS = List.of("binning", "resolution_hz", "resolution_km_s");

    private static final MathContext FITTED_DIGITS = new MathContext(4);

    private FormTexts() {}

    /** The fields of the request that an input may hold. Most have just their own. */
    static List<String> fieldsOf(String input) {
        return switch (input) {
            case RESOLUTION -> RESOLUTIONS;
            case "target_rms_k" -> List.of(input, "target_rms_jy");
            default -> List.of(input);
        };
    }

    /** The field of the request, and its text, for what was typed into an input. */
    static Map.Entry<String, String> typed(String input, String text) {
        if (!input.equals(RESOLUTION)) {
            return Map.entry(
                    PlanFieldIndex.at(input)
                            .map(field -> PlanFieldIndex.meant(field, text).path())
                            .orElse(input),
                    text);
        }
        // A word that is still being typed is no error yet.
        return Map.entry(
                SpectralResolution.fieldOf(text, PlanFields.BINNING).path(),
                text.replaceFirst("(?i)(?<=\\d)\\s*(c|ch|cha|chann?|channe|channels?)\\s*$", ""));
    }

    /** The unit in which a bare number is read; empty for any other text. */
    static String impliedUnit(String path, String typed) {
        if (typed.isEmpty() || !typed.matches("\\s*[\\d.]+([eE][-+]?\\d+)?\\s*") || path.equals("name")) {
            return "";
        }
        return path.equals("binning")
                ? "channels"
                : PlanFieldIndex.kindOf(path).format(1).replaceFirst("^1 ?", "");
    }

    /** A choice as documents spell it. */
    static String spelling(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    /** A value with its unit. The long fractions of a fitted stability are cut, though the plan still uses them. */
    static String tidy(String path, String text) {
        Quantity kind = PlanFieldIndex.kindOf(path);
        boolean fitted = path.contains("stability.");
        String tidy = rewrite(path, text, ", ", value -> kind.formatExactly(fitted ? round(value) : value));
        return path.equals("binning") && tidy.matches("\\d+")
                ? tidy + (tidy.equals("1") ? " channel" : " channels")
                : tidy;
    }

    /** The same value with no space, to read well in a link. Two texts of one value give the same result. */
    static String compact(String path, String text) {
        Quantity kind = PlanFieldIndex.kindOf(path);
        return rewrite(
                path,
                text,
                ",",
                value -> kind.formatExactly(value).replace(" ", "").replace('µ', 'u'));
    }

    static String rounded(String path, String text) {
        return rewrite(path, text, ",", value -> PlanFieldIndex.kindOf(path).formatExactly(round(value)));
    }

    private static String rewrite(String path, String text, String separator, DoubleFunction<String> writer) {
        if (text.isEmpty()
                || PlanFieldIndex.hasShape(path, Shape.CHOICE)
                || PlanFieldIndex.hasShape(path, Shape.TEXT)
                || PlanFieldIndex.hasShape(path, Shape.STRUCTURE)) {
            return text;
        }
        boolean interval = PlanFieldIndex.hasShape(path, Shape.INTERVAL);
        try {
            return Arrays.stream(interval ? text.split(",", -1) : new String[] {text})
                    .map(item -> writer.apply(PlanFieldIndex.kindOf(path).parse(path, item)))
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
