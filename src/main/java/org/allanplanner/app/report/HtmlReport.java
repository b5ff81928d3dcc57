package org.allanplanner.app.report;

import java.util.List;
import java.util.Map;
import org.allanplanner.app.plot.Typography;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.internal.DocumentReader;
import org.apache.commons.text.StringEscapeUtils;

/** Builds the report on runs: one printable page that loads nothing from elsewhere. Every text is escaped here. */
public final class HtmlReport {
    /** Stands near the start of each such page. */
    public static final String MARK = "<meta name=\"generator\" content=\"Allan Planner\">";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            %4$s
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>%1$s</title>
            <style>
            body { font: 11pt/1.45 system-ui, sans-serif; color: #1b2530; background: #fff; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
            main { overflow-wrap: anywhere } sub { line-height: 0 } .unbroken { white-space: nowrap } p, li { margin: .45rem 0 }
            h1 { font-size: 1.5rem; margin-bottom: .2rem }
            h2 { font-size: 1.15rem; margin: 1.8rem 0 .4rem; break-after: avoid }
            h3 + .muted { break-after: avoid }
            h3 { font-size: 1rem; margin: 1.1rem 0 .3rem; break-after: avoid }
            .muted, footer, figcaption > span { color: #566270; font-size: .9em } footer { margin-top: 2rem }
            .verdict { border-left: 4px solid #e69f00; padding: .1rem 0 .1rem .9rem; margin: 1rem 0; break-inside: avoid }
            .verdict.met { border-color: #009e73 } .verdict.missed { border-color: #d55e00 }
            .verdict p:first-child { font-weight: 600; font-size: 1.1em }
            .scroll { overflow-x: auto; margin: .6rem 0 }
            table { border-collapse: collapse; width: 100%%; font-size: .92em; font-variant-numeric: tabular-nums }
            tr { break-inside: avoid }
            th, td { padding: .15rem 0 .15rem .8rem; border-top: 1px solid #dde2e8; text-align: right; vertical-align: top }
            td { white-space: nowrap } th { font-weight: normal; overflow-wrap: normal }
            th:first-child { text-align: left; padding-left: 0; min-width: 8em; overflow-wrap: anywhere }
            thead th { border-top: 0; color: #566270; vertical-align: bottom }
            .facts { break-inside: avoid } .facts th { color: #566270; width: 30%% } .facts td { text-align: left; white-space: normal }
            .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%%), 1fr)); gap: 0 1.5rem }
            figure { margin: .9rem 0 .3rem; break-inside: avoid } figure.wide { grid-column: 1 / -1 }
            figcaption > * { display: block } figure > svg { display: block; width: 100%%; margin-top: .3rem }
            .legend { display: flex; flex-wrap: wrap; gap: 0 .9rem; font-size: .82em } .legend svg { margin-right: .3rem }
            @page { margin: 16mm }
            @media print {
              body { margin: 0; padding: 0; max-width: none; font-size: 9.5pt } .scroll { overflow: visible }
              td { white-space: normal; overflow-wrap: normal }
              figure > svg { max-height: 52mm } figure.wide > svg { max-height: 66mm }
            }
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

    private final String title;
    private final StringBuilder body = new StringBuilder();

    HtmlReport(String title) {
        this.title = title;
    }

    void heading(String text) {
        element("h2", "", text);
    }

    void subheading(String text) {
        element("h3", "", text);
    }

    void paragraph(String text) {
        element("p", "", text);
    }

    void note(String text) {
        element("p", " class=\"muted\"", text);
    }

    /** Paragraphs that stand out, of which the first states the verdict. */
    void verdict(Compliance verdict, List<String> paragraphs) {
        body.append("<div class=\"verdict ")
                .append(DocumentReader.spelling(verdict))
                .append("\">\n");
        paragraphs.forEach(this::paragraph);
        body.append("</div>\n");
    }

    void list(List<String> items) {
        body.append("<ul>\n");
        items.forEach(item -> element("li", "", item));
        body.append("</ul>\n");
    }

    void table(ReportTable table) {
        body.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        table.header().forEach(cell -> element("th", " scope=\"col\"", cell));
        body.append("</tr></thead>\n");
        table.rows().forEach(this::row);
        body.append("</table></div>\n");
    }

    /** A table of labels and their values. */
    void facts(List<Map.Entry<String, String>> facts) {
        body.append("<table class=\"facts\">\n");
        facts.forEach(fact -> row(List.of(fact.getKey(), fact.getValue())));
        body.append("</table>\n");
    }

    /** Figures that {@code SvgFigures} drew, which are markup already. */
    void figures(List<String> figures) {
        body.append("<div class=\"figures\">\n")
                .append(String.join("\n", figures))
                .append("</div>\n");
    }

    String page() {
        String footer =
                "Made with Allan Planner (version " + Version.current() + "). Method: " + Proposal.CITATION + ".";
        return PAGE.formatted(escape(title), body, escape(footer), MARK);
    }

    private void row(List<String> cells) {
        body.append("<tr>");
        element("th", " scope=\"row\"", cells.get(0));
        cells.stream().skip(1).forEach(cell -> element("td", "", cell));
        body.append("</tr>\n");
    }

    private void element(String tag, String attributes, String text) {
        String symbols = Typography.html(PlanWords.printable(text))
                .replaceAll("\\b(?:(t)_(A)|(B)_(Fl))\\b", "<i>$1$3</i><sub>$2$4</sub>");
        body.append('<')
                .append(tag)
                .append(attributes)
                .append('>')
                .append(symbols)
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String escape(String text) {
        return StringEscapeUtils.escapeXml10(PlanWords.printable(text));
    }
}
