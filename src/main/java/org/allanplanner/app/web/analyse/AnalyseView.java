package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.analyse.Workbench.State;
import org.allanplanner.app.web.instruments.Publishing;
import org.allanplanner.app.web.plan.Handover;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.simulation.Example;

/** Shows the {@link Workbench} that its address names, or invites the user to begin one. */
@Route(value = "analyse/:id?", layout = MainLayout.class)
@PageTitle("Analyse · Allan Planner")
@AnonymousAllowed
public final class AnalyseView extends Div implements BeforeEnterObserver {
    private final UI ui = UI.getCurrent();
    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final WorkShelf shelf;
    private final Publishing publishing;
    private final FileDrop drop = new FileDrop(this::take, this::takeSidecar);
    private final H1 title = new H1();
    private final Button close = new Button("Close", click -> startOver());
    private final Div messages = Layouts.box("notices");
    private final Div faults = Layouts.box("notices");
    private final ProgressCard progress = new ProgressCard(ui, this::cancel);
    private final KeptList kept = new KeptList();
    private final ExampleList examples = new ExampleList(this::tryExample);
    private final OptionsPanel options = new OptionsPanel(this::proceed);
    private final ReadingPanel reading = new ReadingPanel(this::refresh, this::read);
    private final CheckCard check = new CheckCard(this::proceed);
    private final ResultPanel result = new ResultPanel(options, reading, new ResultActions());
    private final Paragraph keeping = new Paragraph();
    private Registration watching = () -> {};
    private String browser = "";
    private Workbench bench;
    private State shown;
    private boolean judging;
    private String earlySidecar = "";

    AnalyseView(Uploads uploads, AnalysisQueue queue, WorkShelf shelf, Publishing publishing) {
        this.uploads = uploads;
        this.queue = queue;
        this.shelf = shelf;
        this.publishing = publishing;
        bench = newBench();
        shown = bench.state();
        addClassNames("analyse", "stack");
        Paragraph formats =
                new Paragraph("Text, CSV, xlsx, FITS, HDF5, netCDF, MATLAB, NumPy, filterbank, rtl_power or raw numbers"
                        + " (with their .header file), packed or not; or saved analyses.");
        formats.addClassName("muted");
        Paragraph invitation = new Paragraph("Drop a stability run here, or several to compare");
        invitation.addClassName("lead");
        keeping.add(Symbols.in(Wording.keeping(shelf.keptFor())));
        keeping.addClassNames("muted", "keeping");
        add(Layouts.box("analyse-head", title, Layouts.box("drop-zone", invitation, drop, formats), close));
        add(progress, messages, faults, kept, examples, check, result, keeping);
        title.getElement().setAttribute("tabindex", "-1");
        addDetachListener(detached -> watching.remove());
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        browser = BrowserKey.issue();
        messages.removeAll();
        Optional<String> id = event.getRouteParameters().get("id");
        Optional<String> revision = event.getLocation().getQueryParameters().getSingleParameter("revision");
        // Forwarding keeps the query, so an address with an id must not open the revision again.
        if (id.isEmpty() && revision.isPresent() && openRevision(revision.get(), event)) {
            return;
        }
        Optional<Workbench> found = id.flatMap(each -> shelf.find(browser, each))
                .filter(Workbench.class::isInstance)
                .map(Workbench.class::cast);
        if (id.isPresent() && found.isEmpty()) {
            messages.add(Notice.warning(Wording.gone(shelf.keptFor())));
        }
        watching.remove();
        bench = found.orElseGet(this::newBench);
        watching = bench.watch(ui, this::refresh);
        shown = newBench().state();
        reading.fill(bench.readTexts());
        options.fill(bench.analysisTexts());
        result.forget();
        faults.removeAll();
        refresh();
    }

    /** Shows the analysis behind a revision of a profile, at an address of its own. Tells whether there is one. */
    private boolean openRevision(String reference, BeforeEnterEvent event) {
        try {
            Workbench next = newBench();
            next.showSaved(reference, publishing.analysisBehind(reference));
            shelf.keep(browser, next);
            event.forwardTo(next.address(), QueryParameters.empty());
            return true;
        } catch (InvalidInputException refusal) {
            messages.add(Notice.of(refusal));
            return false;
        }
    }

    private Workbench newBench() {
        return new Workbench(uploads, queue);
    }

    private void take(List<FileDrop.Dropped> files) {
        if (files.size() == 1) {
            takeRun(files);
        } else if (files.stream()
                .allMatch(file -> file.name().toLowerCase(Locale.ROOT).endsWith(".json"))) {
            compare(files);
        } else {
            new SeveralFilesDialog(files, () -> compare(files), () -> takeRun(files)).open();
        }
    }

    private void takeRun(List<FileDrop.Dropped> parts) {
        Workbench next = newBench();
        begin(next, () -> {
            List<String> tickets = next.expect(parts);
            next.useSidecar(
                    parts.get(0).sidecar().isEmpty()
                            ? earlySidecar
                            : parts.get(0).sidecar());
            return tickets;
        });
    }

    private void compare(List<FileDrop.Dropped> runs) {
        Campaign next = new Campaign(uploads, queue);
        begin(next, () -> next.expect(runs));
    }

    private void takeSidecar(String text) {
        messages.removeAll();
        if (shown.uploaded() && shown.analysis() == null) {
            bench.useSidecar(text);
            read();
        } else {
            earlySidecar = text;
            messages.add(Notice.info("That is the header of a run. Now drop the run itself."));
        }
    }

    private void tryExample(Example example) {
        Workbench next = newBench();
        begin(next, () -> {
            next.tryExample(example, OptionsPanel.textsOf(example.simulation()));
            return List.of();
        });
    }

    /** New work gets an address of its own, so Back leads to what was here before. Starting it gives its tickets. */
    private void begin(KeptWork next, Supplier<List<String>> start) {
        messages.removeAll();
        try {
            List<String> tickets = start.get();
            shelf.keep(browser, next);
            drop.send(next, tickets);
            earlySidecar = "";
            ui.navigate(next.address());
        } catch (InvalidInputException refusal) {
            messages.add(Notice.of(refusal));
        }
    }

    private void startOver() {
        drop.abort(bench);
        shelf.discard(bench);
        ui.navigate(AnalyseView.class);
    }

    /** A run is never analysed with corrections to its reading that have not yet been applied. */
    private void proceed() {
        if (shown.analysis() == null && CheckCard.mustRead(shown, reading)) {
            read();
        } else {
            analyse();
        }
    }

    private void read() {
        messages.removeAll();
        bench.read(reading.apply());
        refresh();
    }

    private void analyse() {
        messages.removeAll();
        bench.analyse(options.texts());
        refresh();
    }

    private void cancel() {
        drop.abort(bench);
        bench.cancel();
        refresh();
        messages.removeAll();
        messages.add(Notice.info(
                shown.analysis() == null
                        ? "Cancelled. Nothing is left on the server."
                        : "Cancelled. The result is unchanged."));
    }

    @SuppressWarnings("ReferenceEquality") // A new reading or result is a new object, and comparing content is slow.
    private void refresh() {
        State before = shown;
        State state = bench.state();
        shown = state;
        bench.touch();
        boolean empty = state.name().isEmpty();
        Analysis analysis = state.analysis();
        setClassName("empty", empty);
        title.setText(empty ? "Analyse a stability run" : state.name());
        drop.setLabel(empty ? "Choose a file" : "Another file");
        examples.setVisible(empty);
        kept.setVisible(false);
        if (empty) {
            kept.show(shelf, browser);
        }
        if (state.expired() && !before.expired()) {
            messages.add(Notice.info(Wording.expired(shelf.keptFor())));
        }
        FileStem.label(this, FileStem.of(state.name()));
        offerOptions(state);
        close.setVisible(!empty);
        progress.show(state.activity());
        setClassName("busy", state.activity() != null);
        if (state.inspection() != before.inspection()) {
            reading.show(state.inspection());
        }
        boolean checking = analysis == null && state.uploaded();
        check.show(state, checking, reading, options);
        result.setVisible(analysis != null);

        if (analysis != null && (analysis != before.analysis() || state.run() != before.run())) {
            result.show(state.name(), analysis, state.run() != null, state.uploaded());
        }
        if (newStep(before, state)) {
            title.getElement().executeJs("this.focus({preventScroll: true}); scrollTo(0, 0)");
        }
        if (!state.problems().equals(before.problems()) || state.inspection() != before.inspection()) {
            showProblems(state.problems(), state.uploaded());
        }
    }

    /** Of a result without its run, only the requirement can be changed. */
    private void offerOptions(State state) {
        boolean onlyJudged = state.analysis() != null && state.run() == null;
        if (onlyJudged != judging) {
            judging = onlyJudged;
            options.fill(bench.analysisTexts());
            options.offerOnly(field -> !onlyJudged || field.judges());
        }
    }

    /** Whether the control that had the focus is gone, or the user waits far below for a new verdict. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean newStep(State before, State state) {
        return !state.name().equals(before.name())
                || state.inspection() != before.inspection()
                || state.analysis() != before.analysis();
    }

    private void showProblems(List<Problem> problems, boolean readable) {
        List<Problem> ofReading = options.show(problems);
        if (ofReading.size() < problems.size()) {
            check.openOptions();
            result.openOptions();
        }
        faults.removeAll();
        for (Problem problem : readable ? reading.show(ofReading) : ofReading) {
            faults.add(Notice.error(Vocabulary.RUN_LABELS.translate(problem)));
        }
        if (faults.getComponentCount() > 0) {
            faults.getElement().executeJs("this.scrollIntoView({block: 'nearest'})");
        }
    }

    /** What the result's buttons and maps do. */
    private final class ResultActions implements ResultPanel.Actions {
        @Override
        public void plan(Normalisation kind) {
            bench.handOver(kind.key());
            Handover.open(ui, bench.id());
        }

        @Override
        public void publish() {
            publishing.open(analysis().toJson(), shown.name());
        }

        @Override
        public void analyseAgain() {
            analyse();
        }

        @Override
        public void readAgain() {
            read();
        }

        @Override
        public void showChannel(int channel, Normalisation kind) {
            Analysis analysis = analysis();
            if (shown.run() == null) {
                ChannelDialog.ofSaved(shown.name(), analysis, channel, kind).open();
                return;
            }
            bench.analyseChannel(
                    channel,
                    ofChannel -> KeptWork.tell(ui, () -> {
                        refresh();
                        if (isAttached()) {
                            ChannelDialog.of(
                                            shown.name(),
                                            analysis,
                                            ofChannel,
                                            channel,
                                            kind,
                                            mask -> apply(List.of(mask)))
                                    .open();
                        }
                    }));
            refresh();
        }

        @Override
        public void apply(List<Remedy> remedies) {
            remedies.forEach(options::apply);
            analyse();
        }

        private Analysis analysis() {
            return Objects.requireNonNull(shown.analysis());
        }
    }
}
