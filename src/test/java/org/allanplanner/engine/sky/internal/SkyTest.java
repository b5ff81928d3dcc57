package org.allanplanner.engine.sky.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkyTest {
    @Test
    void theLineModelGivesTheValidationValuesOfTheItu() throws IOException {
        assertThat(rows("itu-p676.csv")).hasSizeGreaterThan(240).allSatisfy(row -> {
            MoistAir air = new MoistAir(row[1], MoistAir.vapourPressure(row[3], row[2]), row[2]);
            assertThat(air.attenuation(row[0])).isCloseTo(row[4], withinPercentage(1e-7));
        });
    }

    @Test
    void theZenithOpacityIsThatOfTheReference() throws IOException {
        assertThat(rows("opacity.csv"))
                .hasSize(252)
                .allSatisfy(row -> assertThat(
                                Atmosphere.of(row[0], row[1]).at(row[2] * 1e9).zenithOpacity())
                        .as(Arrays.toString(row))
                        .isCloseTo(row[3], withinPercentage(0.1)));
    }

    @ParameterizedTest
    @CsvSource({"5100, 0", "5100, 0.3", "4100, 2", "0, 60"})
    void anOpacityAt225GhzGivesBackItsWater(double altitude, double water) {
        double opacity = Atmosphere.of(altitude, water).at(225e9).zenithOpacity();
        assertThat(Atmosphere.withOpacity225(altitude, opacity).water()).isCloseTo(water, within(1e-6));
    }

    /** At 5000 m the ground is at 270 K, and hν/2k at 557 GHz is 13.37 K. */
    @Test
    void anOpaqueSkyIsAsBrightAsTheAirAtTheGround() {
        assertThat(Atmosphere.of(5000, 2).at(557e9).brightness(45)).isCloseTo(270 - 13.37 + 0.22, within(0.1));
    }

    /** The 2.69 K of the cosmic background, and an opacity of 0.0062 in air between 210 K and 295 K. */
    @Test
    void aClearSkyShowsTheCosmicBackground() {
        assertThat(Atmosphere.of(800, 4).at(1.4e9).brightness(90)).isBetween(2.69 + 1.3, 2.69 + 1.83);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 30, 8", "-90, -60, 30, 24", "60, 90, 30, 24", "45, 0, 30, 6", "-23, 70, 30, 0", "90, 30, 30, 0"})
    void theHoursADayFollowFromTheSphere(double latitude, double declination, double lowest, double hours) {
        assertThat(new SourceTrack(latitude, declination, lowest).hoursPerDay()).isCloseTo(hours, within(1e-9));
    }

    /** On the equator a source at δ = 0 climbs evenly from 30° to 90°. */
    @Test
    void theMeanIsOverHourAngles() {
        SourceTrack track = new SourceTrack(0, 0, 30);
        assertThat(track.mean(elevation -> elevation)).isCloseTo(60, within(1e-9));
        assertThat(track.mean(elevation -> elevation * elevation)).isCloseTo(3900, withinPercentage(0.01));
    }

    @Test
    void aDishGivesItsBeamAndItsFluxScale() {
        assertThat(Dish.beam(345.8e9, 12)).isCloseTo(17.88, within(0.005));
        assertThat(Dish.janskyPerKelvin(12, 0.6, 0.95)).isCloseTo(38.66, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "IRAM 30m, IRAM_30M",
        "iram, IRAM_30M",
        "Green Bank, GBT",
        "kitt-peak, KITT_PEAK",
        "lmt, LMT",
        "Green,",
        "s,"
    })
    void anObservatoryIsFoundByAnyNameThatFitsItAlone(String typed, Observatory site) {
        assertThat(Observatory.called(typed)).isEqualTo(site);
    }

    private static List<double[]> rows(String name) throws IOException {
        return Files.readAllLines(Data.resource("reference/" + name)).stream()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
