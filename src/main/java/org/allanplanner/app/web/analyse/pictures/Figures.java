package org.allanplanner.app.web.analyse.pictures;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.app.report.Verdict;
import org.allanplanner.app.web.widgets.GlossaryTerm;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;

/** The fitted figures as a table. */
public final class Figures {
    private Figures() {}

    /** One row for each named part of an analysis, with the 68 % intervals under the values. */
    public static TextTable table(String name, Map<String, Analysis.Part> parts) {
        TextTable table = new TextTable(name, List.of("", "Allan time t_{A}′", "Drift index α", "Bandwidth B_{Fl}"));
        table.addClassName("figures");
        parts.forEach((label, part) -> {
            if (part.hasStability()) {
                table.row(
                        GlossaryTerm.linkedIn(label),
                        allanTime(part.stability()),
                        alpha(part.stability()),
                        bandwidth(part.stability()));
            } else {
                table.row(GlossaryTerm.linkedIn(label), unknown(), unknown(), unknown());
            }
        });
        return table;
    }

    private static Component allanTime(Stability stability) {
        return stability.allanTimeIs() == Stability.AllanTimeIs.MEASURED
                ? measured(stability.allanTime(), stability.allanTimeInterval(), Quantity.TIME)
                : cell(
                        Verdict.allanTime(stability),
                        DocumentReader.spelling(stability.allanTimeIs()).replace('_', ' '));
    }

    private static Component alpha(Stability stability) {
        return stability.alphaIs() == Stability.AlphaIs.ASSUMED
                ? cell(Quantity.NUMBER.format(stability.alpha()), "assumed")
                : measured(stability.alpha(), stability.alphaInterval(), Quantity.NUMBER);
    }

    /** A bandwidth that was given, or taken from the spectroscopic curve, is the only figure without an interval. */
    private static Component bandwidth(Stability stability) {
        if (stability.fluctuationBandwidth().isPresent()
                && stability.fluctuationBandwidthInterval().isEmpty()
                && stability.allanTimeInterval().isPresent()) {
            return cell(
                    Quantity.FREQUENCY.format(stability.fluctuationBandwidth().getAsDouble()), "held fixed");
        }
        return stability.fluctuationBandwidth().isPresent()
                ? measured(
                        stability.fluctuationBandwidth().getAsDouble(),
                        stability.fluctuationBandwidthInterval(),
                        Quantity.FREQUENCY)
                : unknown();
    }

    private static Component measured(double value, Optional<Interval> interval, Quantity kind) {
        return cell(
                kind.format(value),
                interval.map(range -> range(kind.format(range.low()), kind.format(range.high())))
                        .orElse(""));
    }

    /** A unit that both ends share is written once. */
    private static String range(String low, String high) {
        String unit = high.substring(high.contains(" ") ? high.indexOf(' ') : high.length());
        return low.equals(high)
                ? ""
                : (low.endsWith(unit) ? low.substring(0, low.length() - unit.length()) : low) + "–" + high;
    }

    private static Component unknown() {
        return cell("–", "not measurable");
    }

    private static Component cell(String value, String note) {
        Div small = new Div(Symbols.in(note));
        small.addClassName("figure-note");
        Span figure = new Span(value);
        figure.addClassName("unbroken");
        return new Div(figure, small);
    }
}
