package org.allanplanner.engine.analysis.internal.pictures;

import java.util.Optional;

/** The data of the pictures, as an analysis keeps them. A map is given as [row][column]. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PictureValues(
        BandMeanValues bandMean,
        PowerValues powerSpectrum,
        SamplingValues sampling,
        Optional<ColumnValues> columns,
        Optional<double[]> bandpass,
        Optional<MapValues> totalPower,
        Optional<MapValues> spectroscopic) {
    public record BandMeanValues(double[] timeS, double[] mean, double[] min, double[] max) {}

    public record PowerValues(double[] frequencyHz, double[] power) {}

    public record SamplingValues(String of, double[] lagS, double[] full, double[] error, double[][] starts) {}

    /** The frequencies are those of channel 0 and of the step to the next, which may be negative. */
    public record ColumnValues(int[] firstChannel, int[] endChannel, double firstFrequencyHz, double frequencyStepHz) {}

    /** The pictures across the channels, in one normalisation. */
    public record MapValues(
            WaterfallValues waterfall,
            VarianceValues varianceMap,
            Optional<DriftValues> driftMap,
            DifferenceValues difference) {}

    public record WaterfallValues(double[] timeS, double[][] values) {}

    /** The worst channel is negative in a column that has no usable one. */
    public record VarianceValues(double[] lagS, double[][] values, int[] worstChannel) {}

    /** The chance level is the drift that radiometric noise alone can feign in a cell, at each lag. */
    public record DriftValues(double[] lagS, double[][] values, double[] chanceLevel) {}

    public record DifferenceValues(double lagS, double[] min, double[] max) {}
}
