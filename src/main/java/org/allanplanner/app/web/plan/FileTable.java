package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.function.Consumer;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;

/** The plans of a parameter file that has several set-ups. */
final class FileTable extends Div {
    private static final int MOST_ROWS = 200;

    FileTable() {
        addClassNames("card", "stack", "file-table");
        setVisible(false);
    }

    /** Plans each set-up, taking what it leaves open from the form. */
    void show(String fileName, ParameterFiles.Content content, SetUp form, Consumer<SetUp> onOpen) {
        int count = content.setUps().size();
        PlanRows rows = new PlanRows("Plans of the file", "Set-up");
        for (int index = 0; index < Math.min(count, MOST_ROWS); index++) {
            String label = content.labels().get(index);
            try {
                SetUp setUp = form.load(content.setUps().get(index));
                Button open = new Button("Open", click -> onOpen.accept(setUp));
                open.setAriaLabel("Open " + label);
                rows.add(label, "", Answer.to(setUp), open);
            } catch (InvalidInputException e) {
                rows.addProblems(label, e.problems());
            }
        }
        removeAll();
        add(
                Layouts.box(
                        "row spread", new H2(count + " set-ups in " + fileName), new Button("Close", click -> close())),
                rows.table());
        if (count > MOST_ROWS) {
            add(Notice.warning(
                    "Only the first " + MOST_ROWS + " are shown. The command line's plan command takes them all."));
        }
        setVisible(true);
    }

    void close() {
        removeAll();
        setVisible(false);
    }
}
