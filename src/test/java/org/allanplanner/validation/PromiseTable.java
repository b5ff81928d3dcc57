package org.allanplanner.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints how well plans come true, for docs/validation.md. The arguments are the runs of each receiver and a first seed. */
public final class PromiseTable {
    private static final int RUNS = 20;

    private PromiseTable() {}

    public static void main(String[] args) {
        int runs = args.length > 0 ? Integer.parseInt(args[0]) : RUNS;
        int firstSeed = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        System.out.println("| Receiver | 90 % within | Within 8 % | Timing within 3 % | Band held"
                + " | Called unsteady | Eq. 26: 90 % within |\n|---|--:|--:|--:|--:|--:|--:|");
        print(Receivers.FAMILIAR, "**All of the above**", firstSeed, runs);
        print(Receivers.OTHERS, "**All further receivers**", firstSeed, runs);
    }

    private static void print(List<TrueReceiver> receivers, String title, int firstSeed, int runs) {
        List<Promises> all = new ArrayList<>();
        for (TrueReceiver receiver : receivers) {
            Promises promises = Promises.of(receiver, firstSeed, runs, true);
            print(receiver.name(), promises);
            all.add(promises);
        }
        print(title, Promises.together(all));
    }

    private static void print(String name, Promises promises) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.0f %% | %.0f %% | %.0f %% | %d of %d | %s |%n",
                name,
                percent(promises.percentile(90, plan -> Math.abs(plan.error()))),
                100 * promises.share(plan -> Math.abs(plan.error()) <= 0.08),
                100 * promises.share(plan -> plan.excess() <= 0.03),
                100 * promises.share(Promises.Promise::held),
                promises.unsteadyRuns(),
                promises.runs(),
                percent(promises.percentile(90, plan -> Math.abs(plan.paperError()))));
    }

    private static String percent(double error) {
        return Double.isFinite(error) ? String.format(Locale.ROOT, "%.1f %%", 100 * error) : "no rms";
    }
}
