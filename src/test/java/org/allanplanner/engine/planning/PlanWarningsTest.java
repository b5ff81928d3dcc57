package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.codes;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a plan warns, and that the advice fits the case. */
class PlanWarningsTest {
    private static final String LOOPS = "mode=dual_beam_switch dead_time_s=0.1 slew_time_s=20"
            + " differential_stability.allan_time_s=300 differential_stability.alpha=2 ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "measured_on=load | measured_on_load",
                "measured_on=load site=space |",
                "measured_on=sky lag_range_s=1,40 |",
                "lag_range_s=1,39 | unmeasured_lags",
                "lag_range_s=30,100 | unmeasured_lags",
                "alpha=2 dead_time_s=100 |",
                "alpha=2 dead_time_s=130 | drift_dominates",
                "alpha_is=assumed | alpha_assumed",
                "allan_time_is=lower_limit | allan_time_lower_limit",
                "allan_time_is=upper_limit | allan_time_upper_limit",
                LOOPS + "differential_stability.fluctuation_bandwidth_hz=2.1MHz |",
                "slew_time_s=5 | unused_input",
                "mode=raster map.points=9 | move_time_assumed",
                "mode=on_the_fly map.points=9 alpha=2.9 | steep_drift_map",
                "mode=frequency_switch differential_stability.allan_time_s=9 differential_stability.alpha=2 | no_outer_loop"
            })
    void warnsOnlyWhenItShould(String changes, String code) {
        assertThat(codes(plan(changes))).isEqualTo(code == null ? List.of() : List.of(code));
    }

    /** One cycle of 30 s phases takes 4 × 30 + 2 × 10 s, and a scan of 10 points 10 × 5 + 10 + 2 × 10 s. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "phase_length_s=30 total_time_s=100 | Less than one R-S-S-R cycle fits in the time: one takes 140 s",
                "phase_length_s=30 total_time_s=100 | one whole cycle",
                "total_time_s=100 | unless it is shortened",
                "mode=on_the_fly map.points=400 total_time_s=100 | one shorter coverage",
                "total_time_s=100 | one shorter cycle and takes 100 s in all",
                "total_time_s= target_rms_k=50mK | The rms is reached in less than one R-S-S-R cycle",
                "mode=on_the_fly map.points=10 map.points_per_reference=10 phase_length_s=5 map.reference_time_s=10"
                        + " total_time_s=60 | coverage of the map fits in the time: one takes 90 s",
                "mode=on_the_fly map.points=10 map.points_per_reference=10 phase_length_s=5 map.reference_time_s=10"
                        + " lag_range_s=1,20 | lags from 5 s to 40 s",
                "lag_range_s=1,39 | Record a run that is longer",
                "lag_range_s=30,100 | Record a run with shorter dumps",
                // For α = 3, Eq. 26 gives 1 + x(x + d)² = 3.25 at x = 1 and d = 0.5; for α = 2, 2.75.
                "alpha=2 dead_time_s=50 phase_length_s=100 alpha_is=assumed intervals.alpha=2,3"
                        + " | At worst the rms is 1.09 times",
                "alpha=3 dead_time_s=50 phase_length_s=100 alpha_is=assumed intervals.alpha=2,3"
                        + " | No allowed index raises the rms",
                "system_temperature_k= weather.receiver_temperature_k=60 weather.zenith_opacity=0.1"
                        + " weather.elevation_deg=30 | give `weather.sideband_ratio` 1",
                "system_temperature_k= weather.receiver_temperature_k=60 weather.zenith_opacity=0.1"
                        + " weather.elevation_deg=30 forward_efficiency=0.9 | ambient_temperature_k` 275 K",
                LOOPS + "differential_stability.fluctuation_bandwidth_hz=8MHz | different fluctuation bandwidths",
                LOOPS + "mode=frequency_switch | twice the rms of a plain frequency switch",
                "outer_phase_length_s=50 | outer_phase_length_s",
                "mode=on_the_fly map.points=9 map.move_time_s=2 | move_time_s"
            })
    void saysWhatAppliesToTheCase(String changes, String words) {
        assertThat(plan(changes).warnings())
                .anyMatch(warning -> warning.message().contains(words));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel_spacing_hz=61kHz | but the channels are 61 kHz apart",
                "fluctuation_bandwidth_hz=2.1 channel_spacing_hz=573kHz | is 2.1 Hz, but the channels",
                "fluctuation_bandwidth_hz=2.1 | like 2.1 MHz",
                "fluctuation_bandwidth_hz=2.1 channel_spacing_hz=0.573 | like 2.1 MHz",
                "fluctuation_bandwidth_hz=61 | like 61 kHz",
                "frequency_hz=345.8 | like 345.8 GHz",
                "channel_spacing_hz=573kHz resolution_hz=5 | like 5 MHz",
                "dead_time_s=500 | like 500 ms",
                "mode=beam_switch dead_time_s=50 | like 50 ms",
                "total_time_s=2 | like 2 h",
                "telescope.altitude_m=5.1 | like 5.1 km",
                "total_time_s= target_rms_k=5 | like 5 mK",
                "mode=on_the_fly map.width_arcsec=5x5 map.spacing_arcsec=9 | like 5 arcmin"
            })
    void aNumberThatSeemsToHaveLostItsUnitIsQueried(String changes, String advice) {
        assertThat(plan(changes).warnings())
                .filteredOn(warning -> warning.code().equals("bandwidth_implausible"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(advice));
    }

    @ParameterizedTest
    @CsvSource({
        "channel_spacing_hz=573kHz",
        "telescope.altitude_m=5.1km",
        "fluctuation_bandwidth_hz=400 channel_spacing_hz=300",
        "fluctuation_bandwidth_hz=2kHz channel_spacing_hz=100kHz binning_efficiency=0.02",
        "fluctuation_bandwidth_hz=5kHz total_time_s= target_rms_k=2",
        "dead_time_s=180 frequency_hz=20MHz"
    })
    void unusualButRealValuesAreNot(String changes) {
        assertThat(codes(plan(changes))).doesNotContain("bandwidth_implausible");
    }
}
