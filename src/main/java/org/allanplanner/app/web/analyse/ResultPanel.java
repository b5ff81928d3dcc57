package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.allanplanner.app.web.analyse.pictures.Gallery;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.analyse.pictures.SpectrumPlots;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** The verdict and one plot, with everything else in tabs below. */
final class ResultPanel extends Div {
    private static final String OPTIONS = "Options";

    interface Actions {
        void plan(Normalisation kind);

        void publish();

        void analyseAgain();

        void readAgain();

        void apply(Remedy remedy);

        void showChannel(int channel, Normalisation kind);
    }

    private final OptionsPanel options;
    private final ReadingPanel reading;
    private final Actions actions;
    private final LineChart spectrum = new LineChart();
    private final RadioButtonGroup<Normalisation> kinds = new RadioButtonGroup<>();
    private final Button plan = new Button("Plan with these");
    private final Button publish = new Button("Publish as a new revision");
    private final VerdictCard verdict = new VerdictCard(kinds, Layouts.box("row", plan, publish));
    private final Tabs tabs = new Tabs();
    private final Div page = Layouts.box("tab-page");
    private Map<String, Supplier<Component>> pages = Map.of();
    private String name = "";
    private JsonNode analysis = Json.object();
    private boolean hasRun;
    private boolean uploaded;
    private @Nullable Normalisation chosen;
    private String chosenPage = "";

    ResultPanel(OptionsPanel options, ReadingPanel reading, Actions actions) {
        this.options = options;
        this.reading = reading;
        this.actions = actions;
        addClassNames("stack", "result");
        kinds.setAriaLabel("Stability to show and to plan with");
        kinds.setItemLabelGenerator(kind -> kind.label() + ", for " + kind.purpose());
        kinds.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                chosen = change.getValue();
                showKind();
            }
        });
        plan.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        plan.addClickListener(click -> actions.plan(kinds.getValue()));
        publish.addClickListener(click -> actions.publish());
        tabs.addSelectedChangeListener(change -> {
            if (change.isFromClient()) {
                showPage(change.getSelectedTab().getLabel());
            }
        });
        page.getElement().setAttribute("role", "tabpanel");
        add(
                Layouts.box("result-top", verdict, Layouts.box("card main-plot", spectrum)),
                Layouts.box("card", tabs, page));
    }

    /** Lets go of the last result, and of what the user chose to see of it. */
    void forget() {
        analysis = Json.object();
        pages = Map.of();
        chosen = null;
        chosenPage = "";
        page.removeAll();
    }

    void show(String runName, JsonNode result, boolean withRun, boolean withUpload) {
        name = runName;
        analysis = result;
        hasRun = withRun;
        uploaded = withUpload;
        List<Normalisation> available = Normalisation.in(analysis);
        verdict.show(analysis, hasRun ? actions::apply : null);
        List<Normalisation> fitted = available.stream().filter(this::fitted).toList();
        kinds.setItems(available);
        kinds.setValue(
                chosen != null && available.contains(chosen) ? chosen : (fitted.isEmpty() ? available : fitted).get(0));
        kinds.setVisible(available.size() > 1);
        publish.setEnabled(!fitted.isEmpty());
        showKind();
    }

    void openOptions() {
        if (pages.containsKey(OPTIONS) && !chosenPage.equals(OPTIONS)) {
            showPage(OPTIONS);
        }
    }

    private boolean fitted(Normalisation kind) {
        return kind.of(analysis).hasNonNull("stability");
    }

    private void showKind() {
        Normalisation kind = kinds.getValue();
        verdict.lead(kind);
        spectrum.show(SpectrumPlots.fitted(analysis, kind));
        plan.setEnabled(fitted(kind));
        pages = new Gallery(analysis, kind, actions::showChannel).pages();
        pages.put(OPTIONS, this::optionsPage);
        if (uploaded) {
            pages.put("File", () -> Layouts.box("stack", reading, action("Read again", actions::readAgain)));
        }
        pages.put("Save", () -> new SavePanel(name, analysis));
        tabs.removeAll();
        pages.keySet().forEach(title -> tabs.add(new Tab(title)));
        showPage(
                pages.containsKey(chosenPage)
                        ? chosenPage
                        : pages.keySet().iterator().next());
    }

    private void showPage(String title) {
        chosenPage = title;
        tabs.setSelectedIndex(List.copyOf(pages.keySet()).indexOf(title));
        page.getElement().setAttribute("aria-label", title);
        page.removeAll();
        page.add(pages.getOrDefault(title, Div::new).get());
    }

    private Component optionsPage() {
        if (hasRun) {
            return Layouts.box("stack", options, action("Analyse again", actions::analyseAgain));
        }
        return Notice.info("Other options need the run itself. Drop it on this screen. The options of this analysis"
                + " are listed under Save.");
    }

    private static Component action(String label, Runnable action) {
        Button button = new Button(label, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return Layouts.box("row", button);
    }
}
