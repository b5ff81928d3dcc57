package org.allanplanner.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.internal.Json;

/** Made-up profiles for tests. */
public final class Profiles {
    /** Text that would do harm in a page, in SQL, in LaTeX or in a spreadsheet if it were ever taken as more than text. */
    public static final String MARKUP =
            "=<img src=x onerror=alert(1)><b>µ</b> **a** t_{A} '); drop table editor; -- \\input{x} ${x} 📡";

    private Profiles() {}

    /** A profile to publish. With an Allan time of 100 s its best phase is 29.158 s, by the reference table. */
    public static ObjectNode draft(double allanTime) {
        ObjectNode draft = (ObjectNode) Json.parse("""
                {"name": "Test receiver", "reason": "A test.",
                 "spectroscopic": {"alpha": 2.5, "fluctuation_bandwidth_hz": "2.1 MHz"},
                 "dead_times_s": {"position_switch": 10}, "system_temperature_k": 150,
                 "sources": {"default": {"text": "Made up", "basis": "assumed"},
                             "spectroscopic": {"text": "Bench run", "basis": "measured"}}}""");
        draft.withObjectProperty("spectroscopic").put("allan_time_s", allanTime);
        return draft;
    }

    /** The parts of a saved analysis that the catalogue reads. */
    public static ObjectNode analysis() {
        return (ObjectNode) Json.parse("""
                {"file": {"name": "run.csv", "sha256": "0123456789abcdef"},
                 "total_power": {"spectrum": {"lag_s": [1, 2.5, null]},
                   "stability": {"allan_time_s": 80, "alpha": 2, "allan_time_is": "lower_limit", "alpha_is": "assumed",
                                 "fluctuation_bandwidth_hz": 1e6, "channel_spacing_hz": 5e5}},
                 "spectroscopic": null}""");
    }
}
