package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Objects;
import org.allanplanner.app.report.CurvesCsv;
import org.allanplanner.app.report.PlanHtml;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.jspecify.annotations.Nullable;

/** The text for a proposal, and the files of its plans. Nothing can be taken from an answer that is out of date. */
final class ProposalCard extends Div {
    private final Paragraph paragraph = new Paragraph();
    private final Checkbox whole = new Checkbox(true);
    private final CopyButton copyText = new CopyButton("Copy text");
    private final CopyButton copyLatex = new CopyButton("Copy LaTeX");
    private final Div tables = box("stack proposal-tables");
    private final Fold fold = new Fold("The tables and the link that are copied with it", tables);
    private final Div files = box("row");
    private transient List<Plan> plans = List.of();
    private transient List<Plan> reported = List.of();
    private transient @Nullable Plan drawn;
    private String link = "";

    ProposalCard(Runnable onChange) {
        addClassNames("card", "stack", "proposal");
        paragraph.addClassName("proposal-paragraph");
        whole.addValueChangeListener(event -> onChange.run());
        files.add(
                box("muted", new Text("Download")),
                new Download("Report (HTML)", "plan.html", "text/html", () -> PlanHtml.of(reported, link)),
                new Download("Paragraph (LaTeX)", "plan.tex", "application/x-tex", () -> Proposal.latex(plans, link)),
                new Download("Parameters (JSON)", "parameters.json", "application/json", this::parameters),
                new Download(
                        "Curves (CSV)",
                        "curves.csv",
                        "text/csv",
                        () -> CurvesCsv.of(Planner.curves(Objects.requireNonNull(drawn)))));
        add(
                box("row spread", new H2("For your proposal"), box("row", copyText, copyLatex)),
                whole,
                paragraph,
                fold,
                files);
    }

    /** Offers the choice between so many set-ups and the form alone, and says whether the text is to hold them all. */
    boolean coversAll(int setUps) {
        whole.setVisible(setUps > 1);
        whole.setLabel("One text and one total for all " + setUps + " set-ups");
        return setUps > 1 && whole.getValue();
    }

    /**
     * Shows the text for some plans.
     *
     * @param inReport those of the report, which also has the set-ups that were only compared
     * @param inForm the one whose curves are offered
     */
    void show(List<Plan> shown, List<Plan> inReport, Plan inForm, String address) {
        plans = shown;
        reported = inReport;
        drawn = inForm;
        link = address;
        paragraph.removeAll();
        paragraph.add(Symbols.in(Proposal.prose(shown)));
        fold.setVisible(true);
        fold.whenOpen(() -> {
            tables.removeAll();
            Proposal.tables(shown).forEach(table -> tables.add(PlanTables.titled(table)));
            tables.add(box("muted proposal-link", new Text(address)));
        });
        copyText.setText(Proposal.text(shown, link));
        copyLatex.setText(Proposal.latex(shown, link));
        files.setEnabled(true);
    }

    /** Takes the text away, with the reason in its place. */
    void withdraw(String reason) {
        paragraph.removeAll();
        paragraph.add(reason);
        fold.setVisible(false);
        copyText.setText("");
        copyLatex.setText("");
        files.setEnabled(false);
    }

    private String parameters() {
        ArrayNode all = Json.array();
        plans.forEach(plan -> all.add(plan.request().toJson()));
        JsonNode document = all.size() == 1 ? all.get(0) : all;
        return Json.writeIndented(document) + "\n";
    }
}
