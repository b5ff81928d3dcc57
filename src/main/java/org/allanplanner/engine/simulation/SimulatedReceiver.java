package org.allanplanner.engine.simulation;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.simulation.SimulationSettings.Source;

/** Puts the channels of a simulated run together from noise, drifts and bandpass. It is for one thread. */
final class SimulatedReceiver {
    private static final double SOURCE_BRIGHTNESS = 0.01;
    private static final int THERMAL_PURPOSE = 101;
    private static final int SWING_PURPOSE = 102;
    private static final long MEBIBYTE = 1 << 20;

    private final SimulationSettings settings;
    private final Map<Source, DriftSampler> samplers = new EnumMap<>(Source.class);
    private final double[] common;
    private final double[] wave;
    private double[] platform = {};
    private int platformSubband = -1;

    SimulatedReceiver(SimulationSettings settings) {
        this.settings = settings;
        double duty = settings.exposure() / settings.dumpTimeS;
        settings.drifts.forEach(
                (source, drift) -> samplers.put(source, new DriftSampler(settings.dumps, drift.alpha(), duty)));
        common = common();
        wave = draw(Source.STANDING_WAVE, 0);
    }

    /** Refuses a simulation whose series, together with this many recorded values, would not fit in the heap. */
    static void requireHeap(SimulationSettings settings, long values) {
        int drifts = settings.drifts.size();
        long transforms = drifts == 0 ? 0 : (long) (drifts + 1) * DriftSampler.circle(settings.dumps) * 5 / 4;
        int others = settings.thermal == null && settings.swing == null ? 0 : 2;
        long series =
                (long) settings.dumps * (1 + drifts + others + RadiometricNoise.taps(settings.oversampling()).length);
        long bytes = Double.BYTES * (values + transforms + series) * 5 / 4 + 16 * MEBIBYTE;
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap || values > Integer.MAX_VALUE - 8) {
            throw new LimitExceededException(
                    "dumps",
                    "Simulating " + settings.dumps + " dumps × " + settings.channels + " channels needs about "
                            + bytes / MEBIBYTE + " MiB, but the heap holds " + heap / MEBIBYTE + " MiB. "
                            + (values > settings.dumps
                                    ? "Write the run to a file, which needs far less."
                                    : "Simulate fewer dumps, or start java with -Xmx" + (bytes / MEBIBYTE + 1) + "m."));
        }
    }

    /** Adds a multiple of a series to a sum. An empty series stands for a drift that is absent. */
    static void add(double[] sum, double[] series, double factor) {
        for (int t = 0; t < series.length; t++) {
            sum[t] += factor * series[t];
        }
    }

    /** Records all dumps of some consecutive channels, with dump t of the c-th of them at {@code t * channels + c}. */
    void record(int firstChannel, int channels, double[] values, Progress progress) {
        RadiometricNoise noise = new RadiometricNoise(settings, firstChannel);
        for (int c = 0; c < channels; c++) {
            int channel = firstChannel + c;
            int found = Collections.binarySearch(settings.subbandEdges, channel);
            int subband = found >= 0 ? found + 1 : -found - 1;
            double[] series = drift(channel, subband);
            noise.addNext(series);
            double level = settings.bandpass ? bandpass(channel, subband) : 1;
            for (int t = 0; t < series.length; t++) {
                values[t * channels + c] = level * (1 + series[t]);
            }
            progress.report((c + 1.0) / channels);
        }
    }

    private double[] drift(int channel, int subband) {
        double[] series = new double[settings.dumps];
        add(series, draw(Source.CHANNEL, channel), 1);
        add(series, draw(Source.FLOOR, channel), 1);
        add(series, common, 1);
        add(series, wave, Math.sqrt(2) * Math.sin(2 * Math.PI * (channel + 0.5) / settings.wavePeriodChannels));
        if (subband != platformSubband) {
            platform = draw(Source.PLATFORMING, subband);
            platformSubband = subband;
        }
        add(series, platform, 1);
        if (!settings.switchPattern.isEmpty()) {
            double[] differential = draw(Source.DIFFERENTIAL, channel);
            for (int t = 0; t < series.length; t++) {
                series[t] +=
                        settings.side(t) * (SOURCE_BRIGHTNESS / 2 + (differential.length > 0 ? differential[t] : 0));
            }
        }
        return series;
    }

    /** All that the channels share; empty if that is nothing. */
    private double[] common() {
        SimulationSettings.Thermal thermal = settings.thermal;
        SimulationSettings.Swing swing = settings.swing;
        double[] series = draw(Source.COMMON, 0);
        if (series.length == 0 && (thermal != null || swing != null)) {
            series = new double[settings.dumps];
        }
        if (thermal != null) {
            SaturatingSampler sampler = new SaturatingSampler(settings, thermal.timeConstant());
            add(
                    series,
                    sampler.draw(RandomStreams.of(settings.seed, THERMAL_PURPOSE, 0), settings.variance(thermal)),
                    1);
        }
        if (swing != null) {
            double start = RandomStreams.of(settings.seed, SWING_PURPOSE, 0).nextDouble();
            double halfExposure = Math.PI * settings.exposure() / swing.period();
            double averaged = swing.amplitude() * Math.sin(halfExposure) / halfExposure;
            for (int t = 0; t < series.length; t++) {
                series[t] += averaged * Math.sin(2 * Math.PI * (start + t * settings.dumpTimeS / swing.period()));
            }
        }
        return series;
    }

    private double[] draw(Source source, int index) {
        SimulatedDrift drift = settings.drifts.get(source);
        if (drift == null) {
            return new double[0];
        }
        int purpose = source.prefix.hashCode() & 0xffff;
        return Objects.requireNonNull(samplers.get(source))
                .draw(RandomStreams.of(settings.seed, purpose, index), settings.amplitude(drift));
    }

    /** An arch over the subband, with a slight ripple and a level of its own. */
    private double bandpass(int channel, int subband) {
        int first = subband == 0 ? 0 : settings.subbandEdges.get(subband - 1);
        int end = subband == settings.subbandEdges.size() ? settings.channels : settings.subbandEdges.get(subband);
        double across = (channel - first + 0.5) / (end - first);
        double arch = 0.4 + 0.6 * Math.sqrt(Math.sin(Math.PI * across));
        return 1000 * arch * (1 + 0.04 * Math.sin(9 * Math.PI * across)) * (1 + 0.15 * Math.sin(2.0 * subband));
    }
}
