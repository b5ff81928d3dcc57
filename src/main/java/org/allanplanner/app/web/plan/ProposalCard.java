package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Objects;
import java.util.function.Function;
import org.allanplanner.app.report.CurvesCsv;
import org.allanplanner.app.report.PlanHtml;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.jspecify.annotations.Nullable;

/** The paragraph for a proposal, and the files of a plan. Nothing can be taken from an answer that is out of date. */
final class ProposalCard extends Div {
    private final Paragraph paragraph = new Paragraph();
    private final CopyButton copyText = new CopyButton("Copy text");
    private final CopyButton copyLatex = new CopyButton("Copy LaTeX");
    private final Div files = box("row");
    private transient @Nullable Plan plan;
    private String link = "";

    ProposalCard() {
        addClassNames("card", "stack", "proposal");

        paragraph.addClassName("proposal-paragraph");
        files.add(
                file("Report (HTML)", "plan.html", "text/html", shown -> PlanHtml.of(shown, link)),
                file("Paragraph (LaTeX)", "plan.tex", "application/x-tex", shown -> Proposal.latex(shown, link)),
                file(
                        "Parameters (JSON)",
                        "parameters.json",
                        "application/json",
                        shown -> Json.writeIndented(shown.request().toJson()) + "\n"),
                file("Curves (CSV)", "curves.csv", "text/csv", shown -> CurvesCsv.of(Planner.curves(shown))));
        files.addComponentAsFirst(box("muted", new Text("Download")));
        add(box("row spread", new H2("For your proposal"), box("row", copyText, copyLatex)), paragraph, files);
    }

    void show(Plan shown, String address) {
        plan = shown;
        link = address;
        String text = Proposal.text(shown, link);
        paragraph.removeAll();
        paragraph.add(Symbols.in(text));
        copyText.setText(text);
        copyLatex.setText(Proposal.latex(shown, link));
        files.setEnabled(true);
    }

    void withdraw() {
        copyText.setText("");
        copyLatex.setText("");
        files.setEnabled(false);
    }

    private Download file(String label, String name, String mediaType, Function<Plan, String> content) {
        return new Download(label, name, mediaType, () -> content.apply(Objects.requireNonNull(plan)));
    }
}
