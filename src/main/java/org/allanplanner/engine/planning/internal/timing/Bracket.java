package org.allanplanner.engine.planning.internal.timing;

import org.allanplanner.engine.model.Timeline;

/**
 * One integration on the source, less the references before and after it. Both an R-S-S-R cycle and a point of a map
 * are of this form. Times are in seconds from the start of the first reference.
 *
 * @param reference the length of each reference
 * @param source the length of the integration on the source
 * @param period the time from one repeat to the next
 */
record Bracket(double reference, double sourceStart, double source, double secondStart, double period) {
    static final int STRETCHES = 3;

    double start(int stretch) {
        return stretch == 0 ? 0 : stretch == 1 ? sourceStart : secondStart;
    }

    double length(int stretch) {
        return stretch == 1 ? source : reference;
    }

    double end(int stretch) {
        return start(stretch) + length(stretch);
    }

    /** The references are interpolated linearly to the middle of the source. */
    double weight(int stretch) {
        double late = (sourceStart + (source - reference) / 2) / secondStart;
        return stretch == 0 ? late - 1 : stretch == 1 ? 1 : -late;
    }

    Timeline timeline() {
        return Timeline.empty()
                .plus(weight(0), 0, reference)
                .plus(1, sourceStart, source)
                .plus(weight(2), secondStart, reference);
    }
}
