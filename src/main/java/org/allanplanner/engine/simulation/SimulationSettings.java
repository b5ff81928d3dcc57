package org.allanplanner.engine.simulation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.jspecify.annotations.Nullable;

/** The values of a {@link Simulation}, which changes only copies of them that nobody else has seen. */
final class SimulationSettings {
    /** The ways in which a drift can act, with the prefix of their fields in a document. */
    enum Source {
        CHANNEL(""),
        FLOOR("floor."),
        COMMON("common_drift."),
        STANDING_WAVE("standing_wave."),
        PLATFORMING("platforming."),
        DIFFERENTIAL("differential_drift.");

        final String prefix;

        Source(String prefix) {
            this.prefix = prefix;
        }
    }

    /** A gain drift that saturates after its time constant. */
    record Thermal(double allanTime, double timeConstant) {}

    /** A sinusoid in the gain, with its amplitude as a part of the level. */
    record Swing(double amplitude, double period) {}

    final int dumps;
    final int channels;
    final double dumpTimeS;
    final double bandwidthHz;
    final Map<Source, SimulatedDrift> drifts = new EnumMap<>(Source.class);
    long seed = 1;
    double wavePeriodChannels;
    double deadTimeS;
    boolean bandpass;
    List<Integer> subbandEdges = List.of();
    String switchPattern = "";
    int phaseDumps = 1;

    @Nullable
    Double channelSpacingHz;

    @Nullable
    Thermal thermal;

    @Nullable
    Swing swing;

    @Nullable
    Double filterTimeS;

    SimulationSettings(int dumps, int channels, double dumpTimeS, double bandwidthHz) {
        this.dumps = dumps;
        this.channels = channels;
        this.dumpTimeS = dumpTimeS;
        this.bandwidthHz = bandwidthHz;
    }

    SimulationSettings copy() {
        SimulationSettings copy = new SimulationSettings(dumps, channels, dumpTimeS, bandwidthHz);
        copy.drifts.putAll(drifts);
        copy.seed = seed;
        copy.wavePeriodChannels = wavePeriodChannels;
        copy.deadTimeS = deadTimeS;
        copy.bandpass = bandpass;
        copy.subbandEdges = subbandEdges;
        copy.switchPattern = switchPattern;
        copy.phaseDumps = phaseDumps;
        copy.channelSpacingHz = channelSpacingHz;
        copy.thermal = thermal;
        copy.swing = swing;
        copy.filterTimeS = filterTimeS;
        return copy;
    }

    double exposure() {
        return dumpTimeS - deadTimeS;
    }

    /** The rms of one dump relative to its level: the radiometer equation. */
    double noise() {
        return 1 / Math.sqrt(bandwidthHz * exposure());
    }

    /** A of Eq. 14, with lags counted in dumps. */
    double amplitude(SimulatedDrift drift) {
        return 2 / (bandwidthHz * dumpTimeS) * Math.pow(dumpTimeS / drift.allanTime(), drift.alpha());
    }

    /** The variance at which a thermal drift equals the radiometric noise at its Allan time. */
    double variance(Thermal drift) {
        NoiseTerm unit = new NoiseTerm(NoiseTerm.Kind.SATURATING, drift.timeConstant(), 1);
        return 2 / (bandwidthHz * drift.allanTime()) / unit.meanSquare(drift.allanTime());
    }

    /** How many channels' worth of noise one channel holds: 1 + 2Σg of Eq. 19. */
    double oversampling() {
        return channelSpacingHz == null ? 1 : Math.max(1, bandwidthHz / channelSpacingHz);
    }

    /** +1 for a dump on the source, −1 for one on the reference, and 0 in a run that does not switch. */
    int side(int dump) {
        if (switchPattern.isEmpty()) {
            return 0;
        }
        return switchPattern.charAt(dump / phaseDumps % switchPattern.length()) == 'S' ? 1 : -1;
    }
}
