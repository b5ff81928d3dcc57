package org.allanplanner.engine.analysis.internal.pictures;

import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.allan.FilterWindows;
import org.allanplanner.engine.analysis.internal.allan.RunningSums;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.SamplingValues;

/** Fig. 2: the full convolution of the band's mean, beside the L-sampled scheme (Eq. 5) from several start frames. */
final class SamplingComparison {
    private static final int STARTS = 8;

    private SamplingComparison() {}

    /** The picture. The band's spectrum is used as it is if it is already the full convolution of that one series. */
    static SamplingValues of(NormalisedSignal mean, AllanVariances band, Workers workers, Progress progress) {
        int[] lags = band.filter().lags();
        AllanVariances full = band.totals().channels() == 1 && band.filter().scheme() != Scheme.SAMPLED
                ? band
                : AllanSpectra.ofSeries(
                        mean, new AllanFilter(mean.timeline(), lags, Scheme.FULL, 0), workers, progress.part(0, 0.5));
        ProgressMeter meter = new ProgressMeter(progress.part(0.5, 1), STARTS);
        double[] sums = RunningSums.of(mean.bandMeans()[0]).sums();
        double[][] sampled = new double[STARTS][lags.length];
        workers.run(STARTS, () -> start -> {
            for (int i = 0; i < lags.length; i++) {
                int frame = (int) ((long) start * lags[i] / STARTS);
                sampled[start][i] = variance(sums, mean.timeline(), lags[i], frame);
            }
            meter.add(1);
        });
        return new SamplingValues(
                "band_mean",
                NumberArrays.of(lags.length, i -> lags[i] * mean.stepS()),
                NumberArrays.rounded(full.variance()),
                NumberArrays.rounded(full.error()),
                NumberArrays.rounded(sampled));
    }

    /** Eq. 5; NaN with fewer than two samples. */
    private static double variance(double[] sums, DumpCoverage timeline, int lag, int frame) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int index = 0; index <= timeline.pauses(); index++) {
            IndexRange stretch = timeline.stretch(index);
            int first = stretch.first() + Math.floorMod(frame - stretch.first(), lag);
            for (int middle = first + lag; middle <= stretch.end() - lag; middle += lag) {
                int before = timeline.dumps(middle - lag, middle);
                int after = timeline.dumps(middle, middle + lag);
                if (FilterWindows.enough(before, lag) && FilterWindows.enough(after, lag)) {
                    double z =
                            (sums[middle + lag] - sums[middle]) / after - (sums[middle] - sums[middle - lag]) / before;
                    sum += z;
                    squares += z * z;
                    count++;
                }
            }
        }
        return count < 2 ? Double.NaN : Math.max(0, squares / count - (sum / count) * (sum / count));
    }
}
