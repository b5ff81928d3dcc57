package org.allanplanner.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.simulation.SimulationSettings.Source;
import org.allanplanner.engine.units.Quantity;

/** Finds every value of a simulation that is out of range. */
final class SettingsCheck {
    private static final int FEWEST_DUMPS = 4;
    private static final int MOST_DUMPS = 100_000_000;
    private static final int MOST_CHANNELS = 10_000_000;
    private static final double MOST_OVERSAMPLING = 32;
    private static final double SMALLEST = 1e-12;
    private static final double LARGEST = 1e15;

    private final SimulationSettings settings;
    private final List<Problem> problems = new ArrayList<>();

    private SettingsCheck(SimulationSettings settings) {
        this.settings = settings;
    }

    static void require(SimulationSettings settings) {
        SettingsCheck check = new SettingsCheck(settings);
        check.shape();
        settings.drifts.forEach(check::drift);
        check.disturbances();
        check.band();
        check.switching();
        if (!check.problems.isEmpty()) {
            throw new InvalidInputException(check.problems);
        }
    }

    private void shape() {
        count("dumps", settings.dumps, FEWEST_DUMPS, MOST_DUMPS);
        count("channels", settings.channels, 1, MOST_CHANNELS);
        positive("fluctuation_bandwidth_hz", settings.bandwidthHz, Quantity.FREQUENCY);
        boolean timed = positive("dump_time_s", settings.dumpTimeS, Quantity.TIME);
        if (timed && !(settings.deadTimeS >= 0 && settings.deadTimeS <= 0.99 * settings.dumpTimeS)) {
            refuse(
                    "readout_dead_time_s",
                    Quantity.TIME.format(settings.deadTimeS),
                    "it must be from 0 to 99 % of the dump time of " + Quantity.TIME.format(settings.dumpTimeS)
                            + ", of which it is a part");
        }
    }

    private void drift(Source source, SimulatedDrift drift) {
        positive(source.prefix + "allan_time_s", drift.allanTime(), Quantity.TIME);
        if (!(drift.alpha() > 0 && drift.alpha() <= 3)) {
            refuse(
                    source.prefix + "alpha",
                    Quantity.NUMBER.format(drift.alpha()),
                    "the drift model holds for 0 < alpha ≤ 3. If you have the slope of the Allan variance, alpha is"
                            + " that slope plus 1");
        }
    }

    private void disturbances() {
        SimulationSettings.Thermal thermal = settings.thermal;
        if (thermal != null) {
            positive("thermal_drift.allan_time_s", thermal.allanTime(), Quantity.TIME);
            positive("thermal_drift.time_constant_s", thermal.timeConstant(), Quantity.TIME);
        }
        SimulationSettings.Swing swing = settings.swing;
        if (swing != null) {
            positive("periodic.period_s", swing.period(), Quantity.TIME);
            if (!(swing.amplitude() > 0 && swing.amplitude() < 1)) {
                refuse(
                        "periodic.amplitude",
                        Quantity.NUMBER.format(swing.amplitude()),
                        "it is a part of the level, above 0 and below 1. Give it like 0.002 or 0.2 %");
            }
        }
        if (settings.filterTimeS != null) {
            positive("filter_time_s", settings.filterTimeS, Quantity.TIME);
        }
    }

    private void band() {
        Double spacing = settings.channelSpacingHz;
        if (spacing != null
                && positive("channel_spacing_hz", spacing, Quantity.FREQUENCY)
                && settings.oversampling() > MOST_OVERSAMPLING) {
            refuse(
                    "channel_spacing_hz",
                    Quantity.FREQUENCY.format(spacing),
                    "it must be at least 1/32 of the fluctuation bandwidth. Leave it out for independent channels");
        }
        double period = settings.wavePeriodChannels;
        if (settings.drifts.containsKey(Source.STANDING_WAVE) && !(period > 2 && period < LARGEST)) {
            refuse("standing_wave.period_channels", Quantity.NUMBER.format(period), "it must be above 2 channels");
        }
        int previous = 0;
        for (int edge : settings.subbandEdges) {
            if (edge <= previous || edge >= settings.channels) {
                refuse(
                        "subbands",
                        settings.subbandEdges.toString(),
                        "the edges must rise, above 0 and below the number of channels, " + settings.channels);
                break;
            }
            previous = edge;
        }
        if (settings.drifts.containsKey(Source.PLATFORMING) && settings.subbandEdges.isEmpty()) {
            refuse("subbands", "missing", "platforming needs them. Give the edges, like 860,2708");
        }
    }

    private void switching() {
        String pattern = settings.switchPattern;
        if (pattern.isEmpty()) {
            if (settings.drifts.containsKey(Source.DIFFERENTIAL)) {
                refuse("switch_pattern", "missing", "a differential drift needs one. Give it like RSSR");
            }
        } else if (!pattern.matches("[RS]+") || !pattern.contains("R") || !pattern.contains("S")) {
            refuse(
                    "switch_pattern",
                    '"' + pattern + '"',
                    "it must hold both R (reference) and S (source) and nothing else, like RSSR");
        }
        count("switch_phase_dumps", settings.phaseDumps, 1, MOST_DUMPS);
    }

    private void count(String field, int value, int least, int most) {
        if (value < least || value > most) {
            refuse(field, Integer.toString(value), "it must be a whole number from " + least + " to " + most);
        }
    }

    private boolean positive(String field, double value, Quantity kind) {
        boolean fine = value >= SMALLEST && value <= LARGEST;
        if (!fine) {
            refuse(field, kind.format(value), "it must be positive, from 1e-12 to 1e15");
        }
        return fine;
    }

    private void refuse(String field, String value, String reason) {
        problems.add(new Problem(field, field + " is " + value + ", but " + reason + "."));
    }
}
