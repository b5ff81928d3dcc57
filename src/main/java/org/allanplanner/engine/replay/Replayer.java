package org.allanplanner.engine.replay;

import static org.allanplanner.engine.replay.ReplayJudgement.time;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedRun;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.replay.Replay.Point;
import org.allanplanner.engine.run.Run;

/** Finds the part of a plan that a run can check, tries it, and says what was left out. */
final class Replayer {
    private static final double PREPARING_SHARE = 0.1;

    /** Rounding to whole dumps is mentioned if it changes a time by more than this. */
    private static final double NOTABLE_ROUNDING = 0.1;

    /** A phase of fewer time constants of a filter looks more than a twentieth quieter than it is. */
    private static final double FILTER_TIMES = 10;

    private final Plan plan;
    private final PlanRequest request;
    private final JsonNode fields;

    Replayer(Plan plan) {
        this.plan = plan;
        request = plan.request();
        fields = request.toJson();
    }

    Replay on(Run run, AnalysisOptions options, Progress progress) {
        ExpectedNoise expected = ExpectedNoise.of(plan);
        if (expected == null) {
            return unchecked("Without a fluctuation bandwidth the plan predicts no noise level. Give one.");
        }
        NormalisedRun normalised;
        try {
            normalised = normalise(run, options, progress.part(0, PREPARING_SHARE));
        } catch (InvalidInputException e) {
            if (plan.binning() == 1 || !e.problems().get(0).field().equals("bin")) {
                throw e;
            }
            return unchecked("The plan averages " + plan.binning() + " channels, which is more than the run has.");
        }
        if (normalised.whiteKept() == 0) {
            return unchecked("Line work needs two or more channels after averaging, which the run does not have.");
        }
        double phase = (plan.map().isPresent() ? plainSwitching() : plan).phaseLength();
        ReplayTrial trial = new ReplayTrial(normalised, expected, request.deadTime());
        List<Point> points = trial.points(phase, progress.part(PREPARING_SHARE, 1));
        Point planned = points.stream()
                .filter(point -> point.phaseLength() == trial.rounded(phase))
                .findFirst()
                .orElse(null);
        List<String> verdict = new ArrayList<>(
                planned == null
                        ? List.of(ReplayJudgement.onTooShort(
                                Math.max(phase, trial.dumpTime()), request.deadTime(), points))
                        : ReplayJudgement.onPlanned(planned, allowed(points, expected), plan));
        if (!points.isEmpty()) {
            addRounding(verdict, trial, phase);
            addLeftOut(verdict);
            if (expected.filterTime() > 0) {
                verdict.add("The detector's filter of " + time(expected.filterTime())
                        + " damps the replayed noise of short phases. It would damp the signal alike, so the prediction"
                        + " gives no credit for that.");
            }
        }
        return new Replay(trial.deadTime(), points, planned, plan.noiseModel(), verdict);
    }

    private NormalisedRun normalise(Run run, AnalysisOptions options, Progress progress) {
        boolean lines = request.use().orElse(Use.SPECTROSCOPIC) == Use.SPECTROSCOPIC;
        NormalisedRun normalised = NormalisedRun.of(run, options, plan.binning(), lines, progress);
        return normalised.whiteKept() == 0 && request.use().isEmpty()
                ? NormalisedRun.of(run, options, plan.binning(), false, progress)
                : normalised;
    }

    private Plan plainSwitching() {
        return Planner.plan(PlanRequest.of(request.stability(), request.deadTime())
                .withBinning(plan.binning())
                .with("noise_model", DocumentReader.spelling(plan.noiseModel())));
    }

    private List<Point> allowed(List<Point> points, ExpectedNoise expected) {
        double shortest = Math.max(fields.path("min_phase_s").asDouble(0), FILTER_TIMES * expected.filterTime());
        double longest = fields.path("max_phase_s").asDouble(Double.POSITIVE_INFINITY);
        return points.stream()
                .filter(point -> point.phaseLength() >= shortest && point.phaseLength() <= longest)
                .toList();
    }

    private void addRounding(List<String> verdict, ReplayTrial trial, double phase) {
        String dumps = "The run has dumps of " + time(trial.dumpTime());
        if (phase < trial.dumpTime() * (1 - NOTABLE_ROUNDING)) {
            verdict.add(dumps + ", so it cannot switch as fast as planned. Shorter dumps would check the plan itself.");
        } else if (Math.abs(trial.deadTime() - request.deadTime()) > NOTABLE_ROUNDING * request.deadTime()) {
            verdict.add(dumps + ", so the replay and its prediction take a dead time of " + time(trial.deadTime())
                    + " for " + time(request.deadTime()) + ".");
        }
    }

    private void addLeftOut(List<String> verdict) {
        if (plan.map().isPresent()) {
            verdict.add("This replays plain switching with the map's dead time. It checks the stability on which the"
                    + " map rests, not the scan itself.");
        }
        if (plan.outerLoop().isPresent()) {
            verdict.add("This replays the inner loop only.");
        }
        if (fields.path("polarisations").asInt(1) > 1) {
            verdict.add("This replays one polarisation.");
        }
    }

    private Replay unchecked(String reason) {
        return new Replay(
                request.deadTime(),
                List.of(),
                null,
                plan.noiseModel(),
                List.of("The plan cannot be replayed. " + reason));
    }
}
