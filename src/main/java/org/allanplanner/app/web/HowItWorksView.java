package org.allanplanner.app.web;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;

/** Explains switching and drift to a newcomer. */
@Route(value = "how-it-works", layout = MainLayout.class)
@PageTitle("How it works · Allan Planner")
@AnonymousAllowed
public final class HowItWorksView extends Div {
    public HowItWorksView() {
        addClassNames("article", "stack");
        add(new H1("How it works"));
        add(text("A receiver's output wanders by far more than a faint line adds to it. So the telescope switches"
                + " between the source (**S**) and a reference (**R**), and you keep the difference. Whatever drifts"
                + " between the two stays in your spectrum, and each switch costs dead time. This app finds the phase"
                + " length at which the two losses together are smallest."));
        add(picture());
        add(new H2("Four numbers decide it"), numbers());
        add(new H2("Stay twice the phase length"));
        add(text("Pairs run R-S, then S-R, which saves every second move. One cycle is R-S-S-R, so the telescope"
                + " **stays two phase lengths at each position**."));
        add(new H2("Where the numbers come from"));
        Paragraph sources = new Paragraph("Pick a profile that an ");
        sources.add(new Anchor("instruments", "instrument team has published"));
        sources.add(", or record the receiver's output on a constant signal and ");
        sources.add(new Anchor("analyse", "analyse that run"));
        sources.add(". The plan is then also replayed on the run, to check the predicted noise against real data."
                + " A run on a load leaves out the atmosphere, which drifts too.");
        sources.add(" The ");
        sources.add(new Anchor("glossary", "glossary"));
        sources.add(" explains the other terms.");
        Anchor plan = new Anchor("./", "Plan an observation");
        plan.addClassName("button");
        add(sources, box("row", plan));
    }

    private static Div picture() {
        Div panels = box(
                "sketches",
                panel(6, "**Too fast.** Drift cancels, but much of the time is dead."),
                panel(3, "**About right.** Neighbouring phases see nearly the same level."),
                panel(1, "**Too slow.** The level moves between R and S, and looks like a signal."));
        Paragraph key = new Paragraph("A sketch of the same drifting output against time, switched at three rates."
                + " Short bars are the mean of each phase; the gaps are dead time.");
        key.addClassName("muted");
        return box("card stack", panels, key);
    }

    private static Div panel(int cycles, String caption) {
        return box("sketch", SwitchingSketch.of(cycles), text(caption));
    }

    private static TextTable numbers() {
        return new TextTable("The four numbers", List.of())
                .row(
                        Symbols.of("Allan time t_{A}′"),
                        "The time at which drift has grown as large as the radiometric noise. Beyond it, integrating"
                                + " longer helps little, or harms.")
                .row(
                        "Drift index α",
                        "How steeply drift grows with time: its power spectrum falls as 1/f to the power α. It is 1 for"
                                + " flicker noise and 2 for a random walk.")
                .row(Symbols.of("Dead time t_{d}"), "The time lost in one move between source and reference.")
                .row(
                        Symbols.of("Bandwidth B_{Fl}"),
                        "The noise bandwidth of one channel. With the system temperature, it turns a time into an rms.");
    }

    private static Paragraph text(String wording) {
        return new Paragraph(Symbols.of(wording));
    }
}
