package org.allanplanner.validation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.validation.TrueTerm.Stretch;

/**
 * A simulated receiver whose true rms is known for any schedule, in units of T_sys.
 *
 * @param spectroscopic whether plans are for lines
 * @param duty the exposure over the dump time in the run; the truth is for an observation that loses nothing
 */
record TrueReceiver(
        String name,
        List<TrueTerm> terms,
        int dumps,
        double dumpTime,
        int channels,
        boolean spectroscopic,
        double duty) {
    /** A map's scan is tried at so many points for its worst. */
    private static final int PLACES = 7;

    private static final int FEWEST_CYCLES = 4;

    static TrueReceiver single(String name, int dumps, double dumpTime, TrueTerm... terms) {
        return new TrueReceiver(name, List.of(terms), dumps, dumpTime, 1, false, 1);
    }

    /** The same seed gives the same run. */
    Run run(long seed) {
        SplittableRandom random = new SplittableRandom(seed * 1_000_003 + name.hashCode()).split();
        double[][] series = new double[channels][dumps];
        for (TrueTerm term : terms) {
            term.times(term.kind() == TrueTerm.Kind.WHITE ? 1 / duty : 1).addTo(series, dumpTime, random);
        }
        double[] counts = IntStream.range(0, dumps * channels)
                .mapToDouble(i -> 1 + series[i % channels][i / channels])
                .toArray();
        Double exposure = duty < 1 ? duty * dumpTime : null;
        // Hanning smoothing widens a channel to 8/3 of its spacing.
        double spacing = TrueTerm.BANDWIDTH * (terms.get(0).across() == TrueTerm.Across.HANNING ? 3.0 / 8 : 1);
        return new ArrayRun(
                new RunInfo("simulated", dumps, dumps, channels, dumpTime, exposure, spacing, List.of(), List.of()),
                counts);
    }

    /** The rms after whole R-S-S-R cycles. */
    double switchRms(int bin, double phase, double dead, long cycles) {
        return rms(
                bin,
                4 * phase + 2 * dead,
                cycles,
                new Stretch(0, phase, -0.5),
                new Stretch(phase + dead, 2 * phase, 1),
                new Stretch(3 * phase + 2 * dead, phase, -0.5));
    }

    /** The rms of the worst point of an on-the-fly scan, between references that are interpolated linearly. */
    double mapRms(int bin, double on, double off, int perScan, double dead, double coverageTime, long coverages) {
        double scan = off + 2 * dead + perScan * on;
        double worst = 0;
        // The second half of a scan mirrors the first.
        for (int place = 0; place <= PLACES / 2; place++) {
            double start = off + dead + Math.rint(place * (perScan - 1.0) / (PLACES - 1)) * on;
            double late = (start + on / 2 - off / 2) / scan;
            Stretch[] point = {new Stretch(0, off, late - 1), new Stretch(start, on, 1), new Stretch(scan, off, -late)};
            worst = Math.max(worst, rms(bin, coverageTime, coverages, point));
        }
        return worst;
    }

    /** The least rms × √time of any phase in whole dumps that fits four cycles into the time. */
    double bestSwitch(int bin, double dead, double time) {
        double best = Double.POSITIVE_INFINITY;
        for (double phase : wholeDumps((time / FEWEST_CYCLES - 2 * dead) / 4, 1.08)) {
            double cycle = 4 * phase + 2 * dead;
            long cycles = (long) (time / cycle);
            best = Math.min(best, switchRms(bin, phase, dead, cycles) * Math.sqrt(cycles * cycle));
        }
        return best;
    }

    /** The same for a map, over the time on each point and each reference, and the length of a scan. */
    double bestMap(int bin, int points, double dead, double time) {
        double best = Double.POSITIVE_INFINITY;
        int[] lengths = IntStream.rangeClosed(1, points)
                .map(scans -> (points + scans - 1) / scans)
                .distinct()
                .toArray();
        for (int perScan : lengths) {
            int scans = (points + perScan - 1) / perScan;
            for (double on : wholeDumps(time / points, 1.35)) {
                for (double share = 0.25; share < 2.5; share *= 1.5) {
                    double off = Math.ceil(share * Math.sqrt(perScan) * on / dumpTime) * dumpTime;
                    double coverage = points * on + scans * (off + 2 * dead);
                    long coverages = (long) (time / coverage);
                    if (coverages > 0) {
                        double rms = mapRms(bin, on, off, perScan, dead, coverage, coverages);
                        best = Math.min(best, rms * Math.sqrt(coverages * coverage + off));
                    }
                }
            }
        }
        return best;
    }

    private double[] wholeDumps(double longest, double factor) {
        return IntStream.iterate(1, n -> n * dumpTime <= longest, n -> Math.max(n + 1, (int) (n * factor)))
                .mapToDouble(n -> n * dumpTime)
                .toArray();
    }

    private double rms(int bin, double period, long repeats, Stretch... pattern) {
        return Math.sqrt(terms.stream()
                .mapToDouble(term -> term.binned(bin, spectroscopic).variance(period, repeats, pattern))
                .sum());
    }
}
