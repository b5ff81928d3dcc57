package org.allanplanner.engine.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.run.SwitchState;
import org.allanplanner.engine.simulation.SimulationSettings.Source;

/**
 * A simulated receiver and the run to record from it. It is immutable, and the same values and seed give the same run.
 *
 * <pre>{@code
 * Run run = Simulation.of(4096, 32, 1.0, 2e6).withCommonDrift(SimulatedDrift.of(30, 2)).withSeed(7).run();
 * }</pre>
 *
 * <p>Each dump is {@code bandpass × (1 + drifts + radiometric noise)}. The drifts are independent of each other, so
 * their Allan variances add. Times are in seconds and frequencies in hertz.
 * {@link #run} and {@link #write} check the values, and name every faulty one.
 */
public final class Simulation {
    private final SimulationSettings settings;

    private Simulation(SimulationSettings settings) {
        this.settings = settings;
    }

    /**
     * Radiometric noise alone, in independent channels, with a seed of 1.
     *
     * @param dumpTime the step between dumps
     * @param fluctuationBandwidth B of one channel
     */
    public static Simulation of(int dumps, int channels, double dumpTime, double fluctuationBandwidth) {
        return new Simulation(new SimulationSettings(dumps, channels, dumpTime, fluctuationBandwidth));
    }

    public Simulation withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /** Each channel drifts on its own, which shows in both normalisations. */
    public Simulation withChannelDrift(SimulatedDrift drift) {
        return changed(copy -> copy.drifts.put(Source.CHANNEL, drift));
    }

    /** All channels share one gain drift, which the spectroscopic normalisation removes. */
    public Simulation withCommonDrift(SimulatedDrift drift) {
        return changed(copy -> copy.drifts.put(Source.COMMON, drift));
    }

    /** A second drift of each channel's own, such as a 1/f floor (α = 1) under a steeper drift. */
    public Simulation withFloor(SimulatedDrift drift) {
        return changed(copy -> copy.drifts.put(Source.FLOOR, drift));
    }

    /**
     * All channels share a gain drift that saturates, as a temperature under a thermostat does.
     *
     * @param allanTime the lag at which it equals the radiometric noise
     * @param timeConstant the time in which it forgets its past. At much shorter lags it is a random walk.
     */
    public Simulation withThermalDrift(double allanTime, double timeConstant) {
        return changed(copy -> copy.thermal = new SimulationSettings.Thermal(allanTime, timeConstant));
    }

    /**
     * All channels share a sinusoid in their gain, as from a cooler.
     *
     * @param amplitude its peak, as a part of the level
     */
    public Simulation withPeriodicDisturbance(double amplitude, double period) {
        return changed(copy -> copy.swing = new SimulationSettings.Swing(amplitude, period));
    }

    /** Passes the radiometric noise through a first-order low-pass filter, as a slow detector does. */
    public Simulation withDetectorFilter(double timeConstant) {
        return changed(copy -> copy.filterTimeS = timeConstant);
    }

    /** A ripple across the band whose amplitude drifts. The drift is that of the mean over whole periods. */
    public Simulation withStandingWave(SimulatedDrift drift, double periodChannels) {
        return changed(copy -> {
            copy.drifts.put(Source.STANDING_WAVE, drift);
            copy.wavePeriodChannels = periodChannels;
        });
    }

    /** Divides the band. An edge is the first channel of a subband, counted from 0; the first subband has none. */
    public Simulation withSubbands(List<Integer> edges) {
        return changed(copy -> copy.subbandEdges = List.copyOf(edges));
    }

    /** The gain of each subband drifts on its own. */
    public Simulation withPlatforming(SimulatedDrift drift) {
        return changed(copy -> copy.drifts.put(Source.PLATFORMING, drift));
    }

    /**
     * Sets the distance between channels. If it is less than the fluctuation bandwidth, the noise of neighbouring
     * channels is correlated, with a bell-shaped autocorrelation g for which B = Δν (1 + 2Σg), as Eq. 19 requires.
     */
    public Simulation withChannelSpacing(double spacing) {
        return changed(copy -> copy.channelSpacingHz = spacing);
    }

    /** Gives each subband a rounded, rippled bandpass in place of a level of 1. */
    public Simulation withBandpass() {
        return changed(copy -> copy.bandpass = true);
    }

    /** Loses this much of every dump time to the read-out (Eq. 16). */
    public Simulation withReadoutDeadTime(double deadTime) {
        return changed(copy -> copy.deadTimeS = deadTime);
    }

    /**
     * Switches between a reference and a source that is 1 % brighter.
     *
     * @param pattern the phases of one cycle, such as {@code RSSR}
     * @param phaseDumps the dumps in one phase
     */
    public Simulation withSwitching(String pattern, int phaseDumps) {
        return changed(copy -> {
            copy.switchPattern = pattern.strip().toUpperCase(Locale.ROOT);
            copy.phaseDumps = phaseDumps;
        });
    }

    /** In each channel of a switched run, the difference of source and reference drifts on its own. */
    public Simulation withDifferentialDrift(SimulatedDrift drift) {
        return changed(copy -> copy.drifts.put(Source.DIFFERENTIAL, drift));
    }

    /** The edges given to {@link #withSubbands}, or none. */
    public List<Integer> subbandEdges() {
        return settings.subbandEdges;
    }

    /** The pattern given to {@link #withSwitching}, or an empty text. */
    public String switchPattern() {
        return settings.switchPattern;
    }

    /** The dumps in one phase of a switched run. */
    public int switchPhaseDumps() {
        return settings.phaseDumps;
    }

    /**
     * What the run will say about itself. Its format is {@code simulated}.
     *
     * @throws InvalidInputException if a value is out of range
     */
    public RunInfo info() {
        SettingsCheck.require(settings);
        List<SwitchState> states = IntStream.range(0, settings.switchPattern.isEmpty() ? 0 : settings.dumps)
                .mapToObj(dump -> settings.side(dump) > 0 ? SwitchState.SOURCE : SwitchState.REFERENCE)
                .toList();
        return new RunInfo(
                "simulated",
                settings.dumps,
                settings.dumps,
                settings.channels,
                settings.dumpTimeS,
                settings.deadTimeS > 0 ? settings.exposure() : null,
                settings.channelSpacingHz,
                states,
                List.of());
    }

    /**
     * Simulates the run in memory, at 8 bytes a value.
     *
     * @throws InvalidInputException if a value is out of range, or the run would not fit in the heap
     */
    public Run run() {
        RunInfo info = info();
        SimulatedReceiver.requireHeap(settings, (long) settings.dumps * settings.channels);
        double[] data = new double[settings.dumps * settings.channels];
        new SimulatedReceiver(settings).record(0, settings.channels, data, Progress.NONE);
        return new ArrayRun(info, data);
    }

    /**
     * Simulates the run into a file, which may be far larger than the heap, and which appears only once it is whole.
     *
     * @param file ending in {@code .csv}, {@code .npy}, or for raw float32 {@code .dat}, {@code .raw}, {@code .bin} or
     *     {@code .f32}. Only CSV records the times and the switching states.
     * @throws InvalidInputException if a value is out of range, or the file cannot be made
     */
    public void write(Path file, Progress progress) {
        SettingsCheck.require(settings);
        RunWriter.write(settings, file, progress);
    }

    private Simulation changed(Consumer<SimulationSettings> change) {
        SimulationSettings copy = settings.copy();
        change.accept(copy);
        return new Simulation(copy);
    }
}
