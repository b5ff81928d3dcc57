package org.allanplanner.engine.format.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.allanplanner.engine.InvalidInputException;
import org.junit.jupiter.api.Test;

/** The files are written here as the programs' own sources write them, from known values in dB. */
class SweepsTest {
    private static final int SWEEPS = 12;

    private static double decibels(int sweep, int channel) {
        return Known.value(sweep, channel % 8) / 25 - 200;
    }

    /** rtl_power.c prints the last bin again at the end of each line; soapy_power does not. */
    static String csv(int hops, int bins, boolean repeat) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < SWEEPS * hops; at++) {
            long low = 100_000_000L + at % hops * bins * 1000L;
            text.append(Known.fill("{@yyyy-MM-dd, HH:mm:ss}, ", at / hops * 4, 0))
                    .append(low + ", " + (low + bins * 1000L) + ", 1000.00, 64");
            for (int bin = 0; bin < (repeat ? bins + 1 : bins); bin++) {
                text.append(", ").append(decibels(at / hops, at % hops * bins + Math.min(bin, bins - 1)));
            }
            text.append('\n');
        }
        return text.toString();
    }

    static String blocks(int hops, int bins) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < SWEEPS * hops; at++) {
            text.append(Known.fill("""
                    # rtl-power-fftw output
                    # Acquisition start: {@yyyy-MM-dd HH:mm:ss} UTC
                    # Acquisition end: {@yyyy-MM-dd HH:mm:ss} UTC
                    #
                    # frequency [Hz] power spectral density [dB/Hz]
                    """, at / hops * 4, 0));
            for (int channel = at % hops * bins; channel < (at % hops + 1) * bins; channel++) {
                text.append((1e8 + channel * 1000) + " " + decibels(at / hops, channel) + "\n");
            }
            text.append(at % hops == hops - 1 ? "\n\n" : "\n");
        }
        return text.toString();
    }

    static byte[] binary(int hops, int bins) {
        ByteBuffer bytes = ByteBuffer.allocate(SWEEPS * hops * (64 + 4 * bins)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < SWEEPS * hops; at++) {
            double time = 1.7e9 + 2 * Math.floorDiv(at, hops);
            double low = 1e8 + at % hops * bins * 1000;
            bytes.put("SDRFF\2".getBytes(StandardCharsets.US_ASCII))
                    .putDouble(time)
                    .putDouble(time + 0.1);
            bytes.putDouble(low)
                    .putDouble(low + bins * 1000)
                    .putDouble(1000)
                    .putLong(64)
                    .putLong(4L * bins)
                    .putShort((short) 0);
            for (int bin = 0; bin < bins; bin++) {
                bytes.putFloat((float) decibels(at / hops, at % hops * bins + bin));
            }
        }
        return bytes.array();
    }

    @Property(tries = 25, seed = "17")
    void everyFormatGivesTheSameSweeps(
            @ForAll @IntRange(min = 1, max = 5) int hops, @ForAll @IntRange(min = 2, max = 70) int bins) {
        for (Opened run : List.of(
                Opened.of(csv(hops, bins, true), ""),
                Opened.of(csv(hops, bins, false), ""),
                Opened.of(blocks(hops, bins), ""),
                Opened.of(binary(hops, bins), ""))) {
            assertThat(run.slots()).hasSize(SWEEPS);
            assertThat(run.info().channels()).isEqualTo(hops * bins);
            assertThat(run.info().dumpTime()).isEqualTo(2);
            assertThat(run.info().channelSpacing()).isEqualTo(1000);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                for (int channel = 0; channel < hops * bins; channel++) {
                    assertThat(10 * Math.log10(run.slots().get(sweep).get(channel)))
                            .isCloseTo(decibels(sweep, channel), within(1e-5));
                }
            }
        }
    }

    @Test
    void aLostHopLeavesItsChannelsBlank() {
        List<String> lines = new ArrayList<>(csv(3, 2, true).lines().toList());
        lines.remove(15);
        lines.remove(0);
        List<List<Double>> whole = Opened.of(csv(3, 2, true), "").slots();
        List<List<Double>> holed = Opened.of(String.join("\n", lines), "").slots();
        for (int sweep : new int[] {0, 5}) {
            assertThat(holed.get(sweep))
                    .startsWith(Double.NaN, Double.NaN, whole.get(sweep).get(2));
        }
        assertThat(holed.subList(6, SWEEPS)).isEqualTo(whole.subList(6, SWEEPS));
    }

    @Test
    void aScanThatWasStoppedLosesOnlyItsLastSweep() {
        for (byte[] whole : List.of(
                csv(2, 9, true).getBytes(StandardCharsets.UTF_8),
                blocks(2, 9).getBytes(StandardCharsets.UTF_8),
                binary(2, 9))) {
            Opened run = Opened.of(Arrays.copyOf(whole, whole.length - 30), "");
            assertThat(run.slots()).isEqualTo(Opened.of(whole, "").slots().subList(0, SWEEPS - 1));
            assertThat(run.warnings()).containsOnlyOnce("cut_short");
        }
    }

    @Test
    void changedSettingsAreRefused() {
        assertThatThrownBy(() -> Opened.of(csv(1, 4, true) + csv(1, 8, true), ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("line 13");
    }
}
