package org.allanplanner.engine.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The radiometric noise of one channel after another: white in time unless filtered, and smoothed across the channels. */
final class RadiometricNoise {
    private static final int PURPOSE = 100;

    private final SimulationSettings settings;
    private final double[] taps;
    private final Deque<double[]> window = new ArrayDeque<>();
    private int nextSource;

    RadiometricNoise(SimulationSettings settings, int firstChannel) {
        this.settings = settings;
        taps = taps(settings.oversampling());
        nextSource = firstChannel;
    }

    /** A bell of weights with Σw² = 1, which keeps the variance, and (Σw)² = 1 + 2Σg equal to the oversampling. */
    static double[] taps(double oversampling) {
        if (oversampling < 1 + 1e-6) {
            return new double[] {1};
        }
        int reach = (int) Math.ceil(oversampling);
        double width = new BrentSolver(1e-12)
                .solve(200, w -> Math.pow(Arrays.stream(bell(reach, w)).sum(), 2) - oversampling, 0.05, reach);
        return bell(reach, width);
    }

    /** Adds the next channel's noise to its series. */
    void addNext(double[] series) {
        while (window.size() < taps.length) {
            window.addLast(source(RandomStreams.of(settings.seed, PURPOSE, nextSource++)));
        }
        int tap = 0;
        for (double[] source : window) {
            SimulatedReceiver.add(series, source, settings.noise() * taps[tap++]);
        }
        window.removeFirst();
    }

    /** In units of the rms of an unfiltered dump. Behind a filter the noise has the variance 1/(2Bθ). */
    private double[] source(RandomGenerator random) {
        Double filterTime = settings.filterTimeS;
        if (filterTime != null) {
            return new SaturatingSampler(settings, filterTime).draw(random, settings.exposure() / (2 * filterTime));
        }
        double[] source = new double[settings.dumps];
        for (int t = 0; t < source.length; t++) {
            source[t] = random.nextGaussian();
        }
        return source;
    }

    private static double[] bell(int reach, double width) {
        double[] bell = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(-0.5 * i * i / (width * width)))
                .toArray();
        double norm = Math.sqrt(Arrays.stream(bell).map(w -> w * w).sum());
        return Arrays.stream(bell).map(w -> w / norm).toArray();
    }
}
