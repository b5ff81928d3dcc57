package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.RequestDocuments;
import org.jspecify.annotations.Nullable;

/**
 * A checked request.
 *
 * @param other the stability for the other use, if both are known
 * @param differential present only if the mode has an outer loop
 * @param notes what was assumed or left out in reading
 * @param resolved the request as a parameter file
 */
record Inputs(
        Stability stability,
        @Nullable Use use,
        @Nullable Stability other,
        @Nullable Stability differential,
        Switching switching,
        Resolution resolution,
        Goal goal,
        boolean inSpace,
        List<Warning> notes,
        ObjectNode resolved) {
    private static final String STABILITY = "stability";

    private enum Site {
        GROUND,
        SPACE
    }

    /** Reads an expanded document, or throws every fault in it. */
    static Inputs read(ObjectNode document) {
        boolean named = Arrays.stream(Use.values())
                .map(RequestDocuments::stabilityField)
                .anyMatch(document::hasNonNull);
        if (!named && !document.hasNonNull(STABILITY)) {
            // An empty group has its missing fields named, and offers its names for those that are misplaced.
            document.putObject(STABILITY);
        }
        Fields fields = Fields.of(document);
        Echo in = new Echo(fields, Json.object().put("format_version", RequestDocuments.FORMAT_VERSION));
        List<Warning> notes = new ArrayList<>();
        fields.integer("format_version", 1, RequestDocuments.FORMAT_VERSION);
        in.text("name");
        in.text("instrument");
        Use use = in.choice("use", Use.class);
        Stability stability = in.stability(STABILITY);
        Switching switching = Switching.read(in, notes);
        Resolution resolution = Resolution.read(in, stability);
        Goal goal = Goal.read(in, notes);
        Site site = in.choice("site", Site.class);
        Stability differential = in.stability("differential_stability");
        Stability spectroscopic = in.stability(RequestDocuments.stabilityField(Use.SPECTROSCOPIC));
        Stability totalPower = in.stability(RequestDocuments.stabilityField(Use.TOTAL_POWER));
        Stability other = use == Use.TOTAL_POWER ? spectroscopic : totalPower;

        checkUse(fields, use, other, switching.mode());
        checkBandwidth(fields, document.path(STABILITY), resolution, goal);
        fields.finish();
        Stability main = Objects.requireNonNull(stability);
        Stability outer = switching.loop() == null || differential == null ? null : withChannelsOf(main, differential);
        return new Inputs(
                main, use, other, outer, switching, resolution, goal, site == Site.SPACE, notes, in.resolved());
    }

    private static void checkUse(Fields fields, @Nullable Use use, @Nullable Stability other, Mode mode) {
        if (!fields.has(STABILITY) && use != null && other != null) {
            fields.refuse(
                    "use",
                    "only the " + Fields.spelling(use.other()) + " stability is known here. Use that, or measure the"
                            + " other");
        }
        if (use == Use.TOTAL_POWER && mode == Mode.FREQUENCY_SWITCH) {
            fields.problem(
                    "mode",
                    "mode is frequency_switch, but that cancels the continuum, which use total_power asks for. Choose"
                            + " another mode, or use spectroscopic.");
        }
    }

    private static void checkBandwidth(Fields fields, JsonNode stability, Resolution resolution, Goal goal) {
        if (!stability.isObject()) {
            return;
        }
        if ((goal.hasRms() || resolution.needsSpacing()) && !stability.hasNonNull("fluctuation_bandwidth_hz")) {
            fields.problem(
                    "stability.fluctuation_bandwidth_hz",
                    "fluctuation_bandwidth_hz is missing. An rms or a resolution needs the noise bandwidth of one"
                            + " channel, like 2.1 MHz.");
        }
        if (resolution.needsSpacing() && !stability.hasNonNull("channel_spacing_hz")) {
            fields.problem(
                    "stability.channel_spacing_hz",
                    "channel_spacing_hz is missing. A resolution needs the step from one channel to the next, like"
                            + " 573 kHz.");
        }
    }

    /** Both loops use one spectrometer, so the differential stability need not repeat its channels. */
    private static Stability withChannelsOf(Stability main, Stability differential) {
        Stability filled = differential;
        if (filled.fluctuationBandwidth().isEmpty()
                && main.fluctuationBandwidth().isPresent()) {
            filled = filled.withFluctuationBandwidth(main.fluctuationBandwidth().getAsDouble());
        }
        if (filled.channelSpacing().isEmpty() && main.channelSpacing().isPresent()) {
            filled = filled.withChannelSpacing(main.channelSpacing().getAsDouble());
        }
        return filled;
    }
}
