package org.allanplanner.app.report;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.planning.Plan;
import org.apache.commons.text.StringEscapeUtils;

/** A plan as one printable page that loads nothing from elsewhere. */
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
            h2 { font-size: 1.05rem; margin: 1.5rem 0 .3rem; break-after: avoid }
            .answer { font-size: 1.2rem } .answer b, a { color: #0b62a4 }
            table { border-collapse: collapse; width: 100%%; break-inside: avoid }
            th, td { text-align: left; vertical-align: top; padding: .15rem .5rem .15rem 0; border-top: 1px solid #dde2e8 }
            th { font-weight: normal; color: #505b69; width: 40%% }
            td, a { overflow-wrap: anywhere } sub { line-height: 0 }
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

    /** The whole page. The link may be empty. */
    public static String of(Plan plan, String link) {
        StringBuilder body = new StringBuilder("<p class=\"answer\">")
                .append(text(PlanSentence.of(plan)).replaceAll("\\*\\*(.+?)\\*\\*", "<b>$1</b>"))
                .append("</p>\n");
        if (!plan.warnings().isEmpty()) {
            body.append("<h2>Warnings</h2>\n<ul>\n");
            plan.warnings()
                    .forEach(warning ->
                            body.append("<li>").append(text(warning.message())).append("</li>\n"));
            body.append("</ul>\n");
        }
        body.append(PlanSvg.of(plan)).append('\n');
        Map<String, StringBuilder> tables = new LinkedHashMap<>();
        PlanDetails.of(plan).forEach(row -> addRow(tables, row.group(), row.label(), row.value()));
        PlanInputs.of(plan)
                .forEach(input -> addRow(
                        tables,
                        "Inputs",
                        input.label().substring(0, 1).toUpperCase(Locale.ROOT)
                                + input.label().substring(1),
                        input.value()));
        tables.forEach((heading, rows) -> body.append("<h2>")
                .append(text(heading))
                .append("</h2>\n<table>\n")
                .append(rows)
                .append("</table>\n"));
        body.append("<h2>For the proposal</h2>\n<p>")
                .append(text(Proposal.text(plan, "").strip()))
                .append("</p>\n");
        String title =
                plan.request().name().map(name -> "Observing plan: " + name).orElse("Observing plan");
        return PAGE.formatted(escape(PlanWords.printable(title)), body, footer(link));
    }

    private static String footer(String link) {
        String made = escape(
                "Made with Allan Planner (version " + Version.current() + "). Method: " + Proposal.CITATION + ".");
        if (!link.matches("(?is)https?://.*")) {
            return made;
        }
        return made + "<br><a href=\"" + escape(link) + "\">" + escape(link) + "</a>";
    }

    private static void addRow(Map<String, StringBuilder> tables, String heading, String label, String value) {
        tables.computeIfAbsent(heading, key -> new StringBuilder())
                .append("<tr><th scope=\"row\">" + text(label) + "</th><td>" + text(value) + "</td></tr>\n");
    }

    private static String text(String plain) {
        return escape(plain).replaceAll("\\b([Tt])_(A|mb)\\b", "<i>$1</i><sub>$2</sub>");
    }

    private static String escape(String plain) {
        return StringEscapeUtils.escapeXml10(plain);
    }
}
