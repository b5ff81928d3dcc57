package org.allanplanner.validation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Many simulated runs of one receiver, each put through the whole analysis, and how the total-power fits came out. */
record Trials(Case truth, List<Trial> trials) {
    static final int DUMPS = 4096;
    static final double BANDWIDTH_HZ = 1e8;

    /** The warnings that explain a limit. Every other one is a false alarm, since the runs are clean. */
    private static final Set<String> LIMITS = Set.of("lower_limit", "upper_limit", "allan_time_extrapolated");

    /** A receiver with dumps of 1 s. An α of 0 stands for radiometric noise alone. */
    record Case(int channels, boolean shared, double alpha, int allanTime) {
        Simulation simulation(int run) {
            long name = ((channels * 2L + (shared ? 1 : 0)) * 100 + Math.round(10 * alpha)) * 1000 + allanTime;
            Simulation noise = Simulation.of(DUMPS, channels, 1, BANDWIDTH_HZ).withSeed(name * 1_000_000 + run);
            if (alpha == 0) {
                return noise;
            }
            SimulatedDrift drift = SimulatedDrift.of(allanTime, alpha);
            return shared ? noise.withCommonDrift(drift) : noise.withChannelDrift(drift);
        }
    }

    record Trial(Stability stability, List<String> alarms) {}

    static Trials of(Case truth, int runs) {
        AnalysisOptions options = AnalysisOptions.defaults().withPictures(false).withBinningStudy(false);
        return new Trials(
                truth,
                IntStream.range(0, runs)
                        .mapToObj(run ->
                                trial(Analyser.analyse(truth.simulation(run).run(), options)))
                        .toList());
    }

    private static Trial trial(Analysis analysis) {
        List<String> alarms = analysis.warnings().stream()
                .map(Warning::code)
                .filter(code -> !LIMITS.contains(code))
                .distinct()
                .toList();
        return new Trial(analysis.totalPower().stability(), alarms);
    }

    /** The median t_A′ over the truth, minus 1. A run that gave a limit counts with that limit. */
    double allanTimeBias() {
        return median(Stability::allanTime) / truth.allanTime - 1;
    }

    double alphaBias() {
        return median(Stability::alpha) - truth.alpha;
    }

    double bandwidthBias() {
        return median(fit -> fit.fluctuationBandwidth().orElse(Double.MAX_VALUE)) / BANDWIDTH_HZ - 1;
    }

    double allanTimeCoverage() {
        return coverage(Stability::allanTimeInterval, truth.allanTime);
    }

    double alphaCoverage() {
        return coverage(Stability::alphaInterval, truth.alpha);
    }

    double bandwidthCoverage() {
        return coverage(Stability::fluctuationBandwidthInterval, BANDWIDTH_HZ);
    }

    double lowerLimits() {
        return share(trial -> trial.stability.allanTimeIs() == Stability.AllanTimeIs.LOWER_LIMIT);
    }

    double falseAlarms() {
        return share(trial -> !trial.alarms.isEmpty());
    }

    /** A run that gave no interval counts as a miss. */
    private double coverage(Function<Stability, Optional<Interval>> interval, double value) {
        return share(trial -> interval.apply(trial.stability)
                .filter(range -> range.contains(value))
                .isPresent());
    }

    private double share(Predicate<Trial> test) {
        return (double) trials.stream().filter(test).count() / trials.size();
    }

    private double median(ToDoubleFunction<Stability> value) {
        return new Median()
                .evaluate(
                        trials.stream().map(Trial::stability).mapToDouble(value).toArray());
    }
}
