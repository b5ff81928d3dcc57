package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.allanplanner.app.report.Verdict;
import org.allanplanner.app.web.analyse.pictures.Figures;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analysis;
import org.jspecify.annotations.Nullable;

/** The answer in words and in figures, and the diagnoses. */
final class VerdictCard extends Div {
    /** Warnings that explain a result, and find no fault with the run. */
    private static final Set<String> NO_FAULTS = Set.of("lower_limit", "allan_time_extrapolated", "binning_gains_less");

    /** Warnings after which the fitted figures may be far off. They are shown first. */
    private static final Set<String> GRAVE =
            Set.of("low_pass_filter", "periodic_disturbance", "looks_logarithmic", "mean_near_zero");

    private final Div lead = Layouts.box("lead verdict-sentence");
    private final Div figures = Layouts.box("stack");
    private final Div diagnoses = Layouts.box("stack diagnoses");
    private final Notice caution = Notice.warning("These figures may be far off. Read the first warning below.");
    private List<Normalisation> kinds = List.of();
    private List<String> paragraphs = List.of();

    /** The choice of normalisation stands above the sentence that it changes, and the buttons above the diagnoses. */
    VerdictCard(Component choice, Component buttons) {
        addClassNames("card", "stack", "verdict");
        lead.getElement().setAttribute("role", "status");
        add(choice, lead, caution, figures, buttons, diagnoses);
    }

    /** Without the run there is no listener, and no remedy can be applied. */
    void show(JsonNode document, @Nullable Consumer<Remedy> onRemedy) {
        Analysis analysis = Analysis.fromJson(document);
        kinds = Normalisation.in(document);
        paragraphs = Verdict.of(analysis);
        Map<String, JsonNode> parts = new LinkedHashMap<>();
        kinds.forEach(kind -> parts.put(kind.label(), kind.of(document)));
        if (analysis.differential().isPresent()) {
            parts.put("Differential", document.path("differential"));
        }
        Paragraph basis = new Paragraph(Wording.basis(document) + " Ranges are 68 % intervals.");
        basis.addClassNames("muted", "basis");
        figures.removeAll();
        figures.add(new Div(Figures.table("Stability", parts), basis));

        diagnoses.removeAll();
        paragraphs.stream().skip(kinds.size()).forEach(text -> diagnoses.add(Wording.verdict(text)));
        Div notices = Layouts.box("notices");
        analysis.warnings().stream()
                .sorted(Comparator.comparing(warning -> !GRAVE.contains(warning.code())))
                .forEach(warning -> notices.add(notice(warning, onRemedy)));
        String other = Verdict.findsPlatforming(analysis) ? "other " : "";
        diagnoses.add(
                analysis.warnings().isEmpty()
                        ? Notice.success("No " + other + "disturbance was found in this run.")
                        : notices);
        caution.setVisible(analysis.warnings().stream().anyMatch(warning -> GRAVE.contains(warning.code())));
    }

    /** The verdict starts with one paragraph for each normalisation, in their order. */
    void lead(Normalisation kind) {
        lead.removeAll();
        lead.add(Wording.verdict(paragraphs.get(kinds.indexOf(kind))));
    }

    private static Notice notice(Warning warning, @Nullable Consumer<Remedy> onRemedy) {
        Notice notice = NO_FAULTS.contains(warning.code()) ? Notice.info("") : Notice.warning("");
        notice.getElement().setAttribute("data-code", warning.code());
        notice.add(Symbols.in(Wording.advice(warning.message())));
        if (onRemedy != null) {
            Remedy.in(warning.message())
                    .ifPresent(remedy -> notice.add(
                            Layouts.box("remedy", new Button(remedy.label(), click -> onRemedy.accept(remedy)))));
        }
        return notice;
    }
}
