package org.allanplanner.engine.simulation;

import java.util.List;

/** Simulated runs to try the analysis on. Later releases may add to them. */
public enum Example {
    /** A few channels with a common gain drift and a slower drift of their own. */
    SIMPLE(
            "Simple receiver (simulated)",
            "64 channels for 68 min. The common gain drifts with an Allan time of 20 s, and each channel on its own"
                    + " with 100 s."),
    /**
     * Shaped like the wide band spectrometer of HIFI in Ossenkopf (2008), with its channels, subbands, bandwidth and
     * typical stabilities. The dump time, the ripple's period and the shares of the drifts are assumed.
     */
    HIFI_LIKE(
            "HIFI-like spectrometer (simulated)",
            "4556 correlated channels in three subbands for 51 min, with a gain drift of index 0.7, a drifting"
                    + " standing wave and platforming."),
    /** A chopped run with read-out dead time, whose differential stability is far better than its total-power one. */
    SWITCHED(
            "Switched run (simulated)",
            "32 channels chopped R-S-S-R for 68 min. The gain drifts with an Allan time of 10 s, but the difference"
                    + " of source and reference with 200 s.");

    private final String title;
    private final String description;

    Example(String title, String description) {
        this.title = title;
        this.description = description;
    }

    /** A short name, which says that the run is simulated. */
    public String title() {
        return title;
    }

    /** A sentence or two on what was put in. */
    public String description() {
        return description;
    }

    public Simulation simulation() {
        return switch (this) {
            case SIMPLE ->
                Simulation.of(4096, 64, 1, 1e6)
                        .withChannelSpacing(1e6)
                        .withBandpass()
                        .withCommonDrift(SimulatedDrift.of(20, 2))
                        .withChannelDrift(SimulatedDrift.of(100, 2));
            case HIFI_LIKE ->
                Simulation.of(1024, 4556, 3, 2.1e6)
                        .withChannelSpacing(0.573e6)
                        .withSubbands(List.of(860, 2708))
                        .withBandpass()
                        .withCommonDrift(SimulatedDrift.of(6, 0.7))
                        .withStandingWave(SimulatedDrift.of(200, 2), 280)
                        .withPlatforming(SimulatedDrift.of(50, 1.2));
            case SWITCHED ->
                Simulation.of(8192, 32, 0.5, 2e6)
                        .withBandpass()
                        .withReadoutDeadTime(0.1)
                        .withSwitching("RSSR", 1)
                        .withCommonDrift(SimulatedDrift.of(10, 2))
                        .withDifferentialDrift(SimulatedDrift.of(200, 2));
        };
    }
}
