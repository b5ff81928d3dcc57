package org.allanplanner.app.catalogue;

import static org.allanplanner.engine.planning.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.allanplanner.app.catalogue.ProfileText.Change;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.Store;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a profile gives to the plans that are made from it. */
class ProfilePlansTest {
    private static final Database DATABASE = Store.open(Store.H2.create());
    private static final Catalogue CATALOGUE = new Catalogue(DATABASE);
    private static final String FOUR_INPUTS = "{'instrument': 'ground-example', 'frequency_hz': '325 GHz',"
            + " 'weather': {'pwv_mm': 0.2, 'declination_deg': -5.4}, 'target_rms_k': '10 mK'}";

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    @Test
    void aFrequencyASourceTheWeatherAndAnRmsAreAllThatIsTyped() {
        Plan plan = plan(json(FOUR_INPUTS));
        Plan typed = plan(json("""
                {'stability': {'allan_time_s': 80, 'alpha': 2.5, 'fluctuation_bandwidth_hz': 1.5e6}, 'dead_time_s': 10,
                 'frequency_hz': 325e9, 'target_rms_k': 0.01,
                 'weather': {'pwv_mm': 0.2, 'declination_deg': -5.4, 'receiver_temperature_k': 70},
                 'telescope': {'altitude_m': 5100, 'latitude_deg': -23},
                 'forward_efficiency': 0.95, 'spectrometer_efficiency': 0.9, 'overhead_fraction': 0.3}"""));

        assertThat(plan.totalTime()).isEqualTo(typed.totalTime());
        assertThat(plan.telescope().janskyPerKelvin().orElseThrow()).isCloseTo(38.66, withinPercentage(0.02));
        assertThat(plan.warnings()).extracting(Warning::code).contains("example_values");
        assertThat(Proposal.text(plan, "")).contains("rest on an example profile");
    }

    @Test
    void anRmsAloneIsToldWhichOfThoseAreMissing() {
        assertThatThrownBy(() -> plan(json("{'instrument': 'ground-example', 'target_rms_k': '10 mK'}")))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        fault -> assertThat(fault.problems())
                                .extracting(Problem::field)
                                .containsExactlyInAnyOrder(
                                        "frequency_hz", "weather.declination_deg", "weather.pwv_mm"));
    }

    @Test
    void aMapIsNotFaultedForWhatOnlyFollowsFromTheProfile() {
        ObjectNode request = ((ObjectNode) json(FOUR_INPUTS)).put("mode", "raster");
        request.putObject("map").put("width_arcsec", 60);
        assertThat(plan(request).warnings()).extracting(Warning::code).doesNotContain("unused_input");

        assertThatThrownBy(() -> plan(request.put("frequency_hz", "557 GHz")))
                .hasMessageContaining("tunes from")
                .hasMessageNotContaining("spacing_arcsec");
    }

    @Test
    void anExportAndALinkKeepTheReceiversTableWhereTheCatalogueIsAway() {
        PlanRequest request = plan(json(FOUR_INPUTS)).request();
        PlanRequest exported = PlanRequest.fromJson(request.toJson());

        assertThat(Planner.plan(exported.with("frequency_hz", "275 GHz"))
                        .telescope()
                        .receiverTemperature())
                .hasValue(60);
        assertThatThrownBy(() -> exported.with("frequency_hz", "690 GHz"))
                .hasMessageContaining("tunes from 200 GHz up to 500 GHz");
        assertThat(plan(Json.ofTexts(
                                PlanLink.parse(PlanLink.of(request).query()).current()))
                        .request())
                .isEqualTo(request);
    }

    @Test
    void aProfileWithAReceiverAlsoPlansWithoutWeatherAndYieldsToWhatIsTyped() {
        assertThat(plan(json("{'instrument': 'ground-example'}")).systemTemperature())
                .isEmpty();
        assertThat(plan(json("{'instrument': 'ground-example', 'system_temperature_k': 99,"
                                + " 'weather': {'declination_deg': 0}}"))
                        .systemTemperature())
                .hasValue(99);
        ObjectNode request = (ObjectNode) json(FOUR_INPUTS);
        request.withObjectProperty("weather").put("receiver_temperature_k", 44);
        request.withObjectProperty("telescope").put("observatory", "spt");
        request.withObjectProperty("weather").put("declination_deg", -60);
        Plan moved = plan(request);
        assertThat(moved.telescope().receiverTemperature()).hasValue(44);
        assertThat(moved.telescope().hoursPerDay()).hasValue(24);
    }

    /** The first optimum of Table 1 in Ossenkopf (2009), whose noise is rms/T_sys·√(B·t/M) for M points. */
    @Test
    void theGroundExampleIsThePublishedCaseAndAllElseIsAssumed() {
        Plan plan = plan(json("""
                {'instrument': 'ground-example', 'mode': 'on_the_fly', 'map': {'points': 18000, 'points_per_row': 30},
                 'system_temperature_k': 100, 'total_time_s': 1e6, 'spectrometer_efficiency': 1, 'overhead_fraction': 0}"""));
        Profile profile = CATALOGUE.get("ground-example").profile();

        assertThat(plan.rms().orElseThrow() / 100 * Math.sqrt(1.5e6 * 1e6 / 18000))
                .isCloseTo(1.17, withinPercentage(1.5));
        assertThat(ProfileValue.ALL)
                .filteredOn(value -> ProfileText.basis(profile, value).equals("measured"))
                .extracting(ProfileValue::path)
                .allMatch(path ->
                        path.matches("(spectroscopic|total_power)\\..*|.*on_the_fly|.*turn_time_s|min_phase_s"));
    }

    @Test
    void aPublishedAnalysisKeepsItsCurveItsDutyCycleAndItsCaveats(@TempDir Path folder) {
        Path run = folder.resolve("simulated.npy");
        Cli.run("simulate", "--allan-time=20s", "--alpha=2", "--dumps=2048", "--channels=8", "--seed=1", "-o", run);
        ObjectNode analysis =
                (ObjectNode) Cli.run("analyse", run, "--dump-time=1s", "--json").json();
        ObjectNode stability = analysis.withObject("/spectroscopic/stability").put("duty_cycle", 0.8);
        stability.set("caveats", json("[{'code': 'spikes', 'message': 'The run has spikes.'}]"));
        ObjectNode draft = Draft.documentOf(analysis, null, "run.json")
                .put("name", "Bench")
                .put("reason", "A run.");
        Revision first = CATALOGUE.publish(Draft.fromJson("bench", draft), 0, "team");
        CATALOGUE.publish(Draft.fromJson("bench", first.toJson().put("name", "Renamed")), 1, "team");
        Plan plan = plan(json("{'instrument': 'bench', 'dead_time_s': 3}"));

        assertThat(stability.has("terms")).isTrue();
        for (String field : new String[] {"terms", "duty_cycle", "caveats"}) {
            assertThat(plan.request().stability().toJson().get(field)).isEqualTo(stability.get(field));
        }
        assertThat(plan.noiseVsIdeal())
                .isEqualTo(plan(analysis.put("dead_time_s", 3)).noiseVsIdeal());
        assertThat(plan.warnings()).extracting(Warning::code).contains("spikes").doesNotContain("example_values");
        assertThat(ProfileText.notes(first.profile(), "Spectroscopic")).contains("The run has spikes.");
    }

    /** The time goes as (1 + f)/η_s², and as the square of a receiver temperature that swamps the sky. */
    @Test
    void aRevisionOfTheLossesOrTheReceiverShowsInTheTypicalPlan() {
        ObjectNode lossy =
                withReceiver("1e7 K").put("spectrometer_efficiency", 0.5).put("overhead_fraction", "50 %");
        Profile before = Draft.fromJson("rx", withReceiver("1e7 K")).profile();

        assertThat(TypicalPlans.effects(before, Draft.fromJson("rx", lossy).profile())
                        .get(0)
                        .figures())
                .contains(new Change("Time for the same rms", "1 h", "6 h (+500 %)"));
        assertThat(TypicalPlans.effects(
                                before,
                                Draft.fromJson("rx", withReceiver("2e7 K")).profile())
                        .get(0)
                        .figures())
                .contains(new Change("Time for the same rms", "1 h", "4 h (+300 %)"));
    }

    @Test
    void aFaultyReceiverIsRefusedWhenItIsPublished() {
        ObjectNode draft =
                withReceiver("-5 K").put("min_frequency_hz", "300 GHz").put("max_frequency_hz", "200 GHz");

        assertThatThrownBy(() -> Draft.fromJson("rx", draft.put("polarisations", 3)))
                .hasMessageContainingAll("receiver_temperatures", "max_frequency_hz", "polarisations");
    }

    private static ObjectNode withReceiver(String temperature) {
        ObjectNode draft = Profiles.draft(100);
        draft.putObject("weather").put("receiver_temperatures", "200 GHz: 50 K\n300 GHz\t" + temperature);
        return draft;
    }

    private static Plan plan(JsonNode request) {
        return Planner.plan(PlanRequest.fromJson(request, CATALOGUE));
    }
}
