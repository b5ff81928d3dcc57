package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.report.Verdict;
import org.allanplanner.app.web.analyse.pictures.Figures;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.analysis.Analysis;

/** The answer in words and in figures, and the diagnoses. */
final class VerdictCard extends Div {
    private final Div lead = Layouts.box("lead verdict-sentence");
    private final Div figures = Layouts.box("stack");
    private final Div diagnoses = Layouts.box("stack diagnoses");
    private List<Normalisation> kinds = List.of();
    private List<String> paragraphs = List.of();

    /** The choice of normalisation stands above the sentence that it changes, and the buttons above the diagnoses. */
    VerdictCard(Component choice, Component buttons) {
        addClassNames("card", "stack", "verdict");
        lead.getElement().setAttribute("role", "status");
        add(choice, lead, figures, buttons, diagnoses);
    }

    void show(JsonNode document) {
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
        diagnoses.add(
                analysis.warnings().isEmpty()
                        ? Notice.success("No disturbance was found in this run.")
                        : Notice.all(analysis.warnings()));
    }

    /** The verdict starts with one paragraph for each normalisation, in their order. */
    void lead(Normalisation kind) {
        lead.removeAll();
        lead.add(Wording.verdict(paragraphs.get(kinds.indexOf(kind))));
    }
}
