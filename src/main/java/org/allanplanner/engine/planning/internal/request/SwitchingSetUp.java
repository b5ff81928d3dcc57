package org.allanplanner.engine.planning.internal.request;

import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.Mode;
import org.jspecify.annotations.Nullable;

/**
 * The observing mode and its times, as far as the request fixes them.
 *
 * @param phase the phase length to judge, or null for the best
 */
public record SwitchingSetUp(
        Mode mode,
        double deadTime,
        @Nullable Double phase,
        PhaseLimits limits,
        @Nullable Loop loop,
        @Nullable MapGrid grid) {
    /** The outer loop. */
    public record Loop(double slewTime, @Nullable Double phase) {}

    /** Reads the set-up for a telescope, whose beam sets a map's sampling. */
    static SwitchingSetUp read(RequestReader in, TelescopeSetUp telescope, List<Warning> notes) {
        Mode mode = Objects.requireNonNullElse(in.choice(PlanFields.MODE, Mode.class), Mode.POSITION_SWITCH);
        double deadTime = in.required(
                PlanFields.DEAD_TIME, "Give the time lost in one move between source and reference, like 5 s.");
        Double phase = in.number(PlanFields.PHASE);
        PhaseLimits limits = PhaseLimits.read(in);
        Loop loop = readLoop(in, mode, notes);
        MapGrid grid = readGrid(in, mode, telescope, notes);
        PhaseLimits reachable = grid == null ? limits : limits.atTopSpeed(grid.shortestPhase(), in.fields());
        return new SwitchingSetUp(mode, deadTime, phase, reachable, loop, grid);
    }

    /** The same, with the phase free to be the best. */
    public SwitchingSetUp free() {
        MapGrid freeGrid = grid == null ? null : grid.withScans(grid.perReference());
        return new SwitchingSetUp(
                mode, deadTime, null, limits, loop == null ? null : new Loop(loop.slewTime, null), freeGrid);
    }

    /** Whether the request fixes any of the times that could be optimised. */
    public boolean isFixed() {
        return phase != null || (loop != null && loop.phase != null) || (grid != null && grid.referenceTime() != null);
    }

    /** Whether the schedule may change the times of the outermost loop, which it may unless the request fixes them. */
    public boolean canStretch() {
        return loop == null ? !isFixed() : loop.phase == null;
    }

    /** The limits of the schedule, which keeps a given phase even where the hardware would not. */
    public PhaseLimits observable() {
        return phase == null ? limits : limits.only(phase);
    }

    public SwitchingSetUp withDeadTime(double shorter) {
        return new SwitchingSetUp(mode, shorter, phase, limits, loop, grid);
    }

    /** The rms of an ideal instrument in this mode, in units of T_sys/√(B·t). */
    public double idealRms() {
        if (grid != null) {
            return 1 + Math.sqrt(grid.points());
        }
        if (mode != Mode.FREQUENCY_SWITCH) {
            return 2;
        }
        // Folding gains √2. A reference position takes half of the time and adds its own noise, which costs 2; in a
        // dual beam switch, by contrast, both halves of the outer loop hold the source.
        return loop == null ? Math.sqrt(2) : 2 * Math.sqrt(2);
    }

    private static @Nullable Loop readLoop(RequestReader in, Mode mode, List<Warning> notes) {
        DocumentReader fields = in.fields();
        double slewTime = in.number(PlanFields.SLEW_TIME, 0);
        Double phase = in.number(PlanFields.OUTER_PHASE);
        if (mode == Mode.DUAL_BEAM_SWITCH || (mode == Mode.FREQUENCY_SWITCH && fields.has("slew_time_s"))) {
            fields.require("slew_time_s", "The outer loop needs the time of one move of the telescope, like 20 s.");
            if (!fields.has("differential_stability")) {
                fields.problem(
                        "differential_stability",
                        "The outer loop is timed from the differential stability, which is missing. Give"
                                + " `differential_stability.allan_time_s` and `differential_stability.alpha`, or analyse a"
                                + " switched run.");
            }
            return new Loop(slewTime, phase);
        }
        if (mode == Mode.FREQUENCY_SWITCH && fields.has("differential_stability")) {
            notes.add(new Warning(
                    "no_outer_loop",
                    "This frequency switch has no reference position, so differential_stability is not used. Give"
                            + " slew_time_s to add one."));
        }
        in.leaveOut("slew_time_s", mode, notes);
        in.leaveOut("outer_phase_length_s", mode, notes);
        return null;
    }

    private static @Nullable MapGrid readGrid(
            RequestReader in, Mode mode, TelescopeSetUp telescope, List<Warning> notes) {
        DocumentReader fields = in.fields();
        RequestReader map = in.group("map");
        if (map == null) {
            if (mode.isMap() && !fields.has("map")) {
                fields.problem("map.points", "`map.points` is missing. " + MapReader.HOW_TO_GIVE);
            }
            return null;
        }
        if (mode.isMap()) {
            return new MapReader(map)
                    .read(
                            mode,
                            telescope.beam(),
                            telescope.diameter() != null && in.fields().has("frequency_hz"),
                            notes);
        }
        new MapReader(map).checkValues();
        fields.require("mode", "With a map it must be on_the_fly or raster.");
        in.leaveOut("map", mode, notes);
        return null;
    }
}
