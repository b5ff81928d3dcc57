package org.allanplanner.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.internal.Json;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that set fields of a plan request: a mixin that passes on what was typed, for the engine to check. */
final class PlanFlags {
    /** Under each heading, a line has a flag, its parameter, its field and its help. */
    private static final String FLAGS = """
            The receiver, and what is asked:
            --allan-time TIME stability.allan_time_s The Allan time, at which drift equals the radiometric noise.
            --allan-minimum-time TIME stability.allan_minimum_time_s The classical Allan time, in its place.
            --alpha X stability.alpha The drift index, above 0 and up to 3.
            --bandwidth FREQ stability.fluctuation_bandwidth_hz The fluctuation bandwidth of one channel.
            --dead-time TIME dead_time_s The time lost in one move between source and reference.
            --tsys TEMP system_temperature_k The system temperature, single sideband, on the T_A* scale.
            --total-time TIME total_time_s The time there is: gives the rms.
            --rms TEMP target_rms_k The rms to reach: gives the time.
            --instrument ID instrument Takes defaults from a profile of the catalogue: id, or id@revision.
            --use KIND use spectroscopic (lines; the default) or total-power (continuum).
            --mode MODE mode position-switch (the default), beam-switch, frequency-switch, dual-beam-switch, on-the-fly or raster.
            Timing:
            --phase TIME phase_length_s Judges this phase length, or time per point, rather than the best.
            --min-phase TIME min_phase_s The shortest phase that the hardware allows.
            --max-phase TIME max_phase_s The longest phase that the hardware allows.
            --dump-time TIME dump_time_s Rounds the schedule to whole dumps.
            --overhead TIME overhead_s A fixed time that is part of the total.
            Resolution and efficiency:
            --binning N binning The number of channels averaged.
            --resolution WIDTH resolution_hz The width to average to: 5MHz, or 1km/s with --frequency.
            --frequency FREQ frequency_hz The frequency of the line.
            --channel-spacing FREQ stability.channel_spacing_hz The step from one channel to the next.
            --binning-exponent P stability.binning_exponent How the Allan time falls with binning (default 1/alpha).
            --polarisations N polarisations 1 (the default) or 2.
            --beam-efficiency X beam_efficiency Puts the rms on the T_mb scale.
            --forward-efficiency X forward_efficiency Default 1.
            The sky:
            --trx TEMP weather.receiver_temperature_k The receiver temperature: works out --tsys from the weather.
            --opacity X weather.zenith_opacity The optical depth at the zenith.
            --elevation DEG weather.elevation_deg The elevation of the source.
            --sideband-ratio X weather.sideband_ratio 0 for single sideband (the default), 1 for double.
            --atmosphere-temperature TEMP weather.atmosphere_temperature_k Default 275 K.
            --ambient-temperature TEMP weather.ambient_temperature_k Default 275 K.
            --measured-on WHAT stability.measured_on load or sky.
            --site WHERE site ground (the default) or space.
            The outer loop:
            --differential-allan-time TIME differential_stability.allan_time_s The Allan time of the outer loop.
            --differential-alpha X differential_stability.alpha The drift index of the outer loop.
            --slew-time TIME slew_time_s One move of the telescope in the outer loop.
            --outer-phase TIME outer_phase_length_s Judges this outer phase length rather than the best.
            Maps:
            --points N map.points The number of points in a map.
            --points-per-reference N map.points_per_reference Default: the best.
            --reference-time TIME map.reference_time_s The time on each reference of a map (default: the best).
            --move-time TIME map.move_time_s The move between two points of a raster.
            A label:
            --name TEXT name A name for the set-up, which reports repeat.
            """;

    private static final int AFTER_OWN_FLAGS = 100;

    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    @Option(
            names = "--set",
            order = 2 * AFTER_OWN_FLAGS,
            paramLabel = "FIELD=VALUE",
            description = "Sets any field by its JSON path, like differential_stability.binning_exponent=0.")
    private Map<String, String> others = new LinkedHashMap<>();

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        for (String section : FLAGS.split("(?m)^(?=[A-Z])", -1)) {
            List<String> lines = section.lines().toList();
            var group = ArgGroupSpec.builder()
                    .heading("%n" + lines.get(0) + "%n")
                    .validate(false)
                    .order(AFTER_OWN_FLAGS + flags.size());
            lines.stream().skip(1).map(this::flag).forEach(group::addArg);
            mixin.addArgGroup(group.build());
        }
    }

    private OptionSpec flag(String line) {
        String[] words = line.split(" ", 4);
        OptionSpec flag = OptionSpec.builder(words[0])
                .type(String.class)
                .paramLabel(words[1])
                .description(words[3])
                .order(AFTER_OWN_FLAGS + flags.size())
                .build();
        flags.put(words[2], flag);
        return flag;
    }

    /** The fields that were typed, as a document. */
    ObjectNode changes() {
        Map<String, String> texts = new LinkedHashMap<>(others);
        flags.forEach((field, flag) -> flag.originalStringValues().forEach(text -> {
            boolean velocity = field.equals("resolution_hz") && text.matches("(?i).*m(/s|s| s-1)\\s*");
            texts.put(velocity ? "resolution_km_s" : field, text);
        }));
        return Json.ofTexts(texts);
    }
}
