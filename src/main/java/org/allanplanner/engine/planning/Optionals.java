package org.allanplanner.engine.planning;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Figures that a request may not allow, such as an rms without a system temperature, are null inside this package. */
final class Optionals {
    private Optionals() {}

    static OptionalDouble of(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
