package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.JsonNode;
import org.allanplanner.engine.InvalidInputException;

/** Supplies the defaults behind a request's {@code instrument} field. */
@FunctionalInterface
public interface Instruments {
    /** Knows no instrument. */
    Instruments NONE = (reference, mode) -> {
        throw new InvalidInputException(
                "instrument", "instrument is given, but there is no catalogue here. Give stability in its place.");
    };

    /**
     * The defaults of a profile, as fields of a plan request. The request's own fields override them.
     *
     * @param reference {@code id} or {@code id@revision}
     * @param mode the mode to be planned, which may decide the dead time
     * @return an object with {@code instrument} set to {@code id@revision}, and such fields as
     *     {@code spectroscopic_stability}, {@code total_power_stability} and {@code dead_time_s}
     * @throws InvalidInputException for the field {@code instrument}, if there is no such profile
     */
    JsonNode defaults(String reference, Mode mode);
}
