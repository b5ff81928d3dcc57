package org.allanplanner.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Locale;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mode's schedule, observed on simulated receivers, and integrated over the power spectrum of their drift. */
class SimulatedObservationTest {
    private static final double BANDWIDTH = 2.1e6;
    private static final double ALLAN_TIME = 30;
    private static final double DIFFERENTIAL_TIME = 90;
    /** The rms of so many observations scatters by 0.8 %. */
    private static final int OBSERVATIONS = 8192;

    private static final int AT_ONCE = 512;
    private static final String OUTER = " dead_time_s=1 slew_time_s=12 total_time_s=500"
            + " differential_stability.allan_time_s=90 differential_stability.alpha=2";

    @ParameterizedTest
    @CsvSource({
        "0.7, mode=position_switch dead_time_s=8",
        "2, mode=position_switch dead_time_s=8",
        "2.5, mode=position_switch dead_time_s=30",
        "1, mode=beam_switch dead_time_s=1",
        "2, mode=frequency_switch dead_time_s=2",
        "2, mode=frequency_switch" + OUTER,
        "2, mode=dual_beam_switch" + OUTER,
        "0.7, mode=dual_beam_switch" + OUTER,
        "0.7, mode=on_the_fly map.points=40 map.points_per_reference=10",
        "2.5, mode=on_the_fly map.points=40 map.points_per_reference=20",
        "2, mode=on_the_fly map.points=16 map.points_per_reference=16",
        "2.5, mode=on_the_fly map.points=48 map.points_per_row=8 map.points_per_reference=24 map.turn_time_s=5",
        "1.5, mode=on_the_fly map.points=60 map.points_per_row=6 map.turn_time_s=3",
        "1.4, mode=raster map.points=14 map.points_per_reference=4 map.move_time_s=2",
        "2, mode=raster map.points=12 map.move_time_s=3"
    })
    void theScheduledRmsIsWhatObservationsGive(double alpha, String mode) {
        Plan plan = Requests.plan(
                "allan_time_s=30 dump_time_s=1 dead_time_s=6 total_time_s=500 alpha=" + alpha + " " + mode);
        Schedule schedule = plan.schedule().orElseThrow();
        Observation observation =
                Observation.of(plan, plan.map().map(map -> map.worstPoint() - 1).orElse(0));
        double observed = 150 * observe(plan, observation, alpha);
        double integrated = 150 * integrate(plan, observation, alpha);

        System.out.printf(
                Locale.ROOT,
                "alpha %s, %s: planned/simulated %.3f, exact/simulated %.3f, exact/integrated %.4f%n",
                alpha,
                mode.replace(OUTER, " with an outer loop"),
                schedule.rms().orElseThrow() / observed,
                schedule.exactRms().orElseThrow() / observed,
                schedule.exactRms().orElseThrow() / integrated);

        assertThat(observation.line).isCloseTo(1, within(1e-12));
        assertThat(schedule.exactRms().orElseThrow()).isCloseTo(observed, withinPercentage(3));
        assertThat(schedule.exactRms().orElseThrow()).isCloseTo(integrated, withinPercentage(1));
        if (alpha == 2 || plan.map().isPresent()) {
            assertThat(schedule.rms().orElseThrow()).isCloseTo(observed, withinPercentage(3));
        }
    }

    private static double observe(Plan plan, Observation observation, double alpha) {
        double[] results = reduce(plan, observation, alpha, 0);
        if (plan.request().mode() == Mode.FREQUENCY_SWITCH) {
            // Folding: one throw away the line is negative, in a channel with its own noise and drift.
            double[] thrown = reduce(plan, observation, alpha, 1000);
            Arrays.setAll(results, i -> (results[i] - thrown[i]) / 2);
        }
        return Math.sqrt(
                Arrays.stream(results).map(result -> result * result).average().orElseThrow());
    }

    private static double[] reduce(Plan plan, Observation observation, double alpha, int seed) {
        double[] results = new double[OBSERVATIONS];
        addRuns(results, observation.weights, BANDWIDTH, SimulatedDrift.of(ALLAN_TIME, alpha), seed);
        if (plan.outerLoop().isPresent()) {
            // By Eq. 21 this is the differential drift with a negligible white noise of its own.
            SimulatedDrift drift = SimulatedDrift.of(DIFFERENTIAL_TIME / 100, 2);
            addRuns(results, observation.differentialWeights, BANDWIDTH * 1e4, drift, seed + 500);
        }
        return results;
    }

    /** Each channel of a simulated run is one observation. */
    private static void addRuns(double[] results, double[] weights, double bandwidth, SimulatedDrift drift, int seed) {
        double[] values = new double[weights.length * AT_ONCE];
        for (int first = 0; first < results.length; first += AT_ONCE) {
            Simulation simulation =
                    Simulation.of(weights.length, AT_ONCE, 1, bandwidth).withChannelDrift(drift);
            try (Run run = simulation.withSeed(seed + first / AT_ONCE).run()) {
                run.read(new Block(0, weights.length, 0, AT_ONCE), values);
            }
            double level = Arrays.stream(values).average().orElseThrow();
            for (int i = 0; i < values.length; i++) {
                results[first + i % AT_ONCE] += weights[i / AT_ONCE] * (values[i] / level - 1);
            }
        }
    }

    private static double integrate(Plan plan, Observation observation, double alpha) {
        double variance = Arrays.stream(observation.weights)
                                .map(weight -> weight * weight)
                                .sum()
                        / BANDWIDTH
                + drift(observation.weights, ALLAN_TIME, alpha)
                + (plan.outerLoop().isPresent() ? drift(observation.differentialWeights, DIFFERENTIAL_TIME, 2) : 0);
        return Math.sqrt(plan.request().mode() == Mode.FREQUENCY_SWITCH ? variance / 2 : variance);
    }

    /** Scaled by the definition of t_A′: at that lag the Allan variance of the drift is 2/(B·t_A′). */
    private static double drift(double[] weights, double allanTime, double alpha) {
        double[] allanFilter = new double[2 * (int) allanTime];
        Arrays.setAll(allanFilter, dump -> (dump < allanTime ? 1 : -1) / allanTime);
        return 2 / (BANDWIDTH * allanTime) * power(weights, alpha) / power(allanFilter, alpha);
    }

    /** The integral of f^−α times the filter's response, in steps of √f, which resolve its pole. */
    private static double power(double[] weights, double alpha) {
        double sum = 0;
        int steps = 6000;
        for (double root = 2.0 / steps; root < 4; root += 4.0 / steps) {
            double angle = root * root;
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            double real = 0;
            double imaginary = 0;
            for (double weight : weights) {
                double turned = real * cosine - imaginary * sine + weight;
                imaginary = real * sine + imaginary * cosine;
                real = turned;
            }
            double dump = Math.sin(angle / 2) / (angle / 2);
            sum += (real * real + imaginary * imaginary) * dump * dump * Math.pow(angle, -alpha) * root;
        }
        return sum;
    }
}
