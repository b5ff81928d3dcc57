package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import org.allanplanner.app.catalogue.Profile;
import org.allanplanner.app.catalogue.ProfileText;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.TypicalPlans;
import org.allanplanner.app.web.widgets.TextTable;
import org.jspecify.annotations.Nullable;

/** Old against new: the values that change, and what that does to a typical plan. */
final class RevisionComparison extends Div {
    RevisionComparison(@Nullable Revision base, Profile next) {
        addClassNames("stack", "comparison");
        Profile before = base == null ? null : base.profile();
        List<ProfileText.Change> changes = ProfileText.changes(before, next);
        if (changes.isEmpty()) {
            add(new Paragraph("Nothing has changed yet."));
            return;
        }
        add(new H3(base == null ? "A typical plan" : "What it does to a typical plan"));
        TypicalPlans.effects(before, next)
                .forEach(effect -> add(table(effect.plan(), effect.plan(), base, effect.figures())));
        add(new H3(base == null ? "Values" : "Old against new"), table("Changed values", "", base, changes));
    }

    private static TextTable table(
            String name, String corner, @Nullable Revision base, List<ProfileText.Change> changes) {
        TextTable table = new TextTable(
                name, base == null ? List.of(corner, "New") : List.of(corner, "Revision " + base.number(), "New"));
        for (ProfileText.Change change : changes) {
            if (base == null) {
                table.row(change.label(), change.after());
            } else {
                table.row(change.label(), change.before(), change.after());
            }
        }
        return table;
    }
}
