package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.codes;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class TelescopeTimeTest {
    private static final String SKY = "system_temperature_k= weather.receiver_temperature_k=75 frequency_hz=345.8GHz"
            + " telescope.altitude_m=5100 weather.pwv_mm=1 weather.elevation_deg=45 ";
    private static final String SOURCE = SKY + "weather.elevation_deg= telescope.latitude_deg=-23 ";
    private static final String TARGET = "total_time_s= target_rms_k=5mK ";

    /** JCMT's time is 2.45 (position switch) or 2.37 (beam switch) times that on source, and 80 s or 100 s more. */
    @ParameterizedTest
    @CsvSource({"JCMT .* PSW.*, 4, 22.5 %, 80", "JCMT .* BMSW.*, 1, 18.5 %, 100"})
    void jcmtsTimesAreMetWithItsLossesAndOverheads(String cases, int count, String fraction, double fixed)
            throws IOException {
        assertThat(table("calculators.csv"))
                .filteredOn(row -> row.getField("case").matches(cases)
                        && row.getField("quantity").equals("total_time_s"))
                .hasSize(count)
                .allSatisfy(row -> {
                    ObjectNode request = (ObjectNode) Json.parse(row.getField("request_json"));
                    request.put("spectrometer_efficiency", 0.782);
                    request.put("overhead_fraction", fraction).put("overhead_s", fixed);
                    Plan plan = Planner.plan(PlanRequest.fromJson(request));
                    assertThat(plan.telescope().time().orElseThrow())
                            .isCloseTo(Double.parseDouble(row.getField("peer")), withinPercentage(1));
                });
    }

    @Test
    void aPlanHasTheOpacityOfTheReferenceUnlessItsSkyIsOpaque() throws IOException {
        assertThat(table("opacity.csv"))
                .filteredOn(row -> Double.parseDouble(row.getField("p676")) < 20)
                .hasSizeGreaterThan(240)
                .allSatisfy(row -> assertThat(plan(SKY + "weather.elevation_deg=90 telescope.altitude_m="
                                        + row.getField("altitude_m") + " weather.pwv_mm="
                                        + row.getField("pwv_mm") + " frequency_hz="
                                        + row.getField("frequency_ghz") + "GHz")
                                .toJson()
                                .path("zenith_opacity")
                                .asDouble())
                        .isCloseTo(Double.parseDouble(row.getField("p676")), withinPercentage(0.1)));
    }

    @ParameterizedTest
    @FieldSource("org.allanplanner.engine.planning.Requests#MODES")
    void lossesAndOverheadsChangeTheTimeButNotTheTiming(String mode) {
        String target = "total_time_s= target_rms_k=2mK " + mode;
        Plan bare = plan(target);
        Plan plan = plan(target + " spectrometer_efficiency=0.8 overhead_fraction=30%25 overhead_s=600");
        assertThat(plan.totalTime().orElseThrow())
                .isCloseTo(600 + 1.3 * bare.totalTime().orElseThrow() / 0.64, withinPercentage(0.1));
        assertThat(plan.phaseLength()).isEqualTo(bare.phaseLength());
        assertThat(plan.noiseVsIdeal()).isEqualTo(bare.noiseVsIdeal());
        assertThat(plan.telescope().steps().stream()
                        .mapToDouble(TimeStep::added)
                        .sum())
                .isCloseTo(plan.schedule().orElseThrow().totalTime().orElseThrow(), withinPercentage(1e-6));
    }

    @Test
    void aGivenTimeHoldsItsOverheads() {
        Plan plan = plan("total_time_s=6000 overhead_s=600 overhead_fraction=0.5");
        assertThat(plan.rms().orElseThrow()).isCloseTo(plan("").rms().orElseThrow(), withinPercentage(1e-9));
        assertThat(plan.telescope().time().orElseThrow()).isBetween(5700.0, 6000.001);
    }

    /** An ideal position switch needs (2·T_sys/rms)²/B. */
    @Test
    void theStepsLeadFromTheRadiometerEquationToTheTimeToAskFor() {
        List<TimeStep> steps = plan(TARGET + "spectrometer_efficiency=0.9 overhead_fraction=0.3 overhead_s=60")
                .telescope()
                .steps();
        assertThat(steps)
                .extracting(TimeStep::name)
                .startsWith("ideal", "dead_time", "drift", "spectrometer")
                .endsWith("overhead_fraction", "overhead");
        assertThat(steps.get(0).total()).isCloseTo(Math.pow(300 / 0.005, 2) / 2.1e6, withinPercentage(1e-9));
        assertThat(steps.get(steps.size() - 1).added()).isCloseTo(60, within(1e-6));
    }

    @Test
    void aFluxDoesNotDependOnTheTemperatureScale() {
        String dish = "telescope.diameter_m=12 telescope.aperture_efficiency=0.6 forward_efficiency=0.95 ";
        double flux = 38.66 * plan("").rms().orElseThrow();
        for (String scale : List.of("", "beam_efficiency=0.7")) {
            assertThat(plan(dish + scale).toJson().path("rms_jy").asDouble()).isCloseTo(flux, withinPercentage(0.02));
            assertThat(plan(dish + "total_time_s= target_rms_jy=" + flux + " " + scale)
                            .totalTime()
                            .orElseThrow())
                    .isCloseTo(3600, withinPercentage(0.05));
        }
    }

    /** On the equator a source at δ = 0 climbs evenly from 30° to 90°, in four hours. */
    @Test
    void aDeclinationWeighsEachHourAngleByItsInverseSquareTemperature() {
        Plan plan = plan(SOURCE + "telescope.latitude_deg=0 weather.declination_deg=0 total_time_s=20h");
        double weight = 0;
        for (double elevation = 30.5; elevation < 90; elevation++) {
            weight += Math.pow(temperature(SKY + "weather.elevation_deg=" + elevation), -2) / 60;
        }
        assertThat(plan.systemTemperature().orElseThrow()).isCloseTo(1 / Math.sqrt(weight), withinPercentage(0.01));
        assertThat(plan.toJson().path("hours_per_day").asDouble()).isCloseTo(8, within(1e-9));
        assertThat(plan.toJson().path("days").asDouble()).isCloseTo(2.5, within(0.01));
    }

    @Test
    void aDeclinationMayStandBesideASystemTemperature() {
        PlanRequest request =
                plan("").request().with(Map.of("weather.declination_deg", "-60", "telescope.observatory", "SPT"));
        Plan plan = Planner.plan(request.with("system_temperature_k", "200"));
        assertThat(plan.systemTemperature()).hasValue(200);
        assertThat(plan.telescope().hoursPerDay()).hasValue(24);
    }

    @Test
    void anOpacityAt225GhzStandsForItsWaterAndAMeasuredOpacityWins() {
        double opacity =
                plan(SKY + "frequency_hz=225GHz").telescope().zenithOpacity().orElseThrow();
        assertThat(temperature(SKY + "weather.pwv_mm= weather.opacity_225=" + opacity))
                .isCloseTo(temperature(SKY), withinPercentage(1e-4));
        Plan measured = plan(SKY + "weather.zenith_opacity=0.5");
        assertThat(measured.telescope().zenithOpacity()).hasValue(0.5);
        assertThat(codes(measured)).contains("unused_input").doesNotContain("ozone_left_out");
    }

    @Test
    void theReceiverTemperatureFollowsTheFrequency() {
        PlanRequest request =
                plan(SKY).request().with("weather.receiver_temperatures", "300 GHz: 60 K, 400 GHz: 100 K");
        assertThat(Planner.plan(request.with("frequency_hz", "350 GHz"))
                        .telescope()
                        .receiverTemperature())
                .hasValue(80);
        assertThat(PlanRequest.fromJson(request.toJson())).isEqualTo(request);
    }

    @Test
    void anObservatoryReplacesTheSiteAndYieldsToWhatIsTypedLater() {
        PlanRequest jcmt = plan(SKY + "telescope.diameter_m=12").request().with("telescope.observatory", "JCMT");
        assertThat(Planner.plan(jcmt).telescope().beam().orElseThrow()).isCloseTo(17.88 * 12 / 15, within(0.01));
        assertThat(Planner.plan(jcmt.with("telescope.altitude_m", "5100")).systemTemperature())
                .hasValue(temperature(SKY));
    }

    @Test
    void theCurvesOfTheSkyAgreeWithPlansForOtherWaterAndOtherLines() {
        String request = SKY + TARGET + "overhead_fraction=0.3 overhead_s=600 ";
        List<Curve> curves = Planner.curves(plan(request)).all();
        Curve time = curves.get(curves.size() - 1);
        assertThat(time.lines().get(0).y()[0])
                .isCloseTo(
                        plan(request + "weather.pwv_mm=" + time.x()[0])
                                .totalTime()
                                .orElseThrow(),
                        withinPercentage(0.1));
        Curve transmission = curves.get(curves.size() - 2);
        double opacity = plan(request + "frequency_hz=" + transmission.x()[0] + "GHz")
                .telescope()
                .zenithOpacity()
                .orElseThrow();
        assertThat(transmission.lines().get(0).y()[0]).isCloseTo(Math.exp(-opacity * Math.sqrt(2)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "frequency_hz=90GHz | ",
                "frequency_hz=230GHz | ozone_left_out",
                "frequency_hz=690GHz | opacity_uncertain ozone_left_out",
                "frequency_hz=183.3GHz weather.pwv_mm=2 | ozone_left_out sky_nearly_opaque",
                "frequency_hz=90GHz spectrometer_efficiency=0.8 | ",
                "frequency_hz=90GHz spectrometer_efficiency=0.8 lag_range_s=1,1000 | loss_counted_twice",
                "frequency_hz=90GHz overhead_fraction=5 total_time_s=9h | bandwidth_implausible"
            })
    void theLimitsOfTheModelAreWarnedOf(String changes, String expected) {
        assertThat(codes(plan(SKY + "weather.sideband_ratio=0 forward_efficiency=0.95 " + changes)))
                .containsExactlyInAnyOrder(expected == null ? new String[0] : expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weather.declination_deg=50 | weather.declination_deg | highest elevation is 17 deg.*-83 deg and 37 deg",
                "weather.declination_deg=80 | weather.declination_deg | never rises above the horizon.*is -13 deg",
                "telescope.latitude_deg= | telescope.latitude_deg | is missing",
                "telescope.altitude_m= telescope.observatory=Green | telescope.observatory | one of apex",
                "telescope.altitude_m= | telescope.altitude_m | is missing",
                "frequency_hz= | frequency_hz | is missing",
                "frequency_hz=1.9THz | frequency_hz | from 1 GHz to 1 THz.*zenith_opacity",
                "frequency_hz=345.8 | frequency_hz | 345.8 Hz.*unit",
                "min_frequency_hz=211GHz max_frequency_hz=275GHz | frequency_hz | from 211 GHz up to 275 GHz",
                "weather.receiver_temperature_k= weather.receiver_temperatures=200GHz:50K;300GHz:70K | frequency_hz"
                        + " | only from 200 GHz to 300 GHz",
                "weather.receiver_temperature_k= weather.receiver_temperatures=200GHz:50K"
                        + " | weather.receiver_temperatures | 2 to 100 pairs",
                "frequency_hz=557GHz | weather.pwv_mm | too opaque.*557 GHz.*Choose a frequency",
                "weather.pwv_mm=-1 | weather.pwv_mm | from 0 mm to 80 mm",
                "weather.pwv_mm= weather.opacity_225=0.0001 | weather.opacity_225 | for dry air",
                "weather.opacity_225=0.05 | weather.opacity_225 | Keep one",
                "weather.elevation_deg=40 | weather.declination_deg | Keep one",
                "overhead_fraction=30 | overhead_fraction | 30 %",
                "total_time_s= target_rms_jy=1 | telescope.diameter_m telescope.aperture_efficiency | An rms in Jy"
            })
    void badInputNamesItsFieldAndWhatToDo(String changes, String fields, String message) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> plan(SOURCE + "weather.declination_deg=-5 " + changes))
                .withMessageMatching("(?s).*" + message + ".*")
                .satisfies(e -> assertThat(e.problems())
                        .extracting(Problem::field)
                        .containsExactlyElementsOf(Arrays.asList(fields.split(" "))));
    }

    private static double temperature(String request) {
        return plan(request).systemTemperature().orElseThrow();
    }

    private static List<NamedCsvRecord> table(String name) throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(Data.resource("reference/" + name))) {
            return reader.stream().toList();
        }
    }
}
