package org.allanplanner.validation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One part of a simulated receiver's noise, in units of T_sys and seconds. It shares no code with the product, so that it
 * can serve as the truth.
 *
 * @param shape α of a power law (3 is a straight ramp), a correlation time, or a period
 * @param ripple the period in channels of a standing wave
 */
record TrueTerm(Kind kind, double amplitude, double shape, Across across, double ripple) {
    static final double BANDWIDTH = 1e6;

    /** Repeats further apart share no drift that matters, except a sinusoid. */
    private static final int REACH = 24;

    private static final int FAR = 40;

    enum Kind {
        WHITE,
        POWER,
        THERMAL,
        SINE
    }

    /** How the channels share a term. */
    enum Across {
        OWN,
        SHARED,
        HANNING,
        RIPPLE
    }

    /** A weighted mean of the signal. */
    record Stretch(double start, double length, double weight) {}

    static TrueTerm white() {
        return new TrueTerm(Kind.WHITE, 1 / BANDWIDTH, 0, Across.OWN, 0);
    }

    /** A term whose Allan variance equals the radiometric one at a lag. */
    static TrueTerm equalAt(Kind kind, double shape, double lag) {
        TrueTerm unit = new TrueTerm(kind, 1, shape, Across.OWN, 0);
        return unit.times(white().allan(lag) / unit.allan(lag));
    }

    TrueTerm times(double factor) {
        return new TrueTerm(kind, amplitude * factor, shape, across, ripple);
    }

    TrueTerm across(Across sharing) {
        return new TrueTerm(kind, amplitude, shape, sharing, 0);
    }

    TrueTerm rippling(double channels) {
        return new TrueTerm(kind, amplitude, shape, Across.RIPPLE, channels);
    }

    /** The term in the mean of n channels of a wide band. */
    TrueTerm binned(int n, boolean spectroscopic) {
        return times(
                switch (across) {
                    case OWN -> 1.0 / n;
                    case SHARED -> spectroscopic ? 0 : 1;
                    case HANNING -> n == 1 ? 1 : (16.0 * n - 12) / (6.0 * n * n);
                    case RIPPLE -> Math.pow(sinc(n / ripple) / sinc(1 / ripple), 2);
                });
    }

    double allan(double lag) {
        return variance(0, 1, new Stretch(0, lag, -1), new Stretch(lag, lag, 1));
    }

    /** The variance of the mean of some repeats of a pattern. */
    double variance(double period, long repeats, Stretch... pattern) {
        if (kind == Kind.SINE) {
            double slip = period / shape - Math.rint(period / shape);
            return covariance(pattern, 0) * Math.pow(sinc(repeats * slip) / sinc(slip), 2);
        }
        double sum = repeats * covariance(pattern, 0);
        for (int m = 1; m < Math.min(repeats, kind == Kind.WHITE ? 2 : REACH); m++) {
            sum += 2 * (repeats - m) * covariance(pattern, m * period);
        }
        return Math.max(0, sum) / repeats / repeats;
    }

    /** Adds the term to the dump means of every channel. */
    void addTo(double[][] channels, double step, RandomGenerator random) {
        Supplier<double[]> source = source(channels[0].length, step, random);
        double[] first = source.get();
        double[] second = source.get();
        for (int c = 0; c < channels.length; c++) {
            switch (across) {
                case OWN -> add(channels[c], c == 0 ? first : source.get(), 1);
                case SHARED -> add(channels[c], first, 1);
                case RIPPLE -> {
                    add(channels[c], first, Math.cos(2 * Math.PI * c / ripple));
                    add(channels[c], second, Math.sin(2 * Math.PI * c / ripple));
                }
                case HANNING -> {
                    double[] third = source.get();
                    add(channels[c], first, 1 / Math.sqrt(6));
                    add(channels[c], second, 2 / Math.sqrt(6));
                    add(channels[c], third, 1 / Math.sqrt(6));
                    first = second;
                    second = third;
                }
            }
        }
    }

    private double covariance(Stretch[] pattern, double shift) {
        double sum = 0;
        for (Stretch one : pattern) {
            for (Stretch other : pattern) {
                double gap = one.start - other.start + shift;
                double edges = kernel(gap)
                        + kernel(gap + one.length - other.length)
                        - kernel(gap + one.length)
                        - kernel(gap - other.length);
                sum += one.weight * other.weight * edges / (4 * one.length * other.length);
            }
        }
        return sum;
    }

    private double kernel(double tau) {
        double t = Math.abs(tau);
        if (t == 0) {
            return 0;
        }
        return amplitude
                * switch (kind) {
                    case WHITE -> -2 * t;
                    case POWER ->
                        shape == 1
                                ? t * t * Math.log(t) / Math.log(4)
                                : Math.pow(t, shape + 1) / (Math.pow(2, shape) - 2);
                    case THERMAL -> -4 * shape * (t + shape * Math.expm1(-t / shape));
                    case SINE -> -2 * Math.pow(t * sinc(t / shape), 2);
                };
    }

    private Supplier<double[]> source(int dumps, double step, RandomGenerator random) {
        if (kind == Kind.WHITE) {
            return () -> series(dumps, t -> Math.sqrt(amplitude / step) * random.nextGaussian());
        }
        if (kind == Kind.SINE) {
            return () -> {
                double start = random.nextDouble();
                double peak = Math.sqrt(2 * amplitude) * sinc(step / shape);
                return series(dumps, t -> peak * Math.cos(2 * Math.PI * (start + t * step / shape)));
            };
        }
        if (kind == Kind.POWER && shape == 3) {
            return () -> series(dumps, t -> Math.sqrt(amplitude) * step * (t - dumps / 2.0));
        }
        return walks(dumps, step, random);
    }

    /** The steps between dumps are stationary, so they are white noise filtered with the root of their spectrum. */
    private Supplier<double[]> walks(int dumps, double step, RandomGenerator random) {
        int circle = 2 * dumps;
        DoubleFFT_1D fft = new DoubleFFT_1D(circle);
        double[] spectrum = series(circle, k -> stepCovariance(Math.min(k, circle - k), step));
        fft.realForward(spectrum);
        return () -> {
            double[] steps = series(circle, k -> random.nextGaussian());
            fft.realForward(steps);
            Arrays.setAll(steps, i -> steps[i] * Math.sqrt(Math.max(0, spectrum[i == 1 ? 1 : i - i % 2])));
            fft.realInverse(steps, true);
            for (int t = 1; t < dumps; t++) {
                steps[t] += steps[t - 1];
            }
            double mean = Arrays.stream(steps, 0, dumps).sum() / dumps;
            return series(dumps, t -> steps[t] - mean);
        };
    }

    /** Far out, the differences of the kernel would cancel, so its fourth derivative stands in for them. */
    private double stepCovariance(int k, double step) {
        if (k < FAR) {
            return covariance(new Stretch[] {new Stretch(0, step, -1), new Stretch(step, step, 1)}, k * step);
        }
        if (kind == Kind.THERMAL) {
            double u = step / shape;
            return -amplitude * Math.exp((2 - k) * u) * Math.pow(Math.expm1(-u), 4) / (u * u);
        }
        double scale = shape == 1 ? 1 / Math.log(4) : (shape - 1) / (Math.pow(2, shape) - 2);
        double fourth = scale * (shape + 1) * shape * (shape - 2) * Math.pow(k, shape - 3);
        return amplitude * Math.pow(step, shape - 1) * fourth / 4 * (1 + (shape - 3) * (shape - 4) / (6.0 * k * k));
    }

    private static double[] series(int length, IntToDoubleFunction value) {
        double[] series = new double[length];
        Arrays.setAll(series, value);
        return series;
    }

    private static void add(double[] sum, double[] series, double factor) {
        Arrays.setAll(sum, t -> sum[t] + factor * series[t]);
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
