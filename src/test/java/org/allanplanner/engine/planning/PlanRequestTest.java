package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.document;
import static org.allanplanner.engine.planning.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanRequestTest {
    private static final String ANALYSIS = """
            {'kind':'analysis','format_version':1,'run':{'dumps':61},'binning':{'autocorrelation':[1]},'warnings':[],
             'total_power':{'spectrum':{},'stability':{'allan_time_s':10,'alpha':0.7,'fluctuation_bandwidth_hz':900}},
             'spectroscopic':{'spectrum':{},'stability':{'allan_time_s':100,'alpha':2.5,'fluctuation_bandwidth_hz':900,
               'intervals':{'allan_time_s':[90,120],'alpha':[2.1,2.9]},'channel_spacing_hz':500,'binning_exponent':0.2}},
             'differential':{'stability':{'allan_time_s':700,'alpha':2}},
             'differential_total_power':{'stability':{'allan_time_s':70,'alpha':1}}}""";

    private static final Instruments CATALOGUE =
            (reference, mode) -> json("""
            {'instrument':'wbs@3','dead_time_s':%s,'slew_time_s':30,'system_temperature_k':150,
             'spectroscopic_stability':{'allan_time_s':220,'alpha':2.5,'fluctuation_bandwidth_hz':2.1e6},
             'total_power_stability':{'allan_time_s':8,'alpha':0.7,'fluctuation_bandwidth_hz':2.1e6},
             'differential_stability':{'allan_time_s':500,'alpha':2}}""".formatted(mode == Mode.POSITION_SWITCH ? 20 : 0.1));

    private static PlanRequest changed(JsonNode base, String changes) {
        return PlanRequest.fromJson(RequestDocuments.override(base, json(changes)), CATALOGUE);
    }

    private static List<Problem> faults(JsonNode document) {
        return catchThrowableOfType(InvalidInputException.class, () -> Planner.plan(PlanRequest.fromJson(document)))
                .problems();
    }

    @Test
    void javaNumbersAndTypedTextsGiveTheSameRequest() {
        Stability stability =
                Stability.of(100, 2.5).withFluctuationBandwidth(2.1e6).withChannelSpacing(573e3);
        PlanRequest built = PlanRequest.of(stability, 10)
                .withTotalTime(150, 10)
                .withTargetRms(150, 0.005)
                .withBinning(3)
                .withVelocityResolution(1, 1.9e12)
                .withPhaseLimits(new Interval(0.5, 120))
                .withMap(Mode.RASTER, 9);

        assertThat(built)
                .isEqualTo(PlanRequest.fromJson(document("channel_spacing_hz=573kHz total_time_s= target_rms_k=5mK"
                        + " resolution_km_s=1000m/s frequency_hz=1.9THz min_phase_s=500ms max_phase_s=2min mode=Raster"
                        + " map.points=9")));
        assertThat(built.withOuterLoop(Mode.DUAL_BEAM_SWITCH, Stability.of(300, 2), 20)
                        .toJson()
                        .has("map"))
                .isFalse();
        assertThatThrownBy(() -> PlanRequest.of(stability, Double.NaN))
                .hasMessageStartingWith("dead_time_s is \"NaN\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha=3.4 dead_time_s=-1 total_time_s=1K | stability.alpha dead_time_s total_time_s",
                "allan_time_s= alpha= dead_time_s= fluctuation_bandwidth_hz= | stability.allan_time_s stability.alpha"
                        + " dead_time_s stability.fluctuation_bandwidth_hz",
                "allan_minimum_time_s=80 | stability.allan_minimum_time_s",
                "allan_time_s= allan_minimum_time_s=80 alpha=1 | stability.allan_minimum_time_s",
                "target_rms_k=5mK | target_rms_k",
                "target_rms_k=5mK total_time_s= system_temperature_k= | system_temperature_k",
                "min_phase_s=9 max_phase_s=3 | min_phase_s",
                "min_phase_s=3 max_phase_s=3.5 dump_time_s=2 | dump_time_s",
                "overhead_s=1h | overhead_s",
                "binning=2 | stability.channel_spacing_hz",
                "binning=2.5 polarisations=3 | binning polarisations",
                "resolution_km_s=1 resolution_hz=1MHz channel_spacing_hz=1kHz | resolution_km_s frequency_hz",
                "binning=1000000 channel_spacing_hz=1MHz alpha=0.01 | binning",
                "beam_efficiency=70 | beam_efficiency",
                "beam_efficiency=0.9 forward_efficiency=0.7 | beam_efficiency",
                "weather.zenith_opacity=0.1 | weather.receiver_temperature_k weather.elevation_deg weather",
                "system_temperature_k= weather.zenith_opacity=5 weather.elevation_deg=2 weather.receiver_temperature_k=9"
                        + " | weather.zenith_opacity",
                "mode=frequency_switch use=total_power | mode",
                "mode=dual_beam_switch | slew_time_s differential_stability",
                "mode=on_the_fly | map.points",
                "mode=raster map.move_time_s=2 | map.points",
                "channel_spacing_hz=1Hz resolution_hz=1THz | resolution_hz",
                "channel_spacing_hz=1Hz resolution_km_s=3000 frequency_hz=1THz | resolution_km_s",
                "map.points=9 | mode",
                "mode=raster map.points=9 map.points_per_reference=10 | map.points_per_reference",
                "mode=wobble use=all site=moon | mode use site",
                "instrument=wbs | instrument",
                "format_version=2 | format_version"
            })
    void namesEveryFaultyField(String changes, String fields) {
        assertThat(faults(document(changes)))
                .extracting(Problem::field)
                .containsExactlyInAnyOrder(fields.split(" ", -1));
    }

    @Test
    void suggestsWhatAnUnknownFieldMeant() {
        assertThat(faults(document("dead_tme_s=1")).get(0).message()).endsWith("Did you mean dead_time_s?");
        assertThat(faults(json("{'alpha':2}")).get(0).message()).endsWith("Did you mean stability.alpha?");
        assertThat(faults(document("tsys=1")).get(0).message()).endsWith("look up its name in the manual.");
    }

    @Test
    void anAnalysisGivesItsSpectroscopicPartWithTheOtherBeside() {
        Plan plan = Planner.plan(changed(json(ANALYSIS), "{'dead_time_s':10}"));
        Plan continuum = Planner.plan(changed(json(ANALYSIS), "{'dead_time_s':10,'use':'total-power'}"));

        assertThat(plan.request().use()).hasValue(Use.SPECTROSCOPIC);
        assertThat(plan.request().stability().binningExponent()).hasValue(0.2);
        // The reference table's best phases at d = 0.1 for α = 2.5, and at d = 1 for α = 0.7.
        assertThat(plan.phaseLength()).isCloseTo(29.1578001483, within(1e-8));
        assertThat(continuum.phaseLength()).isCloseTo(10.5650094236, within(1e-8));
        assertThat(plan.otherUse().orElseThrow().phaseLength()).isEqualTo(continuum.phaseLength());
        assertThat(continuum.otherUse().orElseThrow().phaseLength()).isEqualTo(plan.phaseLength());
        assertThat(changed(plan.toJson(), "{'use':'total_power'}").stability())
                .isEqualTo(continuum.request().stability());
    }

    @ParameterizedTest
    @CsvSource({"spectroscopic, 700", "total_power, 70"})
    void anAnalysisGivesTheDifferentialStabilityOfTheSameUse(String use, double allanTime) {
        String changes = "{'dead_time_s':1,'mode':'dual_beam_switch','slew_time_s':9,'use':'" + use + "'}";

        assertThat(Planner.plan(changed(json(ANALYSIS), changes))
                        .outerLoop()
                        .orElseThrow()
                        .effectiveStability()
                        .allanTime())
                .isEqualTo(allanTime);
    }

    @Test
    void anAnalysisWithoutThePartAskedForSaysSo() {
        ObjectNode oneChannel =
                ((ObjectNode) json(ANALYSIS)).putNull("spectroscopic").put("dead_time_s", 1);

        assertThat(PlanRequest.fromJson(oneChannel).use()).hasValue(Use.TOTAL_POWER);
        assertThat(faults(oneChannel.put("use", "spectroscopic")))
                .extracting(Problem::field)
                .containsExactly("use");
        assertThat(faults(json("{'total_power':{'stability':null}}")).get(0).message())
                .contains("longer run");
    }

    @Test
    void aRetypedValueLosesItsIntervalButAnUnchangedOneKeepsIt() {
        Stability stability = changed(
                        json(ANALYSIS), "{'dead_time_s':1,'stability':{'alpha':'2','allan_time_s':'100 s'}}")
                .stability();

        assertThat(stability.alpha()).isEqualTo(2);
        assertThat(stability.alphaInterval()).isEmpty();
        assertThat(stability.allanTimeInterval()).hasValue(new Interval(90, 120));
    }

    @ParameterizedTest
    @ValueSource(strings = {"allan_time_s", "allan_minimum_time_s"})
    void aRetypedAllanTimeIsNoLongerALimit(String field) {
        JsonNode limit = document("allan_time_is=lower_limit intervals.fluctuation_bandwidth_hz=2MHz,3MHz");
        Stability retyped = changed(limit, "{'stability':{'" + field + "':50}}").stability();
        Stability wider =
                changed(limit, "{'stability':{'fluctuation_bandwidth_hz':9e6}}").stability();

        assertThat(retyped.allanTimeIs()).isEqualTo(Stability.AllanTimeIs.MEASURED);
        assertThat(retyped.fluctuationBandwidthInterval()).isPresent();
        assertThat(wider.allanTimeIs()).isEqualTo(Stability.AllanTimeIs.LOWER_LIMIT);
        assertThat(wider.fluctuationBandwidthInterval()).isEmpty();
    }

    @Test
    void requestsAreEqualByValue() {
        PlanRequest request = PlanRequest.fromJson(document("name=slow"));

        assertThat(request.name()).hasValue("slow");
        assertThat(request)
                .hasSameHashCodeAs(PlanRequest.fromJson(request.toJson()))
                .isNotEqualTo(request.withBinning(1).withPhaseLength(3));
        assertThat(request.withMode(Mode.BEAM_SWITCH).mode()).isEqualTo(Mode.BEAM_SWITCH);
        assertThat(faults(document("name=" + "x".repeat(1000))))
                .extracting(Problem::field)
                .containsExactly("name");
    }

    @Test
    void anInstrumentSuppliesDefaultsAndIsPinned() {
        PlanRequest request = changed(json("{'instrument':'wbs'}"), "{'stability':{'alpha':2},'total_time_s':'1h'}");
        PlanRequest switched = changed(json("{'instrument':'wbs'}"), "{'mode':'frequency_switch'}");

        assertThat(request.instrument()).hasValue("wbs@3");
        assertThat(request.stability()).isEqualTo(Stability.of(220, 2).withFluctuationBandwidth(2.1e6));
        assertThat(request.deadTime()).isEqualTo(20);
        assertThat(Planner.plan(request)
                        .otherUse()
                        .orElseThrow()
                        .effectiveStability()
                        .allanTime())
                .isEqualTo(8);
        assertThat(switched.deadTime()).isEqualTo(0.1);
        assertThat(Planner.plan(switched).outerLoop()).isEmpty();
        assertThat(PlanLink.of(request).query()).contains("instrument=wbs@3");
        assertThat(PlanRequest.fromJson(request.toJson()))
                .as("with no catalogue")
                .isEqualTo(request);
        assertThat(changed(document(""), "{'instrument':'wbs'}").stability().allanTime())
                .isEqualTo(220);
    }

    /** These files were written by the first release, and must open in every later one. */
    @Test
    void savedFilesOfVersionOneOpen() throws IOException {
        JsonNode parameters = Json.parse(Files.readString(Data.resource("saved/parameters-1.json")));
        JsonNode saved = Json.parse(Files.readString(Data.resource("saved/plan-1.json")));

        assertThat(PlanRequest.fromJson(parameters).toJson()).isEqualTo(parameters);
        assertThat(Planner.plan(PlanRequest.fromJson(saved)).rms().orElseThrow())
                .isCloseTo(saved.get("rms_k").asDouble(), within(1e-12));
    }
}
