package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.BusyException;
import org.allanplanner.app.server.Job;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.replay.Replay;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Replays the plan on the run that its stability came from. The work is queued, so that typing never waits for it. */
final class ReplayCard extends Div {
    private record Source(Run run, AnalysisOptions options) {}

    /** The fields and groups of a request that cannot change a replay. */
    private static final List<String> SCALE_ONLY = PlanFields.declared().stream()
            .filter(PlanField::isScaleOnly)
            .map(field -> field.group().isEmpty() ? field.path() : field.group())
            .filter(name -> !name.equals("stability") && !name.equals("map"))
            .distinct()
            .toList();

    private final transient AnalysisQueue queue;
    private final Paragraph status = new Paragraph();
    private final Div verdict = Layouts.box("notices");
    private final Div alert = Layouts.box("notices");
    private final LineChart chart = new LineChart();
    private final Div result = Layouts.box("stack", verdict, chart);
    private transient @Nullable Source source;
    private transient @Nullable Job<Replay> job;

    /** All that the last replay depended on. */
    private String replayed = "";

    ReplayCard(AnalysisQueue queue) {
        this.queue = queue;
        addClassNames("card", "stack", "replay");
        status.addClassName("muted");
        status.getElement().setAttribute("role", "status");
        add(new Div(new H2("Does the plan hold on your run?"), status), result);
        setVisible(false);
        addDetachListener(event -> forget());
    }

    /** To stand beside the answer: it is filled when the run contradicts the plan. */
    Div alert() {
        return alert;
    }

    void use(Run run, AnalysisOptions options) {
        forget();
        source = new Source(run, options);
        setVisible(true);
    }

    void forget() {
        cancel();
        source = null;
        replayed = "";
        verdict.removeAll();
        chart.setVisible(false);
        setVisible(false);
    }

    /** Starts a replay, unless the plan has changed only in what a replay does not see, such as the total time. */
    @SuppressWarnings("FutureReturnValueIgnored") // finish reads the outcome.
    void show(Plan plan) {
        Source from = source;
        String key = plan.request().toJson().remove(SCALE_ONLY).toString();
        if (from == null || key.equals(replayed)) {
            return;
        }
        cancel();
        replayed = key;
        result.addClassName("stale");
        status.setText("Replaying the switching on the run …");
        getElement().setAttribute("aria-busy", "true");
        UI ui = UI.getCurrent();
        try {
            long bytes = (long) Float.BYTES
                    * from.run.info().dumps()
                    * from.run.info().channels();
            Job<Replay> started = queue.submit(bytes, progress -> Replay.of(from.run, from.options, plan, progress));
            job = started;
            Runnable onEnd = ui.accessLater(() -> finish(started, plan), () -> {});
            started.result().whenComplete((replay, failure) -> onEnd.run());
        } catch (BusyException e) {
            fail(plan, Vocabulary.RUN_LABELS.translate(e));
        }
    }

    private void finish(Job<Replay> finished, Plan plan) {
        if (!finished.equals(job)) {
            return;
        }
        job = null;
        try {
            draw(finished.result().join());
        } catch (CompletionException | CancellationException e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                fail(plan, Vocabulary.RUN_LABELS.translate(refusal));
            } else {
                LoggerFactory.getLogger(ReplayCard.class).warn("A replay failed", e);
                fail(plan, "The run could not be read again. Analyse it once more to replay this plan.");
            }
        }
    }

    private void draw(Replay replay) {
        String words = Vocabulary.RUN_LABELS.translate(String.join(" ", replay.verdict()));
        done(
                switch (replay.agreement()) {
                    case AGREES -> Notice.success(words);
                    case NOISIER -> Notice.warning(words);
                    case QUIETER, NOT_MEASURABLE -> Notice.info(words);
                });
        if (replay.agreement() == Replay.Agreement.NOISIER) {
            alert.add(Notice.warning(
                    "Your run is noisier than this plan predicts. See its replay below before you rely on the plan."));
        }
        if (replay.points().isEmpty()) {
            return;
        }
        status.setText("The run is cut into phases as planned, and the noise is measured with no model. Another day may"
                + " differ from the run that the stability was fitted to.");
        double own = replay.planned()
                .map(point -> Math.max(point.pair().measured(), point.pair().predicted()))
                .orElse(1e6);
        double highest = 2.5 * own;
        PlotAxis phases = PlotAxis.log("Phase length", "s");
        replay.points().stream()
                .filter(point -> point.pair().measured() < highest)
                .mapToDouble(Replay.Point::phaseLength)
                .max()
                .ifPresent(longest -> phases.to(1.5 * longest));
        Plot plot = Plot.of(
                "Replay: measured and predicted noise",
                phases,
                PlotAxis.log("rms / ideal rms", "").atMost(highest));
        addNoise(plot, replay, "pairs", point -> Optional.of(point.pair()), 0);
        addNoise(plot, replay, "R-S-S-R cycles", Replay.Point::cycle, 1);
        replay.planned().ifPresent(point -> plot.markX("your plan", point.phaseLength()));
        chart.show(plot);
        chart.setVisible(true);
    }

    private static void addNoise(
            Plot plot, Replay replay, String of, Function<Replay.Point, Optional<Replay.Noise>> noise, int colour) {
        List<Replay.Point> points = replay.points().stream()
                .filter(point -> noise.apply(point).isPresent())
                .toList();
        Function<ToDoubleFunction<Replay.Noise>, double[]> column = value -> points.stream()
                .flatMap(point -> noise.apply(point).stream())
                .mapToDouble(value)
                .toArray();
        double[] phases = points.stream().mapToDouble(Replay.Point::phaseLength).toArray();
        if (phases.length > 0) {
            PlotSeries measured = PlotSeries.points("Measured, " + of, phases, column.apply(Replay.Noise::measured))
                    .withErrors(column.apply(Replay.Noise::error))
                    .colour(colour);
            plot.add(colour == 0 ? measured : measured.thin());
            PlotSeries predicted = PlotSeries.line("Predicted, " + of, phases, column.apply(Replay.Noise::predicted))
                    .colour(colour);
            plot.add(colour == 0 ? predicted : predicted.thin().dashed());
        }
    }

    private void fail(Plan plan, String message) {
        replayed = "";
        Notice notice = Notice.warning(message + "\n");
        notice.add(new Button("Try again", click -> show(plan)));
        done(notice);
    }

    private void done(Notice notice) {
        getElement().setAttribute("aria-busy", "false");
        result.removeClassName("stale");
        status.setText("");
        chart.setVisible(false);
        verdict.removeAll();
        verdict.add(notice);
    }

    private void cancel() {
        alert.removeAll();
        Job<Replay> running = job;
        job = null;
        if (running != null) {
            running.cancel();
        }
    }
}
