package org.allanplanner.engine.simulation.internal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiFunction;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.simulation.Example;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Reads a simulation from a document of typed values, and names every fault in it. */
public final class SimulationJson {
    private static final int DUMPS = 4096;
    private static final int MOST_DUMPS = 100_000_000;
    private static final int MOST_CHANNELS = 10_000_000;
    private static final double DUMP_TIME_S = 1;
    private static final double BANDWIDTH_HZ = 1e6;
    private static final double ALPHA = 2;
    private static final double FLOOR_ALPHA = 1;
    private static final List<String> SHAPE = List.of("dumps", "channels", "dump_time_s", "fluctuation_bandwidth_hz");

    private final DocumentReader fields;
    private Simulation simulation;

    private SimulationJson(DocumentReader fields) {
        this.fields = fields;
        simulation = start(fields);
    }

    public static Simulation read(JsonNode document) {
        SimulationJson reader = new SimulationJson(DocumentReader.of(document));
        reader.readDrifts();
        reader.readDisturbances();
        reader.readReceiver();
        reader.fields.attempt(reader.simulation::info);
        reader.fields.finish();
        return reader.simulation;
    }

    private static Simulation start(DocumentReader fields) {
        Example example = fields.choice("example", Example.class);
        if (example != null) {
            SHAPE.stream()
                    .filter(fields::has)
                    .forEach(name -> fields.refuse(name, "the example sets it. Leave one out"));
            return example.simulation();
        }
        return Simulation.of(
                requireNonNullElse(fields.integer("dumps", 4, MOST_DUMPS), DUMPS),
                requireNonNullElse(fields.integer("channels", 1, MOST_CHANNELS), 1),
                requireNonNullElse(fields.quantity("dump_time_s", Quantity.TIME), DUMP_TIME_S),
                requireNonNullElse(fields.quantity("fluctuation_bandwidth_hz", Quantity.FREQUENCY), BANDWIDTH_HZ));
    }

    private void readDrifts() {
        apply(drift(fields), Simulation::withChannelDrift);
        apply(drift(fields.group("floor"), FLOOR_ALPHA), Simulation::withFloor);
        apply(drift(fields.group("common_drift")), Simulation::withCommonDrift);
        apply(drift(fields.group("platforming")), Simulation::withPlatforming);
        apply(drift(fields.group("differential_drift")), Simulation::withDifferentialDrift);
        DocumentReader wave = fields.group("standing_wave");
        if (wave != null) {
            wave.require("period_channels", "Give the ripple's period in channels, like 64.");
            Double period = wave.quantity("period_channels", Quantity.NUMBER);
            SimulatedDrift drift = drift(wave);
            if (period != null && drift != null) {
                simulation = simulation.withStandingWave(drift, period);
            }
        }
    }

    private void readDisturbances() {
        DocumentReader thermal = fields.group("thermal_drift");
        if (thermal != null) {
            thermal.require("allan_time_s", "Every drift needs its Allan time, like 30 s.");
            thermal.require("time_constant_s", "Give the time after which the drift saturates, like 60 s.");
            Double allanTime = thermal.quantity("allan_time_s", Quantity.TIME);
            Double timeConstant = thermal.quantity("time_constant_s", Quantity.TIME);
            if (allanTime != null && timeConstant != null) {
                simulation = simulation.withThermalDrift(allanTime, timeConstant);
            }
        }
        DocumentReader periodic = fields.group("periodic");
        if (periodic != null) {
            periodic.require("amplitude", "Give the peak as a part of the level, like 0.2 %.");
            periodic.require("period_s", "Give the period, like 15 min.");
            Double amplitude = periodic.quantity("amplitude", Quantity.NUMBER);
            Double period = periodic.quantity("period_s", Quantity.TIME);
            if (amplitude != null && period != null) {
                simulation = simulation.withPeriodicDisturbance(amplitude, period);
            }
        }
        apply(fields.quantity("filter_time_s", Quantity.TIME), Simulation::withDetectorFilter);
    }

    private void readReceiver() {
        apply(fields.integer("seed", Integer.MIN_VALUE, Integer.MAX_VALUE), (run, seed) -> run.withSeed(seed));
        apply(fields.quantity("channel_spacing_hz", Quantity.FREQUENCY), Simulation::withChannelSpacing);
        apply(fields.quantity("readout_dead_time_s", Quantity.TIME), Simulation::withReadoutDeadTime);
        apply(fields.flag("bandpass"), (run, wanted) -> wanted ? run.withBandpass() : run);
        List<Double> edges = fields.quantities("subbands", Quantity.NUMBER);
        if (edges != null && edges.stream().anyMatch(edge -> edge != Math.rint(edge))) {
            fields.refuse("subbands", "the edges must be whole channel numbers, like 860,2708");
        }
        apply(
                edges,
                (run, given) ->
                        run.withSubbands(given.stream().map(Double::intValue).toList()));
        Integer phaseDumps = fields.integer("switch_phase_dumps", 1, MOST_DUMPS);
        String pattern = requireNonNullElse(fields.text("switch_pattern"), simulation.switchPattern());
        if (phaseDumps != null && pattern.isEmpty()) {
            fields.require("switch_pattern", "switch_phase_dumps needs it. Give it like RSSR.");
        }
        simulation = simulation.withSwitching(pattern, requireNonNullElse(phaseDumps, simulation.switchPhaseDumps()));
    }

    private static @Nullable SimulatedDrift drift(@Nullable DocumentReader group) {
        return drift(group, ALPHA);
    }

    private static @Nullable SimulatedDrift drift(@Nullable DocumentReader group, double usualAlpha) {
        if (group == null) {
            return null;
        }
        Double allanTimeS = group.quantity("allan_time_s", Quantity.TIME);
        Double alpha = group.quantity("alpha", Quantity.NUMBER);
        if (group.has("alpha") || !group.path("").isEmpty()) {
            group.require("allan_time_s", "Every drift needs its Allan time, like 30 s.");
        }
        if (allanTimeS == null && alpha == null) {
            return null;
        }
        // A faulty Allan time is on record already. The stand-in lets alpha be checked as well.
        return SimulatedDrift.of(requireNonNullElse(allanTimeS, 1.0), requireNonNullElse(alpha, usualAlpha));
    }

    private <T> void apply(@Nullable T value, BiFunction<Simulation, T, Simulation> change) {
        if (value != null) {
            simulation = change.apply(simulation, value);
        }
    }
}
