package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.UIDetachedException;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.Command;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import com.vaadin.flow.spring.annotation.SpringComponent;
import com.vaadin.flow.spring.annotation.UIScope;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.analyse.Workbench.State;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.instruments.Publishing;
import org.allanplanner.app.web.plan.Handover;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.simulation.Example;
import org.allanplanner.engine.units.Quantity;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Value;

/** Shows a {@link Workbench}. There is one for each browser tab, which outlasts a visit to another screen. */
@Route(value = "analyse", layout = MainLayout.class)
@PageTitle("Analyse · Allan Planner")
@AnonymousAllowed
@SpringComponent
@UIScope
public final class AnalyseView extends Div implements DisposableBean {
    private final UI ui = UI.getCurrent();
    private final Workbench bench;
    private final Publishing publishing;
    private final FileDrop drop;
    private final H1 title = new H1();
    private final Button close = new Button("Close", click -> startOver());
    private final Div messages = Layouts.box("notices");
    private final Div faults = Layouts.box("notices");
    private final ProgressCard progress = new ProgressCard(ui, this::cancel);
    private final ExampleList examples = new ExampleList(this::tryExample);
    private final OptionsPanel options = new OptionsPanel(this::proceed);
    private final ReadingPanel reading = new ReadingPanel(this::refresh, this::read);
    private final CheckCard check = new CheckCard(this::proceed);
    private final ResultPanel result = new ResultPanel(options, reading, new ResultActions());
    private State shown;
    private String earlySidecar = "";

    AnalyseView(
            Uploads uploads,
            AnalysisQueue queue,
            Publishing publishing,
            @Value("${allan.limits.idle-upload:2h}") Duration longestIdle) {
        this.publishing = publishing;
        bench = new Workbench(uploads, queue, () -> later(this::refresh));
        shown = bench.state();
        drop = new FileDrop(bench, this::take);
        addClassNames("analyse", "stack");
        Paragraph formats =
                new Paragraph("Text, CSV, xlsx, FITS, HDF5, NumPy, filterbank, rtl_power or raw numbers (with"
                        + " their .header file), gzipped or not; or a saved analysis. The file is deleted when you close this"
                        + " tab.");
        formats.addClassName("muted");
        Paragraph invitation = new Paragraph("Drop a stability run here");
        invitation.addClassName("lead");
        add(Layouts.box("analyse-head", title, Layouts.box("drop-zone", invitation, drop, formats), close));
        add(progress, messages, faults, examples, check, result);
        title.getElement().setAttribute("tabindex", "-1");
        ui.addHeartbeatListener(beat -> releaseIfIdle(longestIdle));
        progress.ifInterrupted(
                () -> messages.add(
                        Notice.warning(
                                "The work was interrupted, because the server restarted or the page was loaded anew. Nothing of it is kept: drop the file again.")));
        refresh();
    }

    /** Frees the processor and the disk when the tab is closed or the session ends. */
    @Override
    public void destroy() {
        bench.close();
    }

    /** A tab that is left open must not hold the server's disk for ever. */
    private void releaseIfIdle(Duration longest) {
        long idleMs = System.currentTimeMillis() - ui.getSession().getLastRequestTimestamp();
        if (shown.uploaded() && shown.activity() == null && idleMs > longest.toMillis()) {
            bench.release();
            messages.add(Notice.info("The file was deleted from the server, since it lay unused for "
                    + Quantity.TIME.format((double) longest.toSeconds()) + ". To go on with it, drop it again."));
            refresh();
        }
    }

    private void take(FileDrop.Choice choice) {
        messages.removeAll();
        try {
            if (choice.runs() == 0) {
                takeSidecar(choice.sidecar());
                return;
            }
            drop.send(bench.expect(choice.name(), choice.size()));
            bench.useSidecar(choice.sidecar().isEmpty() ? earlySidecar : choice.sidecar());
            startAfresh(Map.of());
            if (choice.runs() > 1) {
                messages.add(Notice.info("One run is analysed at a time. Of these files, the largest was taken."));
            }
        } catch (InvalidInputException refusal) {
            messages.add(Notice.of(refusal));
        }
    }

    private void takeSidecar(String text) {
        if (shown.uploaded() && shown.analysis() == null) {
            bench.useSidecar(text);
            read();
        } else {
            earlySidecar = text;
            messages.add(Notice.info("That is the header of a run. Now drop the run itself."));
        }
    }

    private void tryExample(Example example) {
        Map<String, String> texts = OptionsPanel.textsOf(example.simulation());
        messages.removeAll();
        bench.tryExample(example, texts);
        startAfresh(texts);
    }

    private void startAfresh(Map<String, String> analysisTexts) {
        earlySidecar = "";
        reading.forget();
        options.fill(analysisTexts);
        result.forget();
        refresh();
    }

    private void startOver() {
        drop.abort();
        bench.close();
        messages.removeAll();
        startAfresh(Map.of());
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
        drop.abort();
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
        boolean empty = state.name().isEmpty();
        JsonNode analysis = state.analysis();
        setClassName("empty", empty);
        title.setText(empty ? "Analyse a stability run" : state.name());
        drop.setLabel(empty ? "Choose a file" : "Another file");
        examples.setVisible(empty);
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
            faults.add(Notice.error(problem.message()));
        }
        if (faults.getComponentCount() > 0) {
            faults.getElement().executeJs("this.scrollIntoView({block: 'nearest'})");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Vaadin logs what the command throws.
    private void later(Command command) {
        try {
            ui.access(command);
        } catch (UIDetachedException closed) {
            bench.close();
        }
    }

    /** What the result's buttons and maps do. */
    private final class ResultActions implements ResultPanel.Actions {
        @Override
        public void plan(Normalisation kind) {
            new Handover(shown.name(), analysis(), kind.key(), shown.run()).open(ui);
        }

        @Override
        public void publish() {
            publishing.open(analysis(), shown.name());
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
            JsonNode analysis = analysis();
            if (shown.run() == null) {
                ChannelDialog.ofSaved(analysis, channel, kind).open();
                return;
            }
            bench.analyseChannel(
                    channel,
                    ofChannel -> later(() -> {
                        refresh();
                        if (isAttached()) {
                            ChannelDialog.of(analysis, ofChannel, channel, kind, this::apply)
                                    .open();
                        }
                    }));
            refresh();
        }

        @Override
        public void apply(Remedy remedy) {
            options.apply(remedy);
            analyse();
        }

        private JsonNode analysis() {
            return Objects.requireNonNull(shown.analysis());
        }
    }
}
