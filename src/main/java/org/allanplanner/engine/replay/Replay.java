package org.allanplanner.engine.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * A plan tried on a recorded run. The run is cut into source and reference phases in whole dumps, at every offset, and
 * the scatter of source minus reference is set beside the prediction. The run need not be the one that the plan's
 * stability came from. Immutable; times are in seconds.
 */
public final class Replay {
    /** How the run compares with the prediction at the planned phase: in whole cycles if the plan's model is of whole cycles and the run is long enough, and otherwise in source–reference pairs. */
    public enum Agreement {
        /** Within 15 %, and measured that well. */
        AGREES,
        /** More than 15 % and two standard errors above. */
        NOISIER,
        /** More than 15 % and two standard errors below. */
        QUIETER,
        /** The run cannot tell; the verdict says why. */
        NOT_MEASURABLE
    }

    /**
     * An rms over that of an instrument with no drift and no dead time.
     *
     * @param measured on the run
     * @param error the standard error of the measurement
     * @param predicted by the plan's model, for the same whole dumps
     */
    public record Noise(double measured, double error, double predicted) {}

    /** The noise at one phase length. */
    public static final class Point {
        private final double phaseLength;
        private final Noise pair;
        private final @Nullable Noise cycle;

        Point(double phaseLength, Noise pair, @Nullable Noise cycle) {
            this.phaseLength = phaseLength;
            this.pair = pair;
            this.cycle = cycle;
        }

        /** The phase length, a whole number of dumps. */
        public double phaseLength() {
            return phaseLength;
        }

        /** Single source–reference pairs, which Eq. 26 predicts. */
        public Noise pair() {
            return pair;
        }

        /** Single R-S-S-R cycles, if the run is long enough for them. */
        public Optional<Noise> cycle() {
            return Optional.ofNullable(cycle);
        }

        boolean isJudgedInCycles(NoiseModel model) {
            return model == NoiseModel.WHOLE_CYCLES && cycle != null;
        }

        Noise judged(NoiseModel model) {
            return isJudgedInCycles(model) ? cycle().orElseThrow() : pair;
        }
    }

    private final double deadTime;
    private final List<Point> points;
    private final @Nullable Point planned;
    private final NoiseModel model;
    private final List<String> verdict;

    Replay(double deadTime, List<Point> points, @Nullable Point planned, NoiseModel model, List<String> verdict) {
        this.deadTime = deadTime;
        this.points = points;
        this.planned = planned;
        this.model = model;
        this.verdict = List.copyOf(verdict);
    }

    /**
     * Replays a plan at its binning and dead time, for line or continuum work as its request says. A plan that the run
     * cannot check gives no points, and a verdict that says why.
     *
     * @param options choose the dumps and channels, as for an analysis
     */
    public static Replay of(Run run, AnalysisOptions options, Plan plan, Progress progress) {
        return new Replayer(plan).on(run, options, progress);
    }

    /** The dead time that was replayed: the plan's, in whole dumps. */
    public double deadTime() {
        return deadTime;
    }

    /** The phase lengths that fit into the run, ascending. */
    public List<Point> points() {
        return points;
    }

    /** The point of the planned phase, if it fits into the run. */
    public Optional<Point> planned() {
        return Optional.ofNullable(planned);
    }

    /** Whether the run bears the plan out. */
    public Agreement agreement() {
        return planned == null ? Agreement.NOT_MEASURABLE : ReplayJudgement.of(planned.judged(model));
    }

    /** The same in words, with what the replay leaves out. The wording may change between releases. */
    public List<String> verdict() {
        return verdict;
    }

    /** The replay as the command line and the REST API give it. */
    public ObjectNode toJson() {
        ObjectNode document = Json.object()
                .put("kind", "replay")
                .put("version", Version.current())
                .put("agreement", DocumentReader.spelling(agreement()))
                .put("judged_in", planned != null && planned.isJudgedInCycles(model) ? "cycle" : "pair")
                .put("dead_time_s", deadTime);
        verdict.forEach(document.putArray("verdict")::add);
        document.set("planned", planned == null ? null : toJson(planned));
        ArrayNode all = document.putArray("points");
        points.forEach(point -> all.add(toJson(point)));
        return document;
    }

    private static ObjectNode toJson(Point point) {
        ObjectNode document = Json.object().put("phase_length_s", point.phaseLength);
        document.set("pair", toJson(point.pair));
        return document.set("cycle", point.cycle == null ? null : toJson(point.cycle));
    }

    private static ObjectNode toJson(Noise noise) {
        return Json.object()
                .put("measured", noise.measured())
                .put("error", noise.error())
                .put("predicted", noise.predicted());
    }
}
