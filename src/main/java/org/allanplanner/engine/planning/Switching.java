package org.allanplanner.engine.planning;

import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The observing mode and its times, as far as the request fixes them.
 *
 * @param phase the phase length to judge, or null for the best
 */
record Switching(
        Mode mode,
        double deadTime,
        @Nullable Double phase,
        PhaseLimits limits,
        @Nullable Loop loop,
        @Nullable Grid grid) {
    /** The outer loop. */
    record Loop(double slewTime, @Nullable Double phase) {}

    /** The points of a map. */
    record Grid(
            int points,
            @Nullable Integer perReference,
            @Nullable Double referenceTime,
            double moveTime) {}

    static Switching read(Echo in, List<Warning> notes) {
        Mode mode = Objects.requireNonNullElse(in.choice("mode", Mode.class), Mode.POSITION_SWITCH);
        double deadTime = in.required(
                RequestFields.DEAD_TIME, "Give the time lost in one move between source and reference, like 5 s.");
        Double phase = in.number(RequestFields.PHASE);
        PhaseLimits limits = PhaseLimits.read(in);
        return new Switching(mode, deadTime, phase, limits, readLoop(in, mode, notes), readGrid(in, mode, notes));
    }

    /** The same, with the phase free to be the best. */
    Switching free() {
        Grid freeGrid = grid == null ? null : new Grid(grid.points, grid.perReference, null, grid.moveTime);
        return new Switching(
                mode, deadTime, null, limits, loop == null ? null : new Loop(loop.slewTime, null), freeGrid);
    }

    /** Whether the request fixes any of the times that could be optimised. */
    boolean isFixed() {
        return phase != null || (loop != null && loop.phase != null) || (grid != null && grid.referenceTime != null);
    }

    /** The limits of the schedule, which keeps a given phase even where the hardware would not. */
    PhaseLimits observable() {
        return phase == null ? limits : limits.including(phase);
    }

    Switching withDeadTime(double shorter) {
        return new Switching(mode, shorter, phase, limits, loop, grid);
    }

    /** The rms of an ideal instrument in this mode, in units of T_sys/√(B·t). */
    double idealRms() {
        if (grid != null) {
            return 1 + Math.sqrt(grid.points);
        }
        if (mode != Mode.FREQUENCY_SWITCH) {
            return 2;
        }
        // Folding gains √2. A reference position takes half of the time and adds its own noise, which costs 2; in a
        // dual beam switch, by contrast, both halves of the outer loop hold the source.
        return loop == null ? Math.sqrt(2) : 2 * Math.sqrt(2);
    }

    private static @Nullable Loop readLoop(Echo in, Mode mode, List<Warning> notes) {
        Fields fields = in.fields();
        double slewTime = in.number(RequestFields.SLEW_TIME, 0);
        Double phase = in.number(RequestFields.OUTER_PHASE);
        if (mode == Mode.DUAL_BEAM_SWITCH || (mode == Mode.FREQUENCY_SWITCH && fields.has("slew_time_s"))) {
            fields.require("slew_time_s", "The outer loop needs the time of one move of the telescope, like 20 s.");
            fields.require(
                    "differential_stability",
                    "The outer loop is timed from it: give its allan_time_s and alpha, or analyse a switched run.");
            return new Loop(slewTime, phase);
        }
        if (mode == Mode.FREQUENCY_SWITCH && fields.has("differential_stability")) {
            notes.add(new Warning(
                    "no_outer_loop",
                    "This frequency switch has no reference position, so differential_stability is not used. Give"
                            + " slew_time_s to add one."));
        }
        unused(in, "slew_time_s", mode, notes);
        unused(in, "outer_phase_length_s", mode, notes);
        return null;
    }

    private static @Nullable Grid readGrid(Echo in, Mode mode, List<Warning> notes) {
        Fields fields = in.fields();
        Echo map = in.group("map");
        if (map == null) {
            if (mode.isMap() && !fields.has("map")) {
                fields.problem("map.points", "map.points is missing. Give the number of points in the map, like 400.");
            }
            return null;
        }
        Integer points = map.count("points", RequestFields.MOST_POINTS);
        Integer perReference =
                map.count("points_per_reference", Objects.requireNonNullElse(points, RequestFields.MOST_POINTS));
        Double referenceTime = map.number(RequestFields.REFERENCE_TIME);
        Double moveTime = map.number(RequestFields.MOVE_TIME);
        if (!mode.isMap()) {
            fields.require("mode", "With a map it must be on_the_fly or raster.");
            unused(in, "map", mode, notes);
            return null;
        }
        map.fields().require("points", "Give the number of points in the map, like 400.");
        if (mode == Mode.ON_THE_FLY) {
            unused(map, "move_time_s", mode, notes);
        } else if (moveTime == null) {
            notes.add(new Warning(
                    "move_time_assumed", "The raster is planned with no time between points. Give map.move_time_s."));
        }
        double move = mode == Mode.RASTER && moveTime != null ? moveTime : 0;
        return new Grid(Objects.requireNonNullElse(points, 1), perReference, referenceTime, move);
    }

    private static void unused(Echo in, String name, Mode mode, List<Warning> notes) {
        if (in.resolved().remove(name) != null) {
            notes.add(new Warning(
                    "unused_input",
                    in.fields().label(name) + " has no part in this " + Fields.spelling(mode)
                            + " plan, and was left out. Check the mode."));
        }
    }
}
