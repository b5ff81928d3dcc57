package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.internal.Json;

/** Fig. 2: the full convolution of the band's mean, beside the L-sampled scheme (Eq. 5) from several start frames. */
final class Sampling {
    private static final int STARTS = 8;

    private Sampling() {}

    /** The picture. The band's spectrum is used as it is if it is already the full convolution of that one series. */
    static ObjectNode toJson(Signal mean, Curve band, Workers workers, Progress progress) {
        int[] lags = band.filter().lags();
        Curve full = band.totals().channels() == 1 && band.filter().scheme() != Scheme.SAMPLED
                ? band
                : Spectra.ofSeries(
                        mean, new Filter(mean.timeline(), lags, Scheme.FULL, 0), workers, progress.part(0, 0.5));
        Meter meter = new Meter(progress.part(0.5, 1), STARTS);
        double[] sums = RunningSums.of(mean.bandMeans()[0]).sums();
        double[][] sampled = new double[STARTS][lags.length];
        workers.run(STARTS, () -> start -> {
            for (int i = 0; i < lags.length; i++) {
                int frame = (int) ((long) start * lags[i] / STARTS);
                sampled[start][i] = variance(sums, mean.timeline(), lags[i], frame);
            }
            meter.add(1);
        });
        ObjectNode json = Json.object().put("of", "band_mean");
        json.set("lag_s", Numbers.write(lags.length, i -> lags[i] * mean.stepS()));
        json.set("full", Numbers.rounded(full.variance()));
        json.set("error", Numbers.rounded(full.error()));
        ArrayNode starts = Numbers.rounded(sampled);
        return json.set("starts", starts);
    }

    /** Eq. 5; NaN with fewer than two samples. */
    private static double variance(double[] sums, Timeline timeline, int lag, int frame) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int index = 0; index <= timeline.pauses(); index++) {
            Range stretch = timeline.stretch(index);
            int first = stretch.first() + Math.floorMod(frame - stretch.first(), lag);
            for (int middle = first + lag; middle <= stretch.end() - lag; middle += lag) {
                int before = timeline.dumps(middle - lag, middle);
                int after = timeline.dumps(middle, middle + lag);
                if (Windows.enough(before, lag) && Windows.enough(after, lag)) {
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
