package org.allanplanner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits and diagnoses of public runs. The expected values come from a separate fit in NumPy, and are a guide. */
class RealRunsTest {
    private static final String ALMA = "alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt";
    private static final String VIRGO = "virgo-rtlsdr/20240329202507.dat";
    private static final String ISU = "isu-sdr/dec07soak.dat --raw-channels=1 --dump-time=0.5";
    private static final String BLEIEN =
            "bleien-hdf5/SKYMAP_2014-11-21-20_15_09.hdf --dataset=TOD_VX --dump-time=0.25 --db-per-count=0.386";
    private static final String GBT = "gbt-sdfits/AGBT17B_456_03.raw.vegas.testtrim.fits";

    @ParameterizedTest
    @CsvSource({
        ALMA + ", total_power, 0.35, 1.3, 350e6",
        VIRGO + ", total_power, 13.5, 2.5, 900",
        BLEIEN + ", total_power, 73, 1.7, 900",
        BLEIEN + ", spectroscopic, 90, 1.6, 910",
        "sigproc/28.fil, total_power, 0.82, 2.4, 39e3"
    })
    void fitsAreNearTheSeparateOnes(String run, String part, double allanTime, double alpha, double bandwidth) {
        JsonNode stability = analyse(run).get(part).get("stability");
        assertThat(stability.get("allan_time_is").asText()).isEqualTo("measured");
        assertThat(stability.get("allan_time_s").asDouble()).isCloseTo(allanTime, withinPercentage(15));
        assertThat(stability.get("alpha").asDouble()).isCloseTo(alpha, within(0.15));
        assertThat(stability.get("fluctuation_bandwidth_hz").asDouble()).isCloseTo(bandwidth, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({VIRGO + ", 920", GBT + ", 86e3"})
    void runsWithoutDriftGiveALimitAndTheirBandwidth(String run, double bandwidth) {
        JsonNode stability = analyse(run).at("/spectroscopic/stability");
        assertThat(stability.get("allan_time_is").asText()).isEqualTo("lower_limit");
        assertThat(stability.get("fluctuation_bandwidth_hz").asDouble()).isCloseTo(bandwidth, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({
        ALMA + ", poor_fit, total-power",
        ISU + ", level_jump, dump_range",
        ISU + ", low_pass_filter, fit_lags",
        ISU + " --dump-range=1000:36000, low_pass_filter, fit_lags",
        GBT + ", flagged_channels, 31 channels",
        "gbt-sdfits/TRCO_230413_Ka_scan43.fits --select=FDNUM=0 --select=CAL=F, periodic_disturbance, period of 12 s",
        "bleien-callisto/HIMap_20150504_175959_02.fit.gz --db-per-count=0.386, level_jump, between dump 3200",
        "sigproc/28.fil, bandwidth_mismatch, channel width of 1 MHz",
        "rtl-power-fftw/MeasD1Az315El70a_120k.dat, upper_limit, shortest lag"
    })
    void knownFaultsAreDiagnosed(String run, String code, String words) {
        assertThat(analyse(run).get("warnings"))
                .anyMatch(warning -> warning.get("code").asText().equals(code)
                        && warning.get("message").asText().contains(words));
    }

    /** The run is steady for dumps 1000 to 36 000, and its filter hides the radiometric noise of the short lags. */
    @Test
    void theFirstRemediesOfTheIsuRunLeadToItsSteadyPartAndThenPastItsFilter() {
        JsonNode first = analyse(ISU).at("/warnings/0/remedy");
        assertThat(first.get("option").asText()).isEqualTo("dump_range");
        String[] ends = first.get("value").asText().split(":");
        assertThat(Integer.parseInt(ends[0])).isLessThan(2000);
        assertThat(Integer.parseInt(ends[1])).isBetween(34_000, 38_000);

        String steady = ISU + " --dump-range=" + first.get("value").asText();
        JsonNode second = analyse(steady).at("/warnings/0/remedy");
        assertThat(second.get("option").asText()).isEqualTo("fit_lags");
        assertThat(analyse(steady + " --fit-lags=" + second.get("value").asText())
                        .at("/total_power/stability/allan_time_is")
                        .asText())
                .isEqualTo("measured");
    }

    private static JsonNode analyse(String run) {
        List<Object> words = new ArrayList<>(List.of(("analyse " + run + " --json --no-pictures").split(" ")));
        words.set(1, Data.realRun(words.get(1).toString()));
        return Cli.run(words.toArray()).json();
    }
}
