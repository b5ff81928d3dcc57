package org.allanplanner.app.report;

import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.plot.Typography;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.analysis.Requirement.Limit;

/** How a run fares against a requirement, in words. The command line, the report and the screen share them. */
public final class RequirementWords {
    private RequirementWords() {}

    /** The verdict in one sentence, and then a paragraph for each limit. */
    public static List<String> of(Requirement requirement) {
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add(
                "The requirement on the " + (requirement.spectroscopic() ? "spectroscopic variance" : "total power")
                        + " is " + word(requirement.verdict()) + ".");
        requirement.limits().forEach(limit -> paragraphs.add(of(limit)));
        return paragraphs;
    }

    /** For a cell of a table: "met, margin 3.2 ± 0.9". */
    public static String brief(Requirement requirement) {
        boolean told = requirement.verdict() != Compliance.NOT_MEASURABLE
                && requirement.margin().isPresent();
        return word(requirement.verdict())
                + (told ? ", margin " + withError(requirement.margin(), requirement.marginError()) : "");
    }

    public static String word(Compliance verdict) {
        return switch (verdict) {
            case MET -> "met";
            case MISSED -> "missed";
            case NOT_MEASURABLE -> "not measurable";
        };
    }

    /** The limit itself: "5×10⁻⁷ from 50 ms to 100 s". */
    public static String terms(Limit limit) {
        String lags = limit.shortestLag() == 0 ? " up to " : " from " + TIME.format(limit.shortestLag()) + " to ";
        return Typography.powerOfTen(NUMBER.format(limit.variance()))
                + (limit.shortestLag() == limit.longestLag() ? " at " : lags)
                + TIME.format(limit.longestLag());
    }

    private static String of(Limit limit) {
        StringBuilder text = new StringBuilder("The limit of " + terms(limit) + " is " + word(limit.verdict()));
        if (limit.margin().isPresent()) {
            double margin = limit.margin().getAsDouble();
            text.append(limit.verdict() == Compliance.NOT_MEASURABLE ? ". Where it was measured, the" : ": the")
                    .append(" classical Allan variance reaches ")
                    .append(Typography.powerOfTen(ReportTable.cell(NUMBER, limit.worstVariance())))
                    .append(" at ")
                    .append(ReportTable.cell(TIME, limit.worstLag()))
                    .append(", so the margin (limit ÷ variance) is ")
                    .append(withError(limit.margin(), limit.marginError()));
            if (Math.abs(margin - 1) < limit.marginError().orElse(0)) {
                text.append(". That is within its error of 1, so another run may give the other verdict");
            }
        }
        return text + "." + limit.note().map(note -> " " + note).orElse("");
    }

    /** Both to the same decimal: the third of the value or the second of the error, unless the error is smaller still. */
    private static String withError(OptionalDouble value, OptionalDouble error) {
        double number = value.orElse(Double.NaN);
        double scatter = error.orElse(0);
        if (!(scatter > 1e-4 * number && scatter < 1e4 && number > 1e-4)) {
            return NUMBER.format(number) + (error.isPresent() ? " ± " + NUMBER.format(scatter) : "");
        }
        int decimals = Math.max(decimals(scatter, 1), Math.min(decimals(scatter, 2), decimals(number, 3)));
        return Stream.of(number, scatter)
                .map(each -> BigDecimal.valueOf(each)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString())
                .collect(Collectors.joining(" ± "));
    }

    private static int decimals(double value, int digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        return rounded.scale() + digits - rounded.precision();
    }
}
