package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import com.vaadin.flow.shared.Registration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.analyse.pictures.RangeOffers;
import org.allanplanner.app.web.instruments.Publishing;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadOption;

/** Shows the {@link Campaign} that its address names. */
@Route(value = "compare/:id", layout = MainLayout.class)
@PageTitle("Compare · Allan Planner")
@AnonymousAllowed
public final class CompareView extends Div implements BeforeEnterObserver {
    private final UI ui = UI.getCurrent();
    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final WorkShelf shelf;
    private final Publishing publishing;
    private final FileDrop drop =
            new FileDrop(this::take, header -> tell(Notice.info("That is a header. Drop it together with its run.")));
    private final H1 title = new H1();
    private final Div tools =
            Layouts.box("row", Layouts.box("drop-zone", drop), new Button("Close", click -> startOver()));
    private final Div messages = Layouts.box("notices");
    private final ProgressCard progress = new ProgressCard(ui, this::cancel);
    private final OptionsPanel requirement = new OptionsPanel(this::analyse);
    private final OptionsPanel options = new OptionsPanel(this::analyse);
    private final ReadingPanel reading = new ReadingPanel(() -> {}, this::analyse);
    private final Details allOptions = new Details("Options for all runs");
    private final ComparisonPanel panel;
    private Registration watching = () -> {};
    private String browser = "";
    private Campaign campaign;
    private Campaign.State shown;

    CompareView(Uploads uploads, AnalysisQueue queue, WorkShelf shelf, Publishing publishing) {
        this.uploads = uploads;
        this.queue = queue;
        this.shelf = shelf;
        this.publishing = publishing;
        campaign = new Campaign(uploads, queue);
        shown = campaign.state();
        addClassNames("analyse", "stack");
        drop.setLabel("Add runs");
        requirement.offerOnly(AnalysisField::judges);
        requirement.addClassName("requirement-fields");
        options.offerOnly(field -> !field.judges());
        Button again = new Button("Analyse again", click -> analyse());
        again.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        Paragraph saved = new Paragraph(
                "A saved analysis keeps the options that it was made with. Only the requirement applies to it.");
        saved.addClassName("muted");
        allOptions.add(Layouts.box("stack", saved, options, reading, Layouts.box("row", again)));
        Button check = new Button("Check the requirement", click -> analyse());
        check.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        panel = new ComparisonPanel(
                Layouts.box("stack", requirement, Layouts.box("row", check)),
                allOptions,
                new RangeOffers(this::apply, this::edit),
                new RunActions());
        Paragraph keeping = new Paragraph(Symbols.in(Wording.keeping(shelf.keptFor())));
        keeping.addClassNames("muted", "keeping");
        add(Layouts.box("analyse-head", title, tools), progress, messages, panel, keeping);
        addDetachListener(detached -> watching.remove());
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        browser = BrowserKey.issue();
        Optional<Campaign> found = event.getRouteParameters()
                .get("id")
                .flatMap(id -> shelf.find(browser, id))
                .filter(Campaign.class::isInstance)
                .map(Campaign.class::cast);
        if (found.isEmpty()) {
            event.rerouteTo(AnalyseView.class, event.getRouteParameters());
            return;
        }
        watching.remove();
        campaign = found.get();
        watching = campaign.watch(ui, this::refresh);
        shown = new Campaign(uploads, queue).state();
        messages.removeAll();
        fill(campaign.texts());
        refresh();
    }

    private void fill(Map<String, String> texts) {
        Map<String, String> ofReading = new HashMap<>(texts);
        ofReading.keySet().removeIf(name -> AnalysisField.at(name).isPresent());
        Map<String, String> ofAnalysis = new HashMap<>(texts);
        ofAnalysis.keySet().removeAll(ofReading.keySet());
        ofAnalysis.keySet().removeAll(Campaign.judging(texts).keySet());
        requirement.fill(Campaign.judging(texts));
        options.fill(ofAnalysis);
        reading.fill(ofReading);
    }

    private void take(List<FileDrop.Dropped> files) {
        messages.removeAll();
        try {
            shelf.checkRoom(files.size());
            drop.send(campaign, campaign.expect(files));
        } catch (InvalidInputException refusal) {
            tell(Notice.of(refusal));
        }
        refresh();
    }

    private void apply(Remedy remedy) {
        options.apply(remedy);
        analyse();
    }

    private void edit(AnalysisField field) {
        allOptions.setOpened(true);
        options.focus(field);
    }

    private void analyse() {
        Map<String, String> texts = new HashMap<>(reading.apply());
        texts.putAll(options.texts());
        texts.putAll(requirement.texts());
        messages.removeAll();
        campaign.analyse(texts);
        refresh();
    }

    private void cancel() {
        drop.abort(campaign);
        campaign.cancel();
        fill(campaign.texts());
        refresh();
    }

    private void startOver() {
        drop.abort(campaign);
        shelf.discard(campaign);
        ui.navigate(AnalyseView.class);
    }

    private void tell(Notice notice) {
        messages.removeAll();
        messages.add(notice);
        Layouts.reveal(messages);
    }

    @SuppressWarnings("ReferenceEquality") // New outcomes come in a new list.
    private void refresh() {
        Campaign.State before = shown;
        Campaign.State state = campaign.state();
        shown = state;
        campaign.touch();
        title.setText(state.runs().isEmpty() ? "No run is left to compare" : campaign.title());
        progress.show(state.activity());
        setClassName("busy", state.activity() != null);
        List<CampaignRun> ready = state.runs().stream()
                .filter(run -> state.activity() == null || run.attempted())
                .toList();
        panel.setVisible(!ready.isEmpty());
        if (!ready.isEmpty() && (state.runs() != before.runs() || state.problems() != before.problems())) {
            panel.show(ready, campaign.terms());
        }
        if (state.expired() && !before.expired()) {
            messages.add(Notice.info(Wording.expired(shelf.keptFor())));
        }
        if (state.problems() != before.problems()) {
            List<Problem> others = requirement.show(state.problems());
            List<Problem> unplaced = reading.show(options.show(others));
            allOptions.setOpened(allOptions.isOpened() || unplaced.size() < others.size());
            unplaced.forEach(problem -> tell(Notice.error(Vocabulary.RUN_LABELS.translate(problem))));
        }
    }

    /** What the buttons of the runs do. */
    private final class RunActions implements ComparisonPanel.Actions {
        @Override
        public void open(CampaignRun run) {
            run.whole().ifPresent(analysis -> {
                Workbench bench = new Workbench(uploads, queue);
                bench.showSaved(run.compared().fileName(), analysis);
                campaign.touch();
                try {
                    shelf.keep(browser, bench);
                    ui.navigate(bench.address());
                } catch (InvalidInputException refusal) {
                    tell(Notice.of(refusal));
                }
            });
        }

        @Override
        public void publish(CampaignRun run) {
            run.whole()
                    .ifPresent(analysis ->
                            publishing.open(analysis.toJson(), run.compared().fileName()));
        }

        @Override
        public void remove(CampaignRun run) {
            campaign.remove(run);
            refresh();
        }

        @Override
        public void answer(ReadOption option) {
            allOptions.setOpened(true);
            reading.focus(option);
        }

        @Override
        public void setTerms(Campaign.Terms terms) {
            campaign.setTerms(terms);
        }
    }
}
