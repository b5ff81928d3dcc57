package org.allanplanner.app.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.planning.Plan;
import org.apache.commons.text.StringEscapeUtils;

/** A plan, or a proposal of several, as one printable page that loads nothing from elsewhere. */
public final class PlanHtml {
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>%1$s</title>
            <style>
            body { font: 11pt/1.45 system-ui, sans-serif; color: #1c2430; max-width: 46rem; margin: 2rem auto; padding: 0 1rem }
            h1 { font-size: 1.5rem; overflow-wrap: anywhere }
            h2, h3 { font-size: 1.05rem; margin: 1.5rem 0 .3rem; break-after: avoid }
            .answer { font-size: 1.2rem } .answer b, a { color: #0b62a4 }
            table { border-collapse: collapse; width: 100%%; break-inside: avoid }
            th, td { text-align: left; vertical-align: top; padding: .15rem .5rem .15rem 0; border-top: 1px solid #dde2e8 }
            th { font-weight: normal; color: #505b69; width: 40%% }
            td, a { overflow-wrap: anywhere } sub { line-height: 0 }
            .total th, .total td { font-weight: 600; color: inherit; border-top-color: #505b69 }
            .wide { overflow-x: auto } .wide table { break-inside: auto } .wide th { width: auto } .wide td { white-space: nowrap }
            section { margin-top: 3rem; break-before: page } section h2 { font-size: 1.3rem; overflow-wrap: anywhere }
            footer { margin-top: 1.5rem; font-size: .85rem; color: #505b69 }
            @page { margin: 18mm } @media print { body { margin: 0; max-width: none; font-size: 10pt } }
            </style>
            </head>
            <body>
            <main>
            <h1>%1$s</h1>
            %2$s</main>
            <footer>%3$s</footer>
            </body>
            </html>
            """;

    private PlanHtml() {}

    public static String of(Plan plan, String link) {
        return of(List.of(plan), link);
    }

    /** The whole page: the plan, or the text for several and then each of them. The link may be empty. */
    public static String of(List<Plan> plans, String link) {
        String prose = "<p>" + text(Proposal.prose(plans)) + "</p>\n";
        if (plans.size() == 1) {
            Plan plan = plans.get(0);
            String title =
                    plan.request().name().map(name -> "Observing plan: " + name).orElse("Observing plan");
            String body =
                    figures(plan, "h2") + "<h2>For the proposal</h2>\n" + prose + table(ProposalTable.inputs(plans));
            return PAGE.formatted(escape(PlanWords.printable(title)), body, footer(link));
        }
        StringBuilder body = new StringBuilder(prose);
        Proposal.tables(plans).forEach(table -> body.append(table(table)));
        List<String> names = ProposalTable.names(plans);
        for (int index = 0; index < plans.size(); index++) {
            body.append("<section>\n<h2>" + escape(names.get(index)) + "</h2>\n")
                    .append(figures(plans.get(index), "h3"))
                    .append("</section>\n");
        }
        return PAGE.formatted("Observing proposal", body, footer(link));
    }

    private static String figures(Plan plan, String level) {
        UnaryOperator<String> heading = words -> "<" + level + ">" + text(words) + "</" + level + ">\n";
        StringBuilder body = new StringBuilder("<p class=\"answer\">")
                .append(text(PlanSentence.of(plan)).replaceAll("\\*\\*(.+?)\\*\\*", "<b>$1</b>"))
                .append("</p>\n");
        Stream.of(TimingWords.otherModel(plan), plan.map().map(map -> TimingWords.MAP_NOTE))
                .flatMap(Optional::stream)
                .forEach(line -> body.append("<p>" + text(line) + "</p>\n"));
        if (!plan.warnings().isEmpty()) {
            body.append(heading.apply("Warnings")).append("<ul>\n");
            plan.warnings()
                    .forEach(warning -> body.append("<li>" + text(Vocabulary.LABELS.translate(warning)) + "</li>\n"));
            body.append("</ul>\n");
        }
        body.append(PlanSvg.of(plan)).append('\n');
        Map<String, StringBuilder> groups = new LinkedHashMap<>();
        PlanDetails.of(plan)
                .forEach(row -> groups.computeIfAbsent(row.group(), key -> new StringBuilder())
                        .append(row(List.of(row.label(), row.value()), "")));
        groups.forEach((group, rows) -> body.append(heading.apply(group) + "<table>\n" + rows + "</table>\n"));
        return body.toString();
    }

    private static String table(CaptionedTable table) {
        boolean wide = table.headings().size() > 2;
        StringBuilder html = new StringBuilder("<h2>" + text(table.caption()) + "</h2>\n");
        html.append(wide ? "<div class=\"wide\"><table>\n<tr>" : "<table>\n");
        if (wide) {
            table.headings().forEach(heading -> html.append("<th scope=\"col\">" + text(heading) + "</th>"));
            html.append("</tr>\n");
        }
        for (int index = 0; index < table.rows().size(); index++) {
            boolean total = table.totalled() && index == table.rows().size() - 1;
            html.append(row(table.rows().get(index), total ? " class=\"total\"" : ""));
        }
        return html + (wide ? "</table></div>\n" : "</table>\n");
    }

    private static String footer(String link) {
        String made = escape(
                "Made with Allan Planner (version " + Version.current() + "). Method: " + Proposal.CITATION + ".");
        if (!link.matches("(?is)https?://.*")) {
            return made;
        }
        return made + " <a href=\"" + escape(link) + "\">Repeat the calculation</a>.";
    }

    private static String row(List<String> cells, String attributes) {
        return "<tr" + attributes + "><th scope=\"row\">" + text(cells.get(0)) + "</th>"
                + cells.stream()
                        .skip(1)
                        .map(cell -> "<td>" + text(cell) + "</td>")
                        .collect(Collectors.joining())
                + "</tr>\n";
    }

    private static String text(String plain) {
        return escape(plain).replaceAll("\\b([Tt])_(A|mb|sys)\\b", "<i>$1</i><sub>$2</sub>");
    }

    private static String escape(String plain) {
        return StringEscapeUtils.escapeXml10(plain);
    }
}
