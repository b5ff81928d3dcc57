package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import org.allanplanner.app.web.analyse.Workbench.State;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The step before analysing, in which the user checks how the file was read. */
final class CheckCard extends Div {
    private final Div summary = Layouts.box("lead");
    private final Button next = new Button();
    private final Div readingPlace = new Div();
    private final Details optionsPlace = new Details("Options of the analysis");

    CheckCard(Runnable onNext) {
        addClassNames("card", "stack", "check");
        summary.getElement().setAttribute("role", "status");
        next.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        next.addClickListener(click -> onNext.run());
        add(Layouts.box("check-head", summary, next), readingPlace, optionsPlace);
    }

    static boolean mustRead(State state, ReadingPanel reading) {
        return state.run() == null || reading.edited();
    }

    /** The two panels are shared with the result's tabs, so they are fetched back whenever this step is shown. */
    void show(State state, boolean checking, ReadingPanel reading, OptionsPanel options) {
        Inspection inspection = state.inspection();
        setVisible(checking && (inspection != null || state.activity() == null));
        if (!checking) {
            return;
        }
        if (!holds(readingPlace, reading)) {
            readingPlace.add(reading);
        }
        if (optionsPlace.getContent().noneMatch(options::equals)) {
            optionsPlace.add(options);
        }
        boolean refused = state.run() == null && !state.problems().isEmpty();
        summary.removeAll();
        summary.add(Symbols.of(refused ? "The file could not be read this way." : describe(inspection)));

        boolean asking = inspection != null && !inspection.ready();
        next.setText(!mustRead(state, reading) ? "Analyse" : asking ? "Continue" : "Read again");
        next.setEnabled(state.activity() == null);
    }

    void openOptions() {
        optionsPlace.setOpened(true);
    }

    private static boolean holds(Component parent, Component child) {
        return parent.getChildren().anyMatch(child::equals);
    }

    private static String describe(@Nullable Inspection inspection) {
        RunInfo run = inspection == null ? null : inspection.info();
        if (run == null) {
            return "The file leaves something open that only you can tell.";
        }
        return "**" + Words.count(run.dumps(), "dump") + "** of **" + Words.count(run.channels(), "channel")
                + "**, one every **"
                + Quantity.TIME.format(run.dumpTime()) + "**: " + Quantity.TIME.format(run.slots() * run.dumpTime())
                + " in all, read as " + run.format() + ".";
    }
}
