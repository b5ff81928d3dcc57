package org.allanplanner.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.Outcome;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.Schedule;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Runs of simulated receivers are analysed and planned on, and each schedule's promise is set against the truth. */
record Promises(List<Promise> plans, int runs, int unsteadyRuns) {
    private static final double SWITCH_TIME = 3600;
    private static final double MAP_TIME = 7200;
    private static final int MAP_POINTS = 100;
    private static final double[] SWITCH_DEAD_TIMES = {1, 4, 15};
    private static final double[] MAP_DEAD_TIMES = {4, 15};
    private static final int[] BINS = {1, 6, 24};

    /**
     * One plan.
     *
     * @param error the promised rms over the true one, less 1; infinite if it promised none
     * @param excess the true rms over that of the best timing in the same time, less 1
     * @param held whether the 68 % band held the truth. A plan without a band counts as a miss.
     * @param paperError the error of a plan by Eq. 26 from the same stability
     */
    record Promise(SetUp setUp, double error, double excess, boolean held, double paperError) {}

    record SetUp(boolean map, double dead, int bin) {}

    /** The runs with seeds from the first one on. */
    static Promises of(TrueReceiver receiver, int firstSeed, int runs, boolean maps) {
        Map<SetUp, Double> best = new HashMap<>();
        List<Promise> plans = new ArrayList<>();
        int unsteady = 0;
        for (int seed = firstSeed; seed < firstSeed + runs; seed++) {
            Analysis analysis = Analyser.analyse(
                    receiver.run(seed), AnalysisOptions.defaults().withPictures(false));
            if (analysis.warnings().stream().anyMatch(warning -> warning.code().equals("not_steady"))) {
                unsteady++;
            }
            Stability stability = (receiver.spectroscopic() ? analysis.spectroscopic() : analysis.totalPower())
                    .stability()
                    .withDutyCycle(1);
            for (SetUp setUp : setUps(receiver, maps)) {
                double least = best.computeIfAbsent(setUp, each -> best(receiver, each));
                plans.add(promise(receiver, setUp, request(receiver, stability, setUp), least));
            }
        }
        return new Promises(plans, runs, unsteady);
    }

    static Promises together(List<Promises> all) {
        return new Promises(
                all.stream().flatMap(each -> each.plans.stream()).toList(),
                all.stream().mapToInt(Promises::runs).sum(),
                all.stream().mapToInt(Promises::unsteadyRuns).sum());
    }

    double share(Predicate<Promise> test) {
        return (double) plans.stream().filter(test).count() / plans.size();
    }

    double percentile(double percent, ToDoubleFunction<Promise> value) {
        return new Percentile(percent)
                .withEstimationType(Percentile.EstimationType.R_1)
                .evaluate(plans.stream().mapToDouble(value).toArray());
    }

    /**
     * The truth leaves out that a filter damps the signal, so it holds only well above the filter's time. That rules out
     * short dead times, and the points of a map.
     */
    private static List<SetUp> setUps(TrueReceiver receiver, boolean maps) {
        TrueTerm noise = receiver.terms().get(0);
        double shortest = noise.kind() == TrueTerm.Kind.WHITE ? 0 : 3 * noise.shape();
        List<SetUp> setUps = new ArrayList<>();
        for (int bin : receiver.channels() == 1 ? new int[] {1} : BINS) {
            for (double dead : SWITCH_DEAD_TIMES) {
                setUps.add(new SetUp(false, dead, bin));
            }
            for (double dead : maps && shortest == 0 ? MAP_DEAD_TIMES : new double[0]) {
                setUps.add(new SetUp(true, dead, bin));
            }
        }
        return setUps.stream().filter(setUp -> setUp.dead >= shortest).toList();
    }

    private static PlanRequest request(TrueReceiver receiver, Stability stability, SetUp setUp) {
        PlanRequest request = PlanRequest.of(stability, setUp.dead)
                .withTotalTime(1, setUp.map ? MAP_TIME : SWITCH_TIME)
                .with("dump_time_s", Double.toString(receiver.dumpTime()))
                .withBinning(setUp.bin);
        return setUp.map ? request.withMap(Mode.ON_THE_FLY, MAP_POINTS) : request;
    }

    private static double best(TrueReceiver receiver, SetUp setUp) {
        return setUp.map
                ? receiver.bestMap(setUp.bin, MAP_POINTS, setUp.dead, MAP_TIME)
                : receiver.bestSwitch(setUp.bin, setUp.dead, SWITCH_TIME);
    }

    private static Promise promise(TrueReceiver receiver, SetUp setUp, PlanRequest request, double best) {
        Plan plan = Planner.plan(request);
        double truth = truth(receiver, setUp, plan);
        double error = error(plan, truth);
        double trueNoise = plan.noiseVsIdeal() / (1 + error);
        boolean held = trueNoise
                        >= plan.uncertaintyLow().map(Outcome::noiseVsIdeal).orElse(Double.NaN)
                && trueNoise
                        <= plan.uncertaintyHigh().map(Outcome::noiseVsIdeal).orElse(Double.NaN);
        double time = plan.schedule().orElseThrow().totalTime().orElseThrow();
        return new Promise(
                setUp, error, truth * Math.sqrt(time) / best - 1, held, paperError(receiver, setUp, request));
    }

    private static double paperError(TrueReceiver receiver, SetUp setUp, PlanRequest request) {
        if (request.stability().fluctuationBandwidth().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Plan paper = Planner.plan(request.with("noise_model", "paper"));
        return error(paper, truth(receiver, setUp, paper));
    }

    private static double error(Plan plan, double truth) {
        return plan.schedule().orElseThrow().rms().orElse(Double.POSITIVE_INFINITY) / truth - 1;
    }

    private static double truth(TrueReceiver receiver, SetUp setUp, Plan plan) {
        Schedule schedule = plan.schedule().orElseThrow();
        long cycles = schedule.cycles().orElseThrow();
        return plan.map()
                .map(map -> receiver.mapRms(
                        setUp.bin,
                        schedule.phaseLength(),
                        schedule.referenceTime().orElseThrow(),
                        map.pointsPerReference(),
                        setUp.dead,
                        schedule.cycleTime(),
                        cycles))
                .orElseGet(() -> receiver.switchRms(setUp.bin, schedule.phaseLength(), setUp.dead, cycles));
    }
}
