package org.allanplanner.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.allanplanner.validation.Trials.Case;

/** Prints the tables of docs/validation.md. The arguments are the runs for each case, and optionally one row, from 1. */
public final class Calibration {
    private static final int RUNS = 1000;

    private final Map<String, Integer> alarms = new TreeMap<>();
    private final int runs;
    private int total;

    private Calibration(int runs) {
        this.runs = runs;
    }

    public static void main(String[] args) {
        Calibration calibration = new Calibration(args.length > 0 ? Integer.parseInt(args[0]) : RUNS);
        if (args.length > 1) {
            calibration.printDrifting(List.of(drifting().get(Integer.parseInt(args[1]) - 1)));
        } else {
            calibration.printDrifting(drifting());
            calibration.printWhite();
        }
        System.out.println("\nFalse alarms in " + calibration.total + " runs: " + calibration.alarms);
    }

    private static List<Case> drifting() {
        List<Case> cases = new ArrayList<>();
        for (double alpha : new double[] {1.3, 2, 2.6}) {
            for (int allanTime : new int[] {10, 30, 100}) {
                cases.add(new Case(1, false, alpha, allanTime));
            }
        }
        for (boolean shared : new boolean[] {true, false}) {
            for (double alpha : new double[] {0.7, 1.3, 2, 2.6}) {
                cases.add(new Case(32, shared, alpha, 10));
                cases.add(new Case(32, shared, alpha, 100));
            }
        }
        return cases;
    }

    private void printDrifting(List<Case> cases) {
        System.out.println(
                "| Channels | α | t_A′ (dumps) | Median t_A′ | Median α | Median B | t_A′ held | α held | B held"
                        + " | Any diagnosis |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (Case truth : cases) {
            Trials trials = run(truth);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %d | %+.1f %% | %+.2f | %+.1f %% | %.0f %% | %.0f %% | %.0f %% | %.1f %% |%n",
                    truth.channels() == 1 ? "1" : truth.channels() + (truth.shared() ? ", shared" : ", independent"),
                    truth.alpha(),
                    truth.allanTime(),
                    100 * trials.allanTimeBias(),
                    trials.alphaBias(),
                    100 * trials.bandwidthBias(),
                    100 * trials.allanTimeCoverage(),
                    100 * trials.alphaCoverage(),
                    100 * trials.bandwidthCoverage(),
                    100 * trials.falseAlarms());
        }
    }

    private void printWhite() {
        System.out.println(
                "\n| Channels | Called a lower limit | Median B | B held | Any diagnosis |\n|---|--:|--:|--:|--:|");
        for (int channels : new int[] {1, 32}) {
            Trials trials = run(new Case(channels, false, 0, 0));
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.1f %% | %+.1f %% | %.0f %% | %.1f %% |%n",
                    channels,
                    100 * trials.lowerLimits(),
                    100 * trials.bandwidthBias(),
                    100 * trials.bandwidthCoverage(),
                    100 * trials.falseAlarms());
        }
    }

    private Trials run(Case truth) {
        Trials trials = Trials.of(truth, runs);
        trials.trials().forEach(trial -> trial.alarms().forEach(code -> alarms.merge(code, 1, Integer::sum)));
        total += runs;
        return trials;
    }
}
