package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.report.CaptionedTable;
import org.allanplanner.app.report.PlanDetails;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;

/** Sets the tables of the reports for the screen. */
final class PlanTables {
    private PlanTables() {}

    static Div titled(CaptionedTable table) {
        TextTable shown = new TextTable(table.caption(), table.headings());
        shown.setClassName("totalled", table.totalled());
        table.rows().forEach(row -> shown.row(row.stream().map(Symbols::in).toArray()));
        return new Div(new H3(table.caption()), shown);
    }

    /** Fills a box with one table for each group of these rows. */
    static void fill(Div box, List<PlanDetails.Row> rows) {
        Map<String, TextTable> groups = new LinkedHashMap<>();
        for (PlanDetails.Row row : rows) {
            groups.computeIfAbsent(row.group(), group -> new TextTable(group, List.of()))
                    .row(row.label(), Symbols.in(row.value()));
        }
        box.removeAll();
        groups.forEach((group, table) -> {
            table.setClassName("totalled", group.equals(PlanDetails.TIME_STEPS));
            box.add(new Div(new H3(group), table));
        });
    }
}
