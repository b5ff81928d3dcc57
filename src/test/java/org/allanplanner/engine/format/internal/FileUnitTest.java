package org.allanplanner.engine.format.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileUnitTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s | 1 | s
            SECONDS | 1 | s
            [ms] | 1e-3 | s
            MS | 1e-3 | s
            µs | 1e-6 | s
            ks | 1e3 | s
            cs | 1e-2 | s
            milliseconds since 1970-01-01 00:00:00 +1 | 1e-3 | s
            days since 2000/01/01 | 86400 | s
            10**-2 s | 1e-2 | s
            10**(-2)s | 1e-2 | s
            10^3 ms | 1 | s
            10-2 s | 1e-2 | s
            10⁻² s | 1e-2 | s
            10³ s | 1e3 | s
            1e-2 s | 1e-2 | s
            0.5*min | 30 | s
            100ms | 0.1 | s
            10 ms | 1e-2 | s
            1/100 s | 1e-2 | s
            s/100 | 1e-2 | s
            s (UTC) | 1 | s
            MJD | 86400 | s
            Modified Julian Date | 86400 | s
            decimal hours | 3600 | s
            MHz | 1e6 | Hz
            MHZ | 1e6 | Hz
            mhz | 1e6 | Hz
            mHz | 1e-3 | Hz
            gigahertz | 1e9 | Hz
            THz | 1e12 | Hz
            10**6 Hz | 1e6 | Hz
            1/s | 1 | Hz
            1 / ms | 1e3 | Hz
            s-1 | 1 | Hz
            s**-1 | 1 | Hz
            dB | 1 | dB
            dB(mW) | 1 | dB
            dBm/Hz | 1 | dBm
            0.01 dBm | 0.01 | dBm
            dB/10 | 0.1 | dB
            0.1 lg(re 1 mW) | 1 | dB
            dex(K) | 10 | dB
            mag | -4 | dB
            Np | 8.685889638 | dB
            µW | 1e-6 | W
            mK | 1e-3 | K
            """)
    void readsTheSpellingsOfAllFormats(String text, double factor, String base) {
        FileUnit unit = FileUnit.of(text);
        assertThat(unit.base()).isEqualTo(base);
        assertThat(unit.factor()).isCloseTo(factor, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"counts", "ticks", "m", "km/s", "m s-1", "counts/s", "s2", "months since 2000-1-1", "0 s"})
    void neverTakesAnotherUnitForTimeFrequencyOrDecibels(String text) {
        FileUnit unit = FileUnit.of(text);
        assertThat(unit.isAbsent()).isFalse();
        assertThat(unit.base()).isEmpty();
    }

    @Test
    void findsAUnitInAName() {
        assertThat(FileUnit.inName("time_ms").seconds()).isEqualTo(1e-3);
        assertThat(FileUnit.inName("Frequency [10 kHz]").hertz()).isEqualTo(1e4);
        assertThat(FileUnit.inName("power (dB(mW))").decibels()).isEqualTo(1);
        assertThat(FileUnit.inName("time [ticks]").isAbsent()).isFalse();
        assertThat(FileUnit.inName("power_log").isAbsent()).isTrue();
    }

    @Test
    void anyTextGivesAUsableFactor() {
        String[] pieces = "10|**|^|-|(|)|[|]|/|0|1e99|.|s|m|Hz|dB|log| |since|⁻²|İ|\n".split("\\|");
        Random random = new Random(14);
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(7), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
            assertThat(FileUnit.of(text.toString()).factor())
                    .as("%s", text)
                    .isFinite()
                    .isNotZero();
            assertThat(FileUnit.inName(text.toString()).factor()).isFinite();
        }
    }
}
