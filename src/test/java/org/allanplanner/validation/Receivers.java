package org.allanplanner.validation;

import static org.allanplanner.validation.TrueReceiver.single;
import static org.allanplanner.validation.TrueTerm.Across.HANNING;
import static org.allanplanner.validation.TrueTerm.Across.SHARED;
import static org.allanplanner.validation.TrueTerm.white;

import java.util.List;
import org.allanplanner.validation.TrueTerm.Kind;

/** The simulated receivers on which plans are tried. Each drift is given by the lag at which it equals the noise. */
final class Receivers {
    /** The constants of the method were chosen on these. */
    static final List<TrueReceiver> FAMILIAR = List.of(
            single("One law, α = 0.7", 8192, 0.5, white(), power(0.7, 10)),
            single("One law, α = 2", 8192, 0.5, white(), power(2, 30)),
            single("One law, α = 2.5", 8192, 0.5, white(), power(2.5, 30)),
            single("1/f floor, steep drift", 16_384, 0.25, white(), power(1, 3), power(2.7, 40)),
            single("Shallow gain noise, steep drift", 16_384, 0.5, white(), power(0.7, 3), power(2.5, 60)),
            single(
                    "Cooler at 1.2 Hz",
                    32_768,
                    0.05,
                    white(),
                    power(2, 20),
                    sine(1 / 1.2, 0.3).times(3)),
            single("15 min cycle, run of 4 h", 14_400, 1, white(), power(1, 100), sine(900, 30)),
            single("15 min cycle, run of 40 min", 2400, 1, white(), power(1, 100), sine(900, 30)),
            single("Thermal drift of 60 s", 16_384, 0.5, white(), thermal(60, 10)),
            single("Servo of 5 s, slow drift", 16_384, 0.5, white(), thermal(5, 3), power(2.3, 100)),
            single("Ramp on a 1/f floor", 8192, 0.5, white(), power(1, 30), power(3, 20)),
            single("Detector filter of 1 s", 16_384, 0.5, filtered(1), power(2, 60)),
            new TrueReceiver("Half of each dump lost", List.of(white(), power(2, 30)), 8192, 0.5, 1, false, 0.5),
            band(
                    "Hanning-smoothed lines",
                    true,
                    white().across(HANNING),
                    power(2, 60).across(HANNING),
                    power(1, 5).across(SHARED)),
            band(
                    "Standing wave on 1/f",
                    true,
                    white(),
                    power(1, 40),
                    power(2.5, 80).rippling(64)),
            band(
                    "Shared 1/f gain, own walks",
                    false,
                    white(),
                    power(2, 40),
                    power(1, 60).across(SHARED)));

    /** These played no part in choosing the constants. */
    static final List<TrueReceiver> OTHERS = List.of(
            single("One law, α = 1.3", 6000, 1, white(), power(1.3, 25)),
            single("Three laws", 20_000, 0.25, white(), power(0.6, 8), power(1.7, 25), power(2.85, 90)),
            single("Two thermal drifts", 12_000, 0.5, white(), thermal(11, 7), thermal(300, 50)),
            single(
                    "Pump of 7.3 s on a floor",
                    12_000,
                    0.5,
                    white(),
                    power(1.2, 15),
                    sine(7.3, 2.5).times(2)),
            single("Thermostat of 2 min, walk", 10_000, 1, white(), power(2, 70), sine(130, 20)),
            single(
                    "Pump of 3.1 s, thermostat of 47 s",
                    16_384,
                    0.25,
                    white(),
                    power(1.5, 40),
                    sine(3.1, 1.2).times(2),
                    sine(47, 15).times(2)),
            single("Detector filter of 0.35 s", 24_000, 0.2, filtered(0.35), power(1, 12), power(2.4, 50)),
            band(
                    "Shared thermal drift, own 1/f",
                    false,
                    white(),
                    power(1, 20),
                    thermal(40, 25).across(SHARED)),
            band(
                    "Two standing waves",
                    true,
                    white(),
                    power(1.5, 50).rippling(16),
                    thermal(100, 60).rippling(128)));

    private Receivers() {}

    private static TrueReceiver band(String name, boolean spectroscopic, TrueTerm... terms) {
        return new TrueReceiver(name, List.of(terms), 3072, 1, 128, spectroscopic, 1);
    }

    static TrueTerm power(double alpha, double lag) {
        return TrueTerm.equalAt(Kind.POWER, alpha, lag);
    }

    private static TrueTerm thermal(double time, double lag) {
        return TrueTerm.equalAt(Kind.THERMAL, time, lag);
    }

    static TrueTerm sine(double period, double lag) {
        return TrueTerm.equalAt(Kind.SINE, period, lag);
    }

    /** Radiometric noise behind a first-order filter. */
    private static TrueTerm filtered(double time) {
        return new TrueTerm(Kind.THERMAL, 1 / (2 * TrueTerm.BANDWIDTH * time), time, TrueTerm.Across.OWN, 0);
    }
}
