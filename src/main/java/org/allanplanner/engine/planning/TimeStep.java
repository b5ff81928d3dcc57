package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.internal.DocumentReader;

/** One step from the time that an ideal instrument needs to the time to ask for. Immutable; in seconds. */
public final class TimeStep {
    /** The steps, in their order. */
    enum Kind {
        IDEAL("Ideal instrument"),
        DEAD_TIME("Dead time"),
        DRIFT("Drift"),
        SPECTROMETER("Spectrometer loss"),
        WHOLE_CYCLES("Whole cycles"),
        OVERHEAD_FRACTION("Calibration and pointing"),
        OVERHEAD("Fixed overhead");

        private final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    /** A step that changes the time by less than this part of it is only rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Kind kind;
    private final double added;
    private final double total;

    private TimeStep(Kind kind, double added, double total) {
        this.kind = kind;
        this.added = added;
        this.total = total;
    }

    /** The steps that lead through these totals, one for each kind, without those that add nothing. */
    static List<TimeStep> through(double[] totals) {
        List<TimeStep> steps = new ArrayList<>();
        double before = 0;
        int index = 0;
        for (Kind kind : Kind.values()) {
            double total = totals[index++];
            if (Math.abs(total - before) > NEGLIGIBLE * total) {
                steps.add(new TimeStep(kind, total - before, total));
                before = total;
            }
        }
        return List.copyOf(steps);
    }

    /** Its name in documents. */
    public String name() {
        return DocumentReader.spelling(kind);
    }

    /** Its name for people. */
    public String label() {
        return kind.label;
    }

    /** What it adds. Only the rounding to whole cycles can take time away. */
    public double added() {
        return added;
    }

    /** The sum of the steps up to this one. */
    public double total() {
        return total;
    }
}
