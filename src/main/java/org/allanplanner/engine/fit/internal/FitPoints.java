package org.allanplanner.engine.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.internal.LagTable;

/** The lags of a spectrum that can be used, with their values in the logarithms in which they are fitted. */
public final class FitPoints {
    /** No real receiver follows one power law more closely; without this floor the shortest lags decide everything. */
    public static final double ERROR_FLOOR = 0.02;

    private static final double ROUNDING = 1e-9;

    private final MeasuredSpectrum spectrum;
    private final int[] kept;
    private final double[] logLags;
    private final double[] logLevels;

    private FitPoints(MeasuredSpectrum spectrum, int[] kept) {
        this.spectrum = spectrum;
        this.kept = kept;
        logLags = Arrays.stream(kept)
                .mapToDouble(i -> Math.log(spectrum.lags()[i]))
                .toArray();
        logLevels = Arrays.stream(kept)
                .mapToDouble(i -> Math.log(spectrum.meanSquare()[i] * spectrum.lags()[i]))
                .toArray();
    }

    /** The measured lags in the options' range, up to a third of the run. */
    public static FitPoints of(MeasuredSpectrum spectrum, FitOptions options) {
        double shortest = options.shortestLagS() / spectrum.dumpTime() * (1 - ROUNDING);
        double longest = Math.min(spectrum.slots() / 3.0, options.longestLagS() / spectrum.dumpTime() * (1 + ROUNDING));
        int[] kept = IntStream.range(0, spectrum.lags().length)
                .filter(i -> spectrum.lags()[i] >= shortest && spectrum.lags()[i] <= longest)
                .filter(i -> spectrum.meanSquare()[i] > 0 && Double.isFinite(spectrum.meanSquare()[i]))
                .filter(i -> spectrum.positions()[i] > 0)
                .toArray();
        return new FitPoints(spectrum, kept);
    }

    public int size() {
        return kept.length;
    }

    /** In dumps. */
    public int lag(int point) {
        return spectrum.lags()[kept[point]];
    }

    public double lagS(int point) {
        return lag(point) * spectrum.dumpTime();
    }

    public double logLag(int point) {
        return logLags[point];
    }

    /** ln(L·⟨Z²⟩). */
    public double logLevel(int point) {
        return logLevels[point];
    }

    public double meanSquare(int point) {
        return spectrum.meanSquare()[kept[point]];
    }

    public double variance(int point) {
        return spectrum.variance()[kept[point]];
    }

    public MeasuredSpectrum spectrum() {
        return spectrum;
    }

    /** Where the point stands in the spectrum's arrays. */
    public int index(int point) {
        return kept[point];
    }

    /** The first point, and each that has at least twice the lag of the one taken before it. */
    public List<Integer> octaves() {
        List<Integer> points = new ArrayList<>();
        for (int point = 0; point < size(); point++) {
            if (points.isEmpty() || lag(point) >= 2L * lag(points.get(points.size() - 1))) {
                points.add(point);
            }
        }
        return points;
    }

    /** T in seconds, without pauses. */
    public double runLengthS() {
        return Math.min(spectrum.slots(), spectrum.positions()[kept[0]] + 2.0 * lag(0) - 1) * spectrum.dumpTime();
    }

    /** N(L) at the {@link #octaves()}. */
    public LagTable independentChannelsByOctave() {
        double[] independent = independentChannels();
        List<Integer> points = octaves();
        return new LagTable(
                points.stream().map(this::lagS).toList(),
                points.stream().map(point -> independent[point]).toList());
    }

    /** N(L), the independent channels at each point. Long lags measure it poorly, so it may only fall. */
    double[] independentChannels() {
        double[] independent = new double[size()];
        for (int point = 0; point < independent.length; point++) {
            independent[point] =
                    Math.min(1 / sharing(point), point == 0 ? spectrum.channels() : independent[point - 1]);
        }
        return independent;
    }

    /** (T − L)/L, without pauses: about how many independent values one channel has at a point. */
    double stretches(int point) {
        return spectrum.positions()[kept[point]] / lag(point) + 1;
    }

    /** Roughly the relative error of a mean square, from the sharing measured there or at the first lag. */
    public double relativeError(int point) {
        return Math.sqrt(relativeVariance(point, Math.max(sharing(0), sharing(point))));
    }

    /** Roughly the relative variance of a mean square: a lag has about 1.25 T/L degrees of freedom per channel. */
    double relativeVariance(int point, double sharing) {
        return 1.6 * sharing * lag(point) / effectiveLength(point);
    }

    double[] logLevels() {
        return logLevels;
    }

    /** The measured sharing between channels, within what is possible. */
    double sharing(int point) {
        double measured = spectrum.sharing()[kept[point]];
        return Double.isFinite(measured) ? Math.min(1, Math.max(1.0 / spectrum.channels(), measured)) : 1;
    }

    /**
     * The length of an endless, circular run that would measure this lag as well as the real one does. Without pauses
     * it is T − 1.5 L, which matches the known degrees of freedom of the overlapping Allan variance.
     */
    double effectiveLength(int point) {
        double positions = spectrum.positions()[kept[point]];
        return Math.min(spectrum.slots(), positions + 0.5 * lag(point));
    }
}
