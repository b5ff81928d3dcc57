package org.allanplanner.engine.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.run.Block;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Looks at a sample of the values for signs that they are not linear power. It only warns, and changes nothing. */
final class ValueCheck {
    private static final int MOST_CHANNELS = 128;
    /** The relative spread of the channels' levels below which their noise tells nothing, as in rescaled counts. */
    private static final double LEAST_SPREAD = 0.03;

    /** Counts that scatter by more than this part of their level would span tens of dB from dump to dump. */
    private static final double MOST_LOGARITHMIC_NOISE = 0.1;

    private static final int PIECES = 8;
    private static final int PIECE_DUMPS = 32;

    /** One channel's level, its scatter, its noise from one dump to the next, and whether its values fit a byte. */
    private record Sample(double mean, double scatter, double noise, boolean bytes) {}

    private ValueCheck() {}

    /** @param scaleKnown whether the user or the file has said if the values are logarithmic */
    static void check(DumpMatrix values, boolean scaleKnown, String logarithmicHint, Reading reading) {
        List<Sample> samples = samples(values);
        String sign = logarithmicHint.isEmpty() ? logarithmicSign(samples) : logarithmicHint;
        if (!scaleKnown && !sign.isEmpty()) {
            reading.warn(
                    "looks_logarithmic",
                    sign + " The values are read as linear power; if they are logarithmic, the bandwidth comes out"
                            + " wrong. Give " + ReaderMessages.name(ReadOption.DB_PER_COUNT)
                            + ": 1 for dB, the dB of one count, or 0 if they are linear.");
        }
        long nearZero = samples.stream()
                .filter(sample -> Math.abs(sample.mean()) < sample.scatter() / 2)
                .count();
        if (2 * nearZero > samples.size()) {
            reading.warn(
                    "mean_near_zero",
                    "The mean of the values is near zero, as for voltages or spectra with a baseline removed. The"
                            + " analysis divides by the mean, so it needs total power: use the raw counts, or give the"
                            + " value that stands for no power as zero_level (--zero-level).");
        } else if (sign.isEmpty()
                && 2 * samples.stream().filter(sample -> sample.mean() < 0).count() > samples.size()) {
            reading.warn(
                    "negative_level",
                    "The values are negative, as from an inverting detector. The sign does no harm, but an offset changes the bandwidth that is found: if no power does not read as 0, give that reading as zero_level (--zero-level).");
        }
    }

    private static String logarithmicSign(List<Sample> samples) {
        long likeDecibels = samples.stream()
                .filter(sample -> sample.mean() < -3 && sample.mean() > -250 && sample.scatter() < -sample.mean())
                .count();
        if (2 * likeDecibels > samples.size()) {
            return "The values are negative, in the range of dB or dBm.";
        }
        // Linear power that is so steady needs more than 8 bits.
        if (!samples.isEmpty()
                && samples.stream().allMatch(Sample::bytes)
                && 2
                                * samples.stream()
                                        .filter(sample -> sample.noise() < sample.mean() / 100)
                                        .count()
                        > samples.size()) {
            return "The values are bytes with hardly any noise, as logarithmic detectors give them.";
        }
        // Radiometric noise is in proportion to the power, but the same at every level of its logarithm.
        SimpleRegression line = new SimpleRegression();
        samples.stream()
                .filter(sample -> sample.mean() > 16 && sample.mean() < 256)
                .filter(sample -> sample.noise() > 0 && sample.noise() < MOST_LOGARITHMIC_NOISE * sample.mean())
                .forEach(sample -> line.addData(Math.log(sample.mean()), Math.log(sample.noise())));
        boolean flat = line.getN() >= Math.max(16, 0.9 * samples.size())
                && Math.sqrt(line.getXSumSquares() / (double) line.getN()) > LEAST_SPREAD
                && line.getSlope() < 0.5
                && line.getSlope() + 3 * line.getSlopeStdErr() < 1;
        return flat ? "The noise does not grow with the level from channel to channel, as that of power does." : "";
    }

    private static List<Sample> samples(DumpMatrix values) {
        List<Sample> samples = new ArrayList<>();
        int channels = Math.min(MOST_CHANNELS, values.channels());
        int length = Math.min(PIECE_DUMPS, values.dumps());
        int pieces = Math.min(PIECES, values.dumps() / length);
        double[] piece = new double[length];
        for (int c = 0; c < channels; c++) {
            int channel = (int) ((c + 0.5) * values.channels() / channels);
            SummaryStatistics levels = new SummaryStatistics();
            SummaryStatistics steps = new SummaryStatistics();
            boolean bytes = true;
            for (int p = 0; p < pieces; p++) {
                values.read(new Block((int) ((long) p * values.dumps() / pieces), length, channel, 1), piece, 0);
                Arrays.stream(piece).filter(Double::isFinite).forEach(levels::addValue);
                bytes &= Arrays.stream(piece).allMatch(value -> value == ((int) value & 0xff));
                for (int d = 1; d < length; d++) {
                    if (Double.isFinite(piece[d] - piece[d - 1])) {
                        steps.addValue(Math.abs(piece[d] - piece[d - 1]));
                    }
                }
            }
            if (levels.getN() > 1 && levels.getVariance() > 0) {
                samples.add(new Sample(levels.getMean(), levels.getStandardDeviation(), steps.getMean(), bytes));
            }
        }
        return samples;
    }
}
