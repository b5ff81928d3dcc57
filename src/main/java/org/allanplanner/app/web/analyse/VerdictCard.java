package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.report.RequirementWords;
import org.allanplanner.app.report.Verdict;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.analyse.pictures.Figures;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.diagnosis.internal.WarningRanks;
import org.allanplanner.engine.internal.Words;
import org.jspecify.annotations.Nullable;

/** The answer in words and in figures, and the diagnoses. */
final class VerdictCard extends Div {
    private final Div lead = Layouts.box("lead verdict-sentence");
    private final Div figures = Layouts.box("stack");
    private final Div diagnoses = Layouts.box("stack diagnoses");
    private final Notice caution = Notice.warning(Verdict.CAUTION);
    private List<Normalisation> kinds = List.of();
    private List<String> paragraphs = List.of();

    /** The choice of normalisation stands above the sentence that it changes, and the buttons above the diagnoses. */
    VerdictCard(Component choice, Component buttons) {
        addClassNames("card", "stack", "verdict");
        lead.getElement().setAttribute("role", "status");
        add(choice, lead, caution, figures, buttons, diagnoses);
    }

    /** A notice in the colour of a requirement's verdict. */
    static Notice noticeOf(Requirement.Compliance verdict) {
        Notice notice = verdict == Requirement.Compliance.MET ? Notice.success("") : Notice.warning("");
        notice.addClassName("requirement");
        return notice;
    }

    /** Without the run there is no listener, and no remedy can be applied. */
    void show(Analysis analysis, @Nullable Consumer<List<Remedy>> onRemedy) {
        kinds = Normalisation.in(analysis);
        paragraphs = Verdict.of(analysis);
        Map<String, Analysis.Part> parts = new LinkedHashMap<>();
        kinds.forEach(kind -> parts.put(kind.label(), kind.of(analysis)));
        analysis.differential().ifPresent(part -> parts.put("Differential", part));
        Paragraph basis = new Paragraph(Symbols.in(Wording.basis(analysis) + " Ranges are 68 % intervals."));
        basis.addClassNames("muted", "basis");
        figures.removeAll();
        figures.add(new Div(Figures.table("Stability", parts), basis));
        analysis.requirement().map(VerdictCard::requirement).ifPresent(figures::add);

        diagnoses.removeAll();
        paragraphs.stream().skip(kinds.size()).forEach(text -> diagnoses.add(Wording.verdict(text)));
        if (analysis.warnings().isEmpty()) {
            diagnoses.add(Notice.success("No " + (Verdict.findsPlatforming(analysis) ? "other " : "")
                    + "disturbance was found in this run."));
        } else {
            diagnoses.add(warnings(analysis, onRemedy));
        }
        caution.setVisible(Verdict.inDoubt(analysis));
    }

    /** The verdict starts with one paragraph for each normalisation, in their order. */
    void lead(Normalisation kind) {
        lead.removeAll();
        lead.add(Wording.verdict(paragraphs.get(kinds.indexOf(kind))));
    }

    private static Notice requirement(Requirement requirement) {
        Notice notice = noticeOf(requirement.verdict());
        RequirementWords.of(requirement)
                .forEach(text -> notice.add(new Paragraph(Symbols.in(Vocabulary.RUN_LABELS.translate(text)))));
        return notice;
    }

    /** The gravest warning is in sight, and the first that has a remedy. The rest fold away. */
    private static Div warnings(Analysis analysis, @Nullable Consumer<List<Remedy>> onRemedy) {
        Map<Warning, Remedy> remedies = onRemedy == null ? Map.of() : analysis.remedies();
        // Release 0.1.0 saved them unranked.
        List<Warning> ranked = analysis.warnings().stream()
                .sorted(Comparator.comparingInt(warning -> WarningRanks.of(warning.code())))
                .toList();
        Optional<Warning> curable =
                ranked.stream().filter(remedies::containsKey).findFirst();
        Div open = Layouts.box("notices");
        Div folded = Layouts.box("notices");
        for (Warning warning : ranked) {
            Notice notice = WarningRanks.isNote(warning.code()) ? Notice.info("") : Notice.warning("");
            notice.getElement().setAttribute("data-code", warning.code());
            notice.add(Symbols.in(Vocabulary.RUN_LABELS.translate(warning)));
            if (remedies.containsKey(warning) && onRemedy != null) {
                List<Remedy> cure = cure(warning, remedies);
                String label = cure.size() > 1
                        ? "Leave out jumps and filtered lags"
                        : Wording.button(cure.get(0), analysis.run());
                notice.add(Layouts.box("remedy", new Button(label, click -> onRemedy.accept(cure))));
            }
            (open.getComponentCount() == 0 || curable.equals(Optional.of(warning)) ? open : folded).add(notice);
        }
        if (folded.getComponentCount() > 0) {
            open.add(new Details(Words.count(folded.getComponentCount(), "further finding"), folded));
        }
        return open;
    }

    /** Where jumps rank before a filter, either remedy alone leaves the figures as wrong, so one button applies both. */
    private static List<Remedy> cure(Warning warning, Map<Warning, Remedy> remedies) {
        List<String> codes = List.of("level_jump", "low_pass_filter");
        List<Warning> both = remedies.keySet().stream()
                .filter(each -> codes.contains(each.code()))
                .toList();
        boolean together = both.contains(warning)
                && both.stream().map(Warning::code).toList().equals(codes);
        return (together ? both : List.of(warning))
                .stream()
                        .map(each -> Objects.requireNonNull(remedies.get(each)))
                        .toList();
    }
}
