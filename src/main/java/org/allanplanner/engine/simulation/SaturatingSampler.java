package org.allanplanner.engine.simulation;

import java.util.random.RandomGenerator;

/**
 * Draws the dump means of a noise that forgets its past in a time θ (an Ornstein–Uhlenbeck process), exactly. Given its
 * value at the start of an exposure, the value at the end and the mean over the exposure are jointly Gaussian.
 */
final class SaturatingSampler {
    /** Below this exposure over θ, the closed form of the mean's own scatter cancels. */
    private static final double SERIES_BELOW = 1e-3;

    private final int dumps;
    private final double exposure;
    private final double gap;

    SaturatingSampler(SimulationSettings settings, double timeConstant) {
        dumps = settings.dumps;
        exposure = settings.exposure() / timeConstant;
        gap = settings.deadTimeS / timeConstant;
    }

    /** One series, of a process with this variance. */
    double[] draw(RandomGenerator random, double variance) {
        double u = exposure;
        double forgotten = -Math.expm1(-u);
        double endRms = Math.sqrt(-Math.expm1(-2 * u));
        double meanByStart = forgotten / u;
        double meanByKick = forgotten * meanByStart / endRms;
        double meanRms = Math.sqrt(
                u < SERIES_BELOW
                        ? u / 6
                        : 2 * (u - forgotten) / (u * u) - meanByStart * meanByStart - meanByKick * meanByKick);
        double keptInGap = Math.exp(-gap);
        double gapRms = Math.sqrt(-Math.expm1(-2 * gap));
        double scale = Math.sqrt(variance);
        double[] series = new double[dumps];
        double value = random.nextGaussian();
        for (int t = 0; t < dumps; t++) {
            double kick = random.nextGaussian();
            series[t] = scale * (meanByStart * value + meanByKick * kick + meanRms * random.nextGaussian());
            value = keptInGap * ((1 - forgotten) * value + endRms * kick) + gapRms * random.nextGaussian();
        }
        return series;
    }
}
