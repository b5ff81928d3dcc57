package org.allanplanner.engine.planning;

import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/** The stabilities of the data as they are averaged, ready to compute with. Without an outer loop the two are one. */
record Receiver(Stability stability, Drift drift, Stability differential, Drift differentialDrift) {
    static Receiver of(Resolution resolution, Stability stability, @Nullable Stability differential) {
        Stability inner = resolution.apply(stability);
        Drift drift = Drift.of(inner.alpha());
        return differential == null
                ? new Receiver(inner, drift, inner, drift)
                : new Receiver(inner, drift, resolution.apply(differential), Drift.of(differential.alpha()));
    }

    /** The receiver as the outer loop sees it. */
    Receiver outer() {
        return new Receiver(differential, differentialDrift, differential, differentialDrift);
    }

    double allanTime() {
        return stability.allanTime();
    }
}
