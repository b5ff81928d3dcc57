package org.allanplanner.app.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.app.catalogue.ProfileText.Change;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.Profiles;
import org.junit.jupiter.api.Test;

class ProfileTest {
    @Test
    void eachValueGetsTheNearestSource() {
        ObjectNode draft = Profiles.draft(100);
        draft.withObjectProperty("sources")
                .putObject("spectroscopic.alpha")
                .put("text", "Guess")
                .put("basis", "Assumed");
        Profile profile = profile(draft);

        assertThat(profile.source(value("spectroscopic.alpha")))
                .contains(new ValueSource("Guess", ValueSource.Basis.ASSUMED));
        assertThat(profile.source(value("spectroscopic.allan_time_s")))
                .contains(new ValueSource("Bench run", ValueSource.Basis.MEASURED));
        assertThat(profile.source(value("system_temperature_k")))
                .contains(new ValueSource("Made up", ValueSource.Basis.ASSUMED));
        assertThat(profile.source(value("min_phase_s"))).isEmpty();
        assertThat(Profile.fromJson(profile.toJson())).isEqualTo(profile);
    }

    @Test
    void namesEveryFault() {
        ObjectNode draft = Profiles.draft(-1)
                .put("name", "a\u001b[2J")
                .put("min_phase_s", 9)
                .put("max_phase_s", 1);
        draft.remove("reason");
        draft.withObjectProperty("sources").remove("default");
        draft.withObjectProperty("dead_times_s").put("beam_swich", 1);
        draft.put("analysis", "yes");

        var refusal = catchThrowableOfType(InvalidInputException.class, () -> Draft.fromJson("Rx 1", draft));
        assertThat(refusal.problems())
                .extracting(Problem::field)
                .contains("id", "name", "spectroscopic.allan_time_s", "min_phase_s", "reason", "analysis")
                .contains("sources.system_temperature_k", "dead_times_s.beam_swich");
        assertThat(refusal).hasMessageContaining("Did you mean beam_switch?");
    }

    @Test
    void anAnalysisReplacesOnlyWhatItMeasured() {
        Profile base = profile(Profiles.draft(100).put("channel_spacing_hz", 1e5));
        Tuning tuning = new Tuning(Profiles.analysis(), "run\0.csv");
        Profile tuned = Profile.fromJson(tuning.applyTo(base, tuning.kinds()));

        assertThat(tuned.stability(StabilityKind.SPECTROSCOPIC)).isEqualTo(base.stability(StabilityKind.SPECTROSCOPIC));
        assertThat(tuned.stability(StabilityKind.TOTAL_POWER).orElseThrow().channelSpacing())
                .as("the spacing at which it was measured")
                .hasValue(5e5);
        assertThat(tuned.source(value("total_power.alpha")))
                .contains(new ValueSource("Analysis of run .csv (SHA-256 0123456789ab)", ValueSource.Basis.ASSUMED));
        assertThat(ProfileText.changes(base, tuned)).contains(new Change("Total power: Allan time", "–", "≥ 80 s"));
    }

    @Test
    void aChangeInTheFourthDigitShows() {
        assertThat(ProfileText.changes(profile(Profiles.draft(100)), profile(Profiles.draft(100.2))))
                .containsExactly(new Change("Spectroscopic: Allan time", "100 s", "100.2 s"));
    }

    /** Scaling t_A′ and the dead time alike scales the phase and keeps the penalty; time goes as T_sys²/B (Eq. 26). */
    @Test
    void theEffectOnATypicalPlanFollowsTheRadiometerEquation() {
        ObjectNode next = Profiles.draft(200).put("system_temperature_k", 300);
        next.withObjectProperty("dead_times_s").put("position_switch", 20);
        next.withObjectProperty("spectroscopic").put("fluctuation_bandwidth_hz", 4.2e6);

        assertThat(TypicalPlans.effects(profile(Profiles.draft(100)), profile(next)))
                .containsExactly(new TypicalPlans.Effect(
                        "Line work, position switch",
                        List.of(
                                new Change("Phase length", "29.2 s", "58.3 s"),
                                new Change("Time for the same rms", "1 h", "2 h (+100 %)"))));
    }

    /** Ten channels of 1 MHz are one of 10 MHz, and with p = 0 their Allan time is the same. */
    @Test
    void profilesOfDifferentChannelWidthAreComparedAtOneResolution() {
        var effects = TypicalPlans.effects(withChannelsOf(1e6), withChannelsOf(1e7));

        assertThat(effects.get(0).plan()).endsWith("at 10 MHz");
        assertThat(effects.get(0).figures()).contains(new Change("Time for the same rms", "1 h", "1 h (no change)"));
    }

    @Test
    void anotherModeShowsWhenItsDeadTimeChanges() {
        ObjectNode draft = Profiles.draft(100);
        draft.withObjectProperty("dead_times_s").put("raster", 10).put("beam_switch", 1);
        Profile before = profile(draft);
        draft.withObjectProperty("dead_times_s").put("raster", 20);

        assertThat(TypicalPlans.effects(before, profile(draft)))
                .extracting(TypicalPlans.Effect::plan)
                .containsExactly("Line work, position switch", "Line work, raster of 100 points");
    }

    @Test
    void aProfileNeedsAStability() {
        assertThat(catchThrowableOfType(
                        InvalidInputException.class,
                        () -> Profile.fromJson(Json.object().put("name", "Empty"))))
                .hasMessageContaining("spectroscopic is missing");
    }

    private static Profile withChannelsOf(double width) {
        ObjectNode draft = Profiles.draft(100).put("channel_spacing_hz", width);
        draft.withObjectProperty("spectroscopic")
                .put("fluctuation_bandwidth_hz", width)
                .put("binning_exponent", 0);
        return profile(draft);
    }

    private static Profile profile(ObjectNode draft) {
        return Draft.fromJson("rx", draft).profile();
    }

    private static ProfileValue value(String path) {
        return ProfileValue.ALL.stream()
                .filter(value -> value.path().equals(path))
                .findFirst()
                .orElseThrow();
    }
}
