package org.allanplanner.engine.analysis.internal.normalisation;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.List;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.analysis.internal.options.OptionRanges.Typed;
import org.allanplanner.engine.analysis.internal.options.QuantityRange;
import org.allanplanner.engine.run.Run;

/** Finds the dumps and channels of ranges in seconds and hertz. A range that does not suit the run adds a problem. */
record RangesInUnits(Run run, List<Problem> problems) {
    /** A length that was read off the screen has three digits, and may overshoot the run by this much. */
    private static final double ROUNDED_UP = 1.01;

    /** The slots between two times, each rounded to the nearest slot. */
    IndexRange slots(String field, QuantityRange times) {
        int slots = run.info().slots();
        double step = run.info().dumpTime();
        long first = Math.round(times.low() / step);
        long end = Double.isInfinite(times.high()) ? slots : Math.round(times.high() / step);
        if (end > ROUNDED_UP * slots || Math.min(end, slots) - first < RunSelection.FEWEST_DUMPS) {
            refuse(
                    field,
                    times,
                    "it must hold at least " + RunSelection.FEWEST_DUMPS + " dumps of " + TIME.format(step)
                            + " and lie within the run, which lasts " + TIME.format(slots * step) + ".");
            return new IndexRange(0, slots);
        }
        return new IndexRange((int) first, (int) Math.min(end, slots));
    }

    /** The channels whose centres lie in a range of frequencies, or the nearest one if it is too narrow to hold any. */
    IndexRange channels(String field, Typed range) {
        QuantityRange band = range.quantities();
        if (band == null) {
            return range.indices();
        }
        int channels = run.info().channels();
        double start = run.frequency(0).orElse(Double.NaN);
        double stop = run.frequency(channels - 1).orElse(Double.NaN);
        double step = (stop - start) / (channels - 1);
        if (!(Math.abs(step) > 0)) {
            refuse(field, band, "the file gives no frequencies of its channels. Give channel numbers, like 10:20.");
            return new IndexRange(0, channels);
        }
        double from = ((step > 0 ? band.low() : band.high()) - start) / step;
        double to = ((step > 0 ? band.high() : band.low()) - start) / step;
        if (to < -0.5 || from > channels - 0.5) {
            refuse(
                    field,
                    band,
                    "the run's channels reach from " + precisely(Math.min(start, stop)) + " to "
                            + precisely(Math.max(start, stop)) + ".");
            return new IndexRange(0, channels);
        }
        int first = (int) Math.max(0, Math.ceil(from - 1e-6));
        int last = (int) Math.min(channels - 1, Math.floor(to + 1e-6));
        int nearest = (int) Math.max(0, Math.min(channels - 1, Math.rint((from + to) / 2)));
        return first <= last ? new IndexRange(first, last + 1) : new IndexRange(nearest, nearest + 1);
    }

    private static String precisely(double hertz) {
        return FREQUENCY.formatExactly(Math.rint(hertz));
    }

    private void refuse(String field, QuantityRange range, String reason) {
        problems.add(new Problem(field, "`" + field + "` is " + range.text() + ", but " + reason));
    }
}
