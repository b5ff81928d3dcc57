package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.Use;
import org.jspecify.annotations.Nullable;

/**
 * A checked request.
 *
 * @param other the stability for the other use, if both are known
 * @param differential present only if the mode has an outer loop
 * @param notes what was assumed or left out in reading
 * @param resolved the request as a parameter file
 */
public record CheckedRequest(
        Stability stability,
        @Nullable Use use,
        @Nullable Stability other,
        @Nullable Stability differential,
        NoiseModel noiseModel,
        SwitchingSetUp switching,
        SpectralResolution resolution,
        TelescopeSetUp telescope,
        ObservingGoal goal,
        boolean inSpace,
        List<Warning> notes,
        ObjectNode resolved) {
    private static final String STABILITY = "stability";

    /** Where the telescope is. */
    public enum Site {
        GROUND,
        SPACE
    }

    /** Where values come from that only illustrate the app. */
    public enum Example {
        PROFILE,
        VALUES,
        DEAD_TIME
    }

    /** Reads an expanded document, or throws every fault in it. */
    public static CheckedRequest read(ObjectNode document) {
        boolean named = Arrays.stream(Use.values())
                .map(RequestDocuments::stabilityField)
                .anyMatch(document::hasNonNull);
        if (!named && !document.hasNonNull(STABILITY)) {
            // An empty group has its missing fields named, and offers its names for those that are misplaced.
            document.putObject(STABILITY);
        }
        DocumentReader fields = DocumentReader.of(document);
        RequestReader in =
                new RequestReader(fields, Json.object().put("format_version", RequestDocuments.FORMAT_VERSION));
        List<Warning> notes = new ArrayList<>();
        fields.integer("format_version", 1, RequestDocuments.FORMAT_VERSION);
        in.text(PlanFields.NAME);
        in.text(PlanFields.INSTRUMENT);
        noteExample(in.choice(PlanFields.EXAMPLE, Example.class), notes);
        Use use = in.choice(PlanFields.USE, Use.class);
        Stability stability = in.stability(STABILITY);
        TelescopeSetUp telescope = TelescopeSetUp.read(in);
        SwitchingSetUp switching = SwitchingSetUp.read(in, telescope, notes);
        SpectralResolution resolution = SpectralResolution.read(in, stability, telescope.frequency());
        ObservingGoal goal = ObservingGoal.read(in, telescope, stability, notes);
        Site site = in.choice(PlanFields.SITE, Site.class);
        Stability differential = in.stability("differential_stability");
        Stability spectroscopic = in.stability(RequestDocuments.stabilityField(Use.SPECTROSCOPIC));
        Stability totalPower = in.stability(RequestDocuments.stabilityField(Use.TOTAL_POWER));
        Stability other = use == Use.TOTAL_POWER ? spectroscopic : totalPower;

        NoiseModel chosen = in.choice(PlanFields.NOISE_MODEL, NoiseModel.class);
        boolean measured = hasTerms(stability) || (switching.loop() != null && hasTerms(differential));
        NoiseModel model = chosen != null ? chosen : measured ? NoiseModel.WHOLE_CYCLES : NoiseModel.PAPER;
        double ofCurve = curveBandwidth(stability, model);

        checkUse(fields, use, other, switching.mode());
        checkBandwidth(fields, document.path(STABILITY), resolution, goal, !Double.isNaN(ofCurve));
        fields.finish();
        Stability main = Objects.requireNonNull(stability);
        Stability outer =
                switching.loop() == null || differential == null ? null : withChannelsOf(main, differential, model);
        return new CheckedRequest(
                main,
                use,
                other,
                outer,
                model,
                switching,
                resolution,
                telescope,
                goal,
                site == Site.SPACE,
                notes,
                in.resolved());
    }

    /** Whether a run measured the curve of either loop. */
    public boolean hasCurve() {
        return hasTerms(stability) || hasTerms(differential);
    }

    private static void noteExample(@Nullable Example example, List<Warning> notes) {
        if (example == Example.DEAD_TIME) {
            notes.add(new Warning(
                    "example_values", "`dead_time_s` is left from another mode. Give the one of this mode."));
        } else if (example != null) {
            notes.add(new Warning(
                    "example_values",
                    (example == Example.PROFILE
                                    ? "This plan rests on an example profile, which only illustrates the planner."
                                    : "This plan rests on values that are left from the worked example.")
                            + " For a proposal, use the figures of your own receiver."));
        }
    }

    private static void checkUse(DocumentReader fields, @Nullable Use use, @Nullable Stability other, Mode mode) {
        if (!fields.has(STABILITY) && use != null && other != null) {
            fields.refuse(
                    "use",
                    "only the " + DocumentReader.spelling(use.other())
                            + " stability is known here. Use that, or measure the" + " other");
        }
        if (use == Use.TOTAL_POWER && mode == Mode.FREQUENCY_SWITCH) {
            fields.problem(
                    "mode",
                    "mode is frequency_switch, but that cancels the continuum, which the plan is for. Choose"
                            + " another mode, or give `use=spectroscopic`.");
        }
    }

    private static void checkBandwidth(
            DocumentReader fields,
            JsonNode stability,
            SpectralResolution resolution,
            ObservingGoal goal,
            boolean onCurve) {
        if (!stability.isObject()) {
            return;
        }
        if (!onCurve
                && (goal.hasRms() || resolution.needsSpacing())
                && !stability.hasNonNull("fluctuation_bandwidth_hz")) {
            fields.problem(
                    "stability.fluctuation_bandwidth_hz",
                    "fluctuation_bandwidth_hz is missing. An rms or a resolution needs the noise bandwidth of one"
                            + " channel, like 2.1 MHz.");
        }
        if ((onCurve ? resolution.wanted() != null : resolution.needsSpacing())
                && !stability.hasNonNull("channel_spacing_hz")) {
            fields.problem(
                    "stability.channel_spacing_hz",
                    "channel_spacing_hz is missing. A resolution needs the step from one channel to the next, like"
                            + " 573 kHz.");
        }
    }

    private static boolean hasTerms(@Nullable Stability stability) {
        return stability != null && stability.terms().isPresent();
    }

    /** The bandwidth of one channel by the curve that the model uses, or NaN. A filtered detector has no other. */
    private static double curveBandwidth(@Nullable Stability stability, NoiseModel model) {
        return stability == null || model == NoiseModel.PAPER
                ? Double.NaN
                : MeasuredTerms.of(stability)
                        .map(terms -> terms.at(1, Double.NaN).bandwidth())
                        .orElse(Double.NaN);
    }

    /** Both loops use one spectrometer, so the differential stability need not repeat its channels. */
    private static Stability withChannelsOf(Stability main, Stability differential, NoiseModel model) {
        Stability filled = differential;
        double bandwidth = main.fluctuationBandwidth().orElse(curveBandwidth(main, model));
        boolean onCurve = model == NoiseModel.WHOLE_CYCLES && hasTerms(differential);
        if (!onCurve && filled.fluctuationBandwidth().isEmpty() && !Double.isNaN(bandwidth)) {
            filled = (hasTerms(filled) ? filled.withoutTerms() : filled).withFluctuationBandwidth(bandwidth);
        }
        if (filled.channelSpacing().isEmpty() && main.channelSpacing().isPresent()) {
            filled = filled.withChannelSpacing(main.channelSpacing().getAsDouble());
        }
        return filled;
    }
}
