package org.allanplanner.app.report;

import java.util.List;
import org.allanplanner.engine.planning.Plan;

/** Several plans side by side, one in each row. */
public final class PlanTable {
    /** The headings of {@link #row}. */
    public static final List<String> HEADINGS =
            List.of("Set-up", "Mode", "Allan time", "α", "Dead time", "Phase", "Noise vs ideal", "rms", "Total time");

    private static final String UNKNOWN = "–";

    private PlanTable() {}

    /** The cells of one plan. Its Allan time is that after averaging. */
    public static List<String> row(String label, Plan plan) {
        return List.of(
                PlanWords.printable(label),
                PlanWords.mode(plan),
                PlanWords.time(plan.effectiveStability().allanTime()),
                PlanWords.number(plan.effectiveStability().alpha()),
                PlanWords.time(plan.request().deadTime()),
                plan.phaseLength() == 0 ? "shortest" : PlanWords.time(plan.phaseLength()),
                PlanWords.ratio(plan.noiseVsIdeal()),
                plan.rms().isPresent()
                        ? PlanWords.kelvin(plan.rms().getAsDouble()) + " " + plan.temperatureScale()
                        : UNKNOWN,
                plan.totalTime().isPresent() ? PlanWords.time(plan.totalTime().getAsDouble()) : UNKNOWN);
    }

    /** The cells of a set-up that could not be planned. */
    public static List<String> refused(String label) {
        return List.of(PlanWords.printable(label), "refused");
    }

    /** The rows under their headings, in aligned columns. */
    public static String text(List<List<String>> rows) {
        return new CaptionedTable("Set-ups", HEADINGS, rows, false).text();
    }
}
