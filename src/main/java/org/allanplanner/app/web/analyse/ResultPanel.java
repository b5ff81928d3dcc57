package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.allanplanner.app.plot.AnalysisPlots;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.web.analyse.pictures.ConventionChoice;
import org.allanplanner.app.web.analyse.pictures.Gallery;
import org.allanplanner.app.web.analyse.pictures.RangeOffers;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.SpectrumFit;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.jspecify.annotations.Nullable;

/** The verdict and one plot, with everything else in tabs below. */
final class ResultPanel extends Div {
    private static final String OPTIONS = "Options";

    interface Actions {
        void plan(Normalisation kind);

        void publish();

        void analyseAgain();

        void readAgain();

        void apply(List<Remedy> remedies);

        void showChannel(int channel, Normalisation kind);
    }

    private final OptionsPanel options;
    private final ReadingPanel reading;
    private final Actions actions;
    private final LineChart spectrum = new LineChart();
    private final RadioButtonGroup<Normalisation> kinds = new RadioButtonGroup<>();
    private final ConventionChoice convention = new ConventionChoice(this::showKind);
    private final Checkbox singleLaw = new Checkbox("Also draw the paper's single law");
    private final Button plan = new Button("Plan with these");
    private final Button publish = new Button("Publish as a new revision");
    private final Button require = new Button("Set a requirement", click -> edit(AnalysisField.REQUIRE));
    private final VerdictCard verdict = new VerdictCard(kinds, Layouts.box("row", plan, publish, require));
    private final Tabs tabs = new Tabs();
    private final Div page = Layouts.box("tab-page");
    private Map<String, Supplier<Component>> pages = Map.of();
    private String name = "";
    private @Nullable Analysis analysis;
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
        singleLaw.addValueChangeListener(change -> showKind());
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
                Layouts.box(
                        "result-top", verdict, Layouts.box("card main-plot", new Div(spectrum, singleLaw, convention))),
                Layouts.box("card", tabs, page));
    }

    /** Lets go of the last result, and of what the user chose to see of it. */
    void forget() {
        analysis = null;
        pages = Map.of();
        chosen = null;
        chosenPage = "";
        page.removeAll();
    }

    void show(String runName, Analysis result, boolean withRun, boolean withUpload) {
        name = runName;
        analysis = result;
        hasRun = withRun;
        uploaded = withUpload;
        List<Normalisation> available = Normalisation.in(result);
        verdict.show(result, hasRun ? actions::apply : null);
        List<Normalisation> fitted = available.stream()
                .filter(kind -> kind.of(result).hasStability())
                .toList();
        kinds.setItems(available);
        kinds.setValue(Optional.ofNullable(chosen)
                .or(() -> result.requirement().map(Normalisation::of))
                .filter(available::contains)
                .orElse((fitted.isEmpty() ? available : fitted).get(0)));
        kinds.setVisible(available.size() > 1);
        convention.suggest(AnalysisPlots.usualConvention(result));
        publish.setEnabled(!fitted.isEmpty());
        require.setVisible(result.requirement().isEmpty());
        showKind();
    }

    void openOptions() {
        if (pages.containsKey(OPTIONS) && !chosenPage.equals(OPTIONS)) {
            showPage(OPTIONS);
        }
    }

    private void edit(AnalysisField field) {
        openOptions();
        options.focus(field);
    }

    private void showKind() {
        Analysis shown = analysis;
        if (shown == null) {
            return;
        }
        Normalisation kind = kinds.getValue();
        AnalysisPlots plots = new AnalysisPlots(shown, kind, convention.value());
        RangeOffers offers =
                hasRun ? new RangeOffers(range -> actions.apply(List.of(range)), this::edit) : RangeOffers.NONE;
        verdict.lead(kind);
        offers.show(spectrum, plots.spectrum(singleLaw.getValue()));
        singleLaw.setVisible(kind.of(shown).fit().flatMap(SpectrumFit::mixture).isPresent());
        plan.setEnabled(kind.of(shown).hasStability());
        pages = new Gallery(plots, offers, actions::showChannel).pages();
        pages.put(OPTIONS, this::optionsPage);
        if (uploaded) {
            pages.put("File", () -> Layouts.box("stack", reading, action("Read again", actions::readAgain)));
        }
        pages.put("Save", () -> new SavePanel(name, shown));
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
        Notice why = Notice.info(
                "Other options need the run itself. Drop it on this screen. The options of this analysis are listed under Save.");
        return Layouts.box("stack", options, action("Check the requirement", actions::analyseAgain), why);
    }

    private static Component action(String label, Runnable action) {
        Button button = new Button(label, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return Layouts.box("row", button);
    }
}
