package org.allanplanner.app.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.request.PlanLink;

/**
 * The technical justification of a proposal, for one plan or several: a paragraph, its tables, and the link in a
 * footnote. A link may always be empty.
 */
public final class Proposal {
    static final String CITATION = "Ossenkopf 2008, A&A 479, 915";

    private Proposal() {}

    /** The sentences alone. */
    public static String prose(List<Plan> plans) {
        return ProposalProse.of(plans);
    }

    /** The tables that the sentences refer to. */
    public static List<CaptionedTable> tables(List<Plan> plans) {
        Stream<CaptionedTable> sources = plans.size() > 1 ? Stream.of(ProposalTable.sources(plans)) : Stream.empty();
        return Stream.concat(sources, Stream.of(ProposalTable.steps(plans), ProposalTable.inputs(plans)))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    public static String text(Plan plan, String link) {
        return text(List.of(plan), link);
    }

    public static String text(List<Plan> plans, String link) {
        StringJoiner text = new StringJoiner("\n").add(prose(plans) + (link.isEmpty() ? "" : " [1]") + "\n");
        tables(plans).forEach(table -> text.add(table.text()));
        if (!link.isEmpty()) {
            text.add("[1] The calculation can be repeated at " + link + "\n");
        }
        return text.toString();
    }

    public static String latex(Plan plan, String link) {
        return latex(List.of(plan), link);
    }

    /** In ASCII. Only the link needs a package, and without it the rest still compiles. */
    public static String latex(List<Plan> plans, String link) {
        String paragraph = Latex.escape(prose(plans));
        StringJoiner latex = new StringJoiner("\n");
        latex.add(
                link.isEmpty()
                        ? paragraph + "\n"
                        : "% The link needs \\usepackage{hyperref}.\n"
                                + "\\providecommand{\\href}[2]{#2 (load hyperref for the link)}\n" + paragraph
                                + "\\footnote{" + Latex.link(link, "The calculation can be repeated online") + ".}\n");
        tables(plans).forEach(table -> latex.add(Latex.table(table)));
        return latex.toString();
    }

    /** The answer of the proposal route: the total time, the plans, and the text in both forms. */
    public static ObjectNode json(List<Plan> plans, String link) {
        return ObservingProposal.of(plans)
                .toJson()
                .put("paragraph", text(plans, link))
                .put("latex", latex(plans, link));
    }

    /** The link to a server that shows the first plan and pins the others, or nothing if there are too many to pin. */
    public static String link(String server, List<Plan> plans) {
        if (plans.size() > PlanLink.MOST_PINS + 1) {
            return "";
        }
        List<Map<String, String>> setUps = plans.stream()
                .map(plan -> PlanLink.of(plan.request()).current())
                .toList();
        return server
                + (server.endsWith("/") ? "?" : "/?")
                + new PlanLink(setUps.get(0), setUps.subList(1, setUps.size())).query();
    }
}
