package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.app.web.widgets.Layouts;

/** Asks whether several files are one run or many, since nothing in them need tell. */
final class SeveralFilesDialog extends Dialog {
    private static final int MOST_NAMED = 4;

    SeveralFilesDialog(List<FileDrop.Dropped> files, Runnable onMany, Runnable onOne) {
        setHeaderTitle("Are these " + files.size() + " files one run or many?");
        addClassName("channel-dialog");
        setWidth("min(620px, 100vw)");
        Paragraph names = new Paragraph(
                files.stream().limit(MOST_NAMED).map(FileDrop.Dropped::name).collect(Collectors.joining(", "))
                        + (files.size() > MOST_NAMED ? ", …" : ""));
        names.addClassNames("muted", "file-names");
        add(Layouts.box(
                "stack",
                names,
                Layouts.box(
                        "examples",
                        answer("Separate runs", "Compare them side by side, such as one for each LO setting.", onMany),
                        answer("Parts of one run", "Join them by their times, and analyse them as one.", onOne))));
        getFooter().add(new Button("Cancel", click -> close()));
    }

    private NativeButton answer(String title, String description, Runnable action) {
        return ExampleList.card(title, description, () -> {
            close();
            action.run();
        });
    }
}
