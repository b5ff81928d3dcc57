package org.allanplanner.engine.fit.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Fourier frequencies of a run, gathered into bands, and how much each band gives to each lag.
 *
 * <p>A mean square of Z is a weighted sum of the powers at the frequencies k/T, and those powers are independent χ²
 * variables. Lags are correlated because they weigh the same frequencies. Band 0 holds all that is slower than the run,
 * which looks like a steady trend. The bands widen with frequency, so 4096 dumps have about 50 and 10⁷ about 110.
 */
final class FourierBands {
    private static final double WIDENING = 1.14;

    /** At α = 3 the band of the trend would hold an infinite power. */
    private static final double STEEPEST = 2.95;

    private final FitPoints curve;
    private final double[] edges;

    /** Per lag, the filter's mean power gain in each band but the first. */
    private final double[][] gains;

    FourierBands(FitPoints curve) {
        this.curve = curve;
        int slots = curve.spectrum().slots();
        double[] inner = IntStream.iterate(1, k -> k < slots / 2, k -> Math.max(k + 1, (int) (k * WIDENING)))
                .mapToDouble(k -> (k - 0.5) / slots)
                .toArray();
        edges = new double[inner.length + 2];
        System.arraycopy(inner, 0, edges, 1, inner.length);
        edges[edges.length - 1] = 0.5;
        gains = new double[curve.size()][count()];
        for (int i = 0; i < gains.length; i++) {
            for (int band = 1; band < count(); band++) {
                double sine = Math.sin(Math.PI * centre(band));
                gains[i][band] = meanSine4(curve.lag(i), band) / (sine * sine);
            }
        }
    }

    int count() {
        return edges.length - 1;
    }

    /** The degrees of freedom of a band's power in one channel. */
    double freedom(int band) {
        return 2 * width(band) * curve.spectrum().slots();
    }

    /** Per lag, the part of its variance that each band gives if the power falls as f^−α. White noise has α = 0. */
    double[][] shares(double alpha) {
        double index = Math.min(alpha, STEEPEST);
        double[] power = new double[count()];
        for (int band = 1; band < count(); band++) {
            power[band] = width(band) * (index == 0 ? 1 : aliased(centre(band), index));
        }
        double[][] shares = new double[gains.length][count()];
        for (int i = 0; i < shares.length; i++) {
            double[] row = shares[i];
            row[0] = trendPower(curve.lag(i), index);
            double sum = row[0];
            for (int band = 1; band < row.length; band++) {
                row[band] = gains[i][band] * power[band];
                sum += row[band];
            }
            double total = sum;
            Arrays.setAll(row, band -> row[band] / total);
        }
        return shares;
    }

    /** ∫ sin⁴(πfL)/(πf)² · f^−α df over band 0, to second order in fL. */
    private double trendPower(int lag, double alpha) {
        double top = edges[1];
        double phase = Math.PI * top * lag;
        return Math.pow(phase * lag, 2)
                * Math.pow(top, 1 - alpha)
                * (1 / (3 - alpha) - 2 * phase * phase / (3 * (5 - alpha)));
    }

    /** The spectrum of dump means of f^−α noise, with its nearest alias. */
    private static double aliased(double f, double alpha) {
        double sine = Math.sin(Math.PI * f) / Math.PI;
        return sine * sine * (Math.pow(f, -alpha - 2) + Math.pow(1 - f, -alpha - 2));
    }

    /** The mean of sin⁴(πfL) over a band. */
    private double meanSine4(int lag, int band) {
        double middle = Math.PI * lag * centre(band);
        double span = Math.PI * lag * width(band);
        if (span < 0.2) {
            double squared = Math.pow(Math.sin(middle), 2);
            return squared * squared;
        }
        return 3.0 / 8
                - Math.cos(2 * middle) * Math.sin(span) / (2 * span)
                + Math.cos(4 * middle) * Math.sin(2 * span) / (16 * span);
    }

    private double centre(int band) {
        return (edges[band] + edges[band + 1]) / 2;
    }

    private double width(int band) {
        return edges[band + 1] - edges[band];
    }
}
