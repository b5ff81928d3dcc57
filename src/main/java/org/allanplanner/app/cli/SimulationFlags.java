package org.allanplanner.app.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The flags that describe a simulated run: a mixin with one flag for each field of the document. */
final class SimulationFlags {
    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        add("--allan-time", "allan_time_s", "TIME", "The Allan time of each channel's own drift.");
        add("--alpha", "alpha", "X", "Its index, above 0 and up to 3 (default 2).");
        add("--bandwidth", "fluctuation_bandwidth_hz", "FREQ", "The fluctuation bandwidth (default 1MHz).");
        add("--dumps", "dumps", "N", "The number of dumps (default 4096).");
        add("--channels", "channels", "N", "The number of channels (default 1).");
        add("--dump-time", "dump_time_s", "TIME", "The step between dumps (default 1s).");
        add("--seed", "seed", "N", "The same seed gives the same run (default 1).");
        add("--example", "example", "NAME", "Starts from an example: simple, hifi-like or switched.");
        addDrift("common", "common_drift", "a gain drift that all channels share");
        add("--floor-allan-time", "floor.allan_time_s", "TIME", "The Allan time of a second drift in each channel.");
        add("--floor-alpha", "floor.alpha", "X", "Its index (default 1, a 1/f floor).");
        add(
                "--thermal-allan-time",
                "thermal_drift.allan_time_s",
                "TIME",
                "The Allan time of a gain drift that saturates.");
        add("--thermal-time", "thermal_drift.time_constant_s", "TIME", "The time after which it saturates.");
        add("--periodic-amplitude", "periodic.amplitude", "X", "The peak of a sinusoid in the gain, like 0.2%%.");
        add("--period", "periodic.period_s", "TIME", "Its period.");
        add("--filter-time", "filter_time_s", "TIME", "The time constant of a low-pass filter in the detector.");
        addDrift("wave", "standing_wave", "a drifting standing wave");
        add("--wave-period", "standing_wave.period_channels", "N", "Its period in channels.");
        add("--subbands", "subbands", "860,2708", "The first channel of each subband but the first.");
        addDrift("platform", "platforming", "each subband's own gain");
        add("--channel-spacing", "channel_spacing_hz", "FREQ", "If below the bandwidth, channels are correlated.");
        flags.put(
                "bandpass",
                OptionSpec.builder("--bandpass")
                        .order(flags.size())
                        .description("Shapes the level across the band.")
                        .build());
        add("--readout-dead-time", "readout_dead_time_s", "TIME", "The part of each dump time that is lost.");
        add("--switch-pattern", "switch_pattern", "RSSR", "Switches between reference and source.");
        add("--switch-phase-dumps", "switch_phase_dumps", "N", "The dumps for each letter of it (default 1).");
        addDrift("differential", "differential_drift", "source minus reference");
        flags.values().forEach(mixin::addOption);
    }

    /** The values as typed, by their names in the document. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        flags.forEach((field, flag) -> {
            Object value = flag.getValue();
            if (value != null) {
                texts.put(field, value.toString());
            }
        });
        return texts;
    }

    private void addDrift(String prefix, String group, String what) {
        add("--" + prefix + "-allan-time", group + ".allan_time_s", "TIME", "The Allan time of " + what + ".");
        add("--" + prefix + "-alpha", group + ".alpha", "X", "Its index.");
    }

    private void add(String name, String field, String parameter, String help) {
        flags.put(
                field,
                OptionSpec.builder(name)
                        .type(String.class)
                        .paramLabel(parameter)
                        .description(help)
                        .order(flags.size())
                        .build());
    }
}
