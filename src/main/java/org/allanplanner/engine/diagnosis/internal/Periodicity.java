package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.fit.internal.FitPoints;

/**
 * A line in a power spectrum: that of the band mean, or that of a baseline along the channels.
 *
 * @param periodSamples its period, in dumps or channels
 *
 * @param variance its power, relative to the squared level
 */
record Periodicity(double periodSamples, double variance) {
    private static final int FEWEST_CYCLES = 4;
    private static final int NEIGHBOURS = 24;
    private static final double CHANCE = 0.003;

    private static final double DOMINANT = 0.7;

    /** The power may fall this steeply past a line; neighbours above it are raised to allow for that. */
    private static final double STEEPEST = 2;

    /** A line is reported only if it adds this part to the Allan variance somewhere. */
    private static final double NOTICEABLE = 0.05;

    /** Past this part it bends the fitted law. */
    private static final double MISLEADING = 0.5;

    /** Enough for a thermostat, a cooler and its first harmonic. */
    private static final int MOST_LINES = 3;

    /** The strongest lines that are no chance and that matter, the strongest first. */
    static List<Periodicity> find(DumpBlocks series, FitPoints curve) {
        List<Periodogram> periodograms = Periodogram.of(series);
        List<Periodicity> found = new ArrayList<>();
        periodograms.stream()
                .flatMap(periodogram ->
                        lines(periodogram, FEWEST_CYCLES, bin -> standsOut(periodogram, bin, Double.POSITIVE_INFINITY)))
                .filter(line -> line.exceeds(NOTICEABLE, curve))
                .sorted(Comparator.comparingDouble(Periodicity::variance).reversed())
                .forEachOrdered(line -> {
                    if (found.size() < MOST_LINES
                            && found.stream().allMatch(other -> line.isApartFrom(other, periodograms.get(0)))) {
                        found.add(line);
                    }
                });
        return found;
    }

    /** The periodograms of a long series overlap, so that one line may be found twice. */
    private boolean isApartFrom(Periodicity other, Periodogram coarsest) {
        return Math.abs(1 / periodSamples - 1 / other.periodSamples) * coarsest.dumps() > 2;
    }

    /**
     * The lines along the channels that are no chance and have more than a given variance. Unlike drift in time, a
     * baseline's power is mostly flat, so it is taken to fall past a line no more than the bins below that show.
     */
    static Stream<Periodicity> ripples(Periodogram periodogram, int fewestCycles, double least) {
        return lines(
                        periodogram,
                        fewestCycles,
                        bin -> at(periodogram, bin).variance > least
                                && standsOut(periodogram, bin, meanBelow(periodogram, bin)))
                .filter(line -> line.variance > least);
    }

    private static Stream<Periodicity> lines(Periodogram periodogram, int fewestCycles, IntPredicate standsOut) {
        return IntStream.rangeClosed(fewestCycles, periodogram.lastOwnBin())
                .filter(bin -> isPeak(periodogram, bin) && (dominates(periodogram, bin) || standsOut.test(bin)))
                .mapToObj(bin -> at(periodogram, bin));
    }

    /** The mean power of the neighbours below a line; infinite if there are too few to tell. */
    private static double meanBelow(Periodogram periodogram, int bin) {
        return bin - 3 < 2
                ? Double.POSITIVE_INFINITY
                : IntStream.rangeClosed(Math.max(1, bin - NEIGHBOURS), bin - 3)
                        .mapToDouble(periodogram::power)
                        .average()
                        .orElseThrow();
    }

    double amplitude() {
        return Math.sqrt(2 * variance);
    }

    /** The warning for this line, which also names the weaker ones. */
    Diagnosis warning(List<Periodicity> weaker, boolean distorts, double dumpTimeS) {
        double periodS = periodSamples * dumpTimeS;
        List<Double> others =
                weaker.stream().map(line -> line.periodSamples * dumpTimeS).toList();
        String also = others.isEmpty()
                ? ""
                : ", and more weakly every " + others.stream().map(TIME::format).collect(Collectors.joining(" and "));
        return new Diagnosis(
                        "periodic_disturbance",
                        "The level swings with a period of " + TIME.format(periodS) + " ("
                                + FREQUENCY.format(1 / periodS)
                                + ") and an amplitude of " + DiagnosisWords.percent(amplitude()) + also
                                + ". Look for a cooler, a thermostat or something faster that the dumps alias, or give `switch_pattern` if the run"
                                + " was switched. While the swing is there, switch much faster than its period, or make each phase last whole periods."
                                + (distorts
                                        ? " The swing is so strong that it distorts the total power's t_A′, α and B_Fl, so plan"
                                                + " from this analysis and not from those three values."
                                        : ""))
                .withPeriods(periodS, others);
    }

    private static boolean isPeak(Periodogram periodogram, int bin) {
        double power = periodogram.power(bin);
        for (int other = bin - 2; other <= Math.min(bin + 2, periodogram.top()); other++) {
            if (periodogram.power(other) > power) {
                return false;
            }
        }
        return power > 0;
    }

    /** A swing of only a few cycles has too few neighbours, but no power law puts most of its variance there. */
    private static boolean dominates(Periodogram periodogram, int bin) {
        return periodogram.top() >= NEIGHBOURS && at(periodogram, bin).variance > DOMINANT * periodogram.total();
    }

    /**
     * Compares a bin with the median of its neighbours, which needs no model of the drift. Every second bin is taken,
     * since the window ties each to the next. For exponential powers the chance of the ratio is known exactly.
     */
    private static boolean standsOut(Periodogram periodogram, int bin, double raisedAtMost) {
        double[] around = new double[NEIGHBOURS + 1];
        int count = 0;
        for (int distance = 3; count < NEIGHBOURS && distance < periodogram.top(); distance += 2) {
            if (bin - distance >= 1) {
                around[count++] = periodogram.power(bin - distance);
            }
            if (bin + distance < periodogram.top()) {
                double power = periodogram.power(bin + distance);
                double raised = power * Math.pow(1 + (double) distance / bin, STEEPEST);
                around[count++] = Math.max(power, Math.min(raised, raisedAtMost));
            }
        }
        Arrays.sort(around, 0, count);
        double ratio = periodogram.power(bin) / around[count / 2];
        double chance = periodogram.top();
        for (int rank = 0; rank <= count / 2; rank++) {
            chance *= (count - rank) / (count - rank + ratio);
        }
        return count >= FEWEST_CYCLES && chance < CHANCE;
    }

    /** The window spreads a line over three bins; their centre of power is its frequency. */
    private static Periodicity at(Periodogram periodogram, int bin) {
        double below = periodogram.power(bin - 1);
        double above = bin < periodogram.top() ? periodogram.power(bin + 1) : below;
        double sum = below + periodogram.power(bin) + above;
        return new Periodicity(periodogram.dumps() / (bin + (above - below) / sum), sum);
    }

    /** Whether one law, fitted to this curve, describes the line more than the noise and the drift. */
    boolean misleads(FitPoints curve) {
        return exceeds(MISLEADING, curve);
    }

    /** A sine of variance v gives a mean square Z of 4v·sin⁴(πL/P)/(L·sin(π/P))². */
    private boolean exceeds(double share, FitPoints curve) {
        return IntStream.range(0, curve.size()).anyMatch(point -> {
            double gain = Math.pow(Math.sin(Math.PI * curve.lag(point) / periodSamples), 2)
                    / (curve.lag(point) * Math.sin(Math.PI / periodSamples));
            return 4 * variance * gain * gain > share * curve.meanSquare(point);
        });
    }
}
