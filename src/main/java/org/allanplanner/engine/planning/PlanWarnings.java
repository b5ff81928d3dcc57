package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Finds what the observer should know about a plan. */
final class PlanWarnings {
    /** A resolution or bandwidth counts as different beyond this factor. */
    private static final double NOTICEABLE = 1.25;

    /** Shallow drift usually makes the exact rms a few per cent higher. */
    private static final double MUCH_NOISIER = 1.1;

    /** A fluctuation bandwidth below this part of the channel spacing needs an explanation. */
    private static final double LEAST_BANDWIDTH_RATIO = 0.5;

    /** A plan in whole cycles that is just one cycle long comes only this near to it. */
    private static final double NEARLY_ONE = 0.98;

    /** Above this α the best scans grow without bound, which no real receiver would bear out. */
    private static final double STEEPEST = 2.8;

    private final Solution solution;
    private final CheckedRequest inputs;
    private final List<Warning> warnings;

    private PlanWarnings(Solution solution) {
        this.solution = solution;
        inputs = solution.inputs();
        warnings = new ArrayList<>(inputs.notes());
    }

    /** The warnings of a plan that lasts this many cycles, which is NaN if it has no length. */
    static List<Warning> of(
            Solution solution,
            Outcome exact,
            double cycles,
            @Nullable Schedule schedule,
            NoiseUncertainty.@Nullable Worst worst) {
        PlanWarnings found = new PlanWarnings(solution);
        found.checkNoise();
        found.checkExact(exact);
        found.checkPhase();
        if (cycles < (solution.receiver().length() == null ? 1 - PhaseLimits.SLACK : NEARLY_ONE)
                && schedule != null
                && schedule.cycles().orElse(1) == 1) {
            found.lessThanOneCycle(schedule);
        }
        found.checkResolution();
        found.warnings.addAll(UnitSlips.of(solution));
        for (PlannedLoop loop : PlannedLoop.of(solution, solution.timing())) {
            found.checkStability(loop, worst);
            found.warnings.addAll(RunWarnings.of(solution, loop));
        }
        Stability differential = solution.inputs().differential();
        if (differential != null && solution.timing() instanceof TwoLoopTiming loops) {
            found.checkOuterLoop(loops, differential);
        }
        return List.copyOf(found.warnings);
    }

    private void checkNoise() {
        VarianceParts variance = solution.variance();
        double ratio = Math.sqrt(variance.drift() / (variance.radiometric() + variance.deadTime()));
        if (ratio > 1) {
            add(
                    "drift_dominates",
                    "Drift noise is " + number(ratio) + " times the radiometric noise, so expect baseline ripples or"
                            + " offsets. Switch faster, with a shorter dead time, or average fewer channels.");
        }
    }

    private void checkExact(Outcome exact) {
        double ratio = exact.noiseVsIdeal() / solution.variance().noiseVsIdeal();
        if (ratio > MUCH_NOISIER) {
            add(
                    "exact_noise_higher",
                    "Successive cycles share their drift, which the plan leaves out. With it the rms is "
                            + number(ratio) + " times the planned one, so allow " + number(ratio * ratio)
                            + " times the observing time.");
        }
    }

    private void checkPhase() {
        PhaseLimits limits = inputs.switching().limits();
        double phase = solution.timing().phase();
        if (phase == 0) {
            add(
                    "zero_dead_time",
                    "With no dead time, faster is always better, and the figures are the limit of fast switching. Give"
                            + " min_phase_s or dump_time_s to get a schedule.");
        } else if (phase != limits.clamp(phase)) {
            add(
                    "phase_outside_limits",
                    "The given phase of " + time(phase) + " is outside the hardware's limits. The nearest allowed is "
                            + time(limits.clamp(phase)) + ".");
        } else if (solution.receiver().curve() == null && inputs.stability().alpha() > STEEPEST) {
            checkSteepDrift();
        }
    }

    private void checkSteepDrift() {
        if (solution.timing() instanceof MapTiming) {
            add(
                    "steep_drift_map",
                    "With alpha this close to 3 the drift is nearly a straight line, which interpolating between"
                            + " references removes, so the model allows very long scans. Real drift bends: compare"
                            + " with a plan for alpha 2.5.");
        } else if (inputs.noiseModel() == NoiseModel.WHOLE_CYCLES) {
            add(
                    "steep_drift_cycles",
                    "With alpha this close to 3 the drift is nearly a straight line, which a whole cycle removes, so the"
                            + " model allows very long phases. Real drift bends: compare with a plan for alpha 2.5.");
        }
    }

    private void lessThanOneCycle(Schedule schedule) {
        Timing timing = solution.timing().rounded(inputs.switching().observable());
        String cycle = timing instanceof MapTiming ? "coverage of the map" : "R-S-S-R cycle";
        String opening = inputs.goal().targetRms() == null
                ? "Less than one " + cycle + " fits in the time: one takes "
                : "The rms is reached in less than one " + cycle + ", which takes ";
        boolean shortened = schedule.cycleTime() < timing.cycleTime() * (1 - PhaseLimits.SLACK);
        String instead =
                (shortened ? "one shorter " : "one whole ") + (timing instanceof MapTiming ? "coverage" : "cycle");
        add(
                "less_than_one_cycle",
                opening + time(timing.cycleTime() + timing.closingTime()) + (shortened ? " unless it is shortened" : "")
                        + ". Go by the schedule, which has " + instead + " and takes "
                        + time(schedule.totalTime().orElse(schedule.cycleTime())) + " in all.");
    }

    private void checkResolution() {
        SpectralResolution resolution = inputs.resolution();
        Stability stability = inputs.stability();
        double ratio = stability.fluctuationBandwidth().orElse(Double.NaN)
                / stability.channelSpacing().orElse(Double.NaN);
        if (solution.receiver().curve() == null
                && resolution.channels() > 1
                && stability.binningEfficiency().isEmpty()
                && ratio < LEAST_BANDWIDTH_RATIO) {
            add(
                    "bandwidth_below_spacing",
                    "The bandwidth of one channel is only " + number(ratio)
                            + " of the channel spacing, yet the plan lets each further channel add its whole spacing. Check both values, or give binning_efficiency.");
        }
        if (resolution.wanted() == null) {
            return;
        }
        double width =
                resolution.channels() * inputs.stability().channelSpacing().orElseThrow();
        if (differ(width, resolution.wanted())) {
            add(
                    "resolution_differs",
                    "The plan is for " + Quantity.FREQUENCY.format(width) + ", the nearest whole number of channels to"
                            + " the " + Quantity.FREQUENCY.format(resolution.wanted()) + " asked for. Check that this"
                            + " resolution will do.");
        }
    }

    private void checkStability(PlannedLoop loop, NoiseUncertainty.@Nullable Worst worst) {
        Stability stability = loop.stability();
        String kind = loop.kind();
        boolean onCurve = loop.receiver().curve() != null;
        // A curve that has found the white noise needs no Allan time.
        if (!onCurve
                || Double.isNaN(loop.receiver().bandwidth())
                || stability.allanTimeIs() != Stability.AllanTimeIs.UPPER_LIMIT) {
            checkLimits(stability, kind, worst);
        }
        if (!onCurve
                && inputs.resolution().channels() > 1
                && stability.binningExponent().isEmpty()) {
            add(
                    "binning_extrapolated",
                    "The " + kind + "Allan time for " + inputs.resolution().channels()
                            + " channels is an extrapolation,"
                            + " which assumes that binning leaves the drift as it is. Give a measured"
                            + " binning_exponent, or analyse a run at this binning.");
        }
        if (!inputs.inSpace() && stability.measuredOn().orElse(null) == Stability.MeasuredOn.LOAD) {
            add(
                    "measured_on_load",
                    "The " + kind + "stability was measured on a load, which leaves out the drift of the atmosphere."
                            + " From the ground, use one measured on the sky; above the atmosphere, give `site=space`.");
        }
        Interval lags = new Interval(loop.timing().phase(), loop.timing().span());
        Interval measured = stability.lagRange().orElse(lags);
        if (lags.low() > 0
                && (lags.low() < measured.low() * (1 - PhaseLimits.SLACK)
                        || (!onCurve && lags.high() > measured.high()))) {
            add(
                    "unmeasured_lags",
                    "The plan relies on the " + kind + "drift at lags from " + time(lags.low()) + " to "
                            + time(lags.high()) + ", but the run measured " + time(measured.low()) + " to "
                            + time(measured.high()) + ". Record a run "
                            + (lags.high() > measured.high() ? "that is longer" : "with shorter dumps")
                            + " to be sure.");
        }
    }

    private void checkLimits(Stability stability, String kind, NoiseUncertainty.@Nullable Worst worst) {
        String atWorst = worst == null
                ? ""
                : atWorst(worst.noiseVsIdeal() / solution.variance().noiseVsIdeal());
        if (stability.allanTimeIs() == Stability.AllanTimeIs.UPPER_LIMIT) {
            add(
                    "allan_time_upper_limit",
                    "The " + kind + "Allan time is only an upper limit, so the noise may be far higher than planned,"
                            + " and no worst case can be given. Analyse the run again with its fluctuation bandwidth"
                            + " given, or record one with shorter dumps.");
        } else if (stability.allanTimeIs() == Stability.AllanTimeIs.LOWER_LIMIT) {
            add(
                    "allan_time_lower_limit",
                    "The " + kind + "Allan time is only a lower limit. The receiver may be more stable, but its drift"
                            + " may also have another index." + atWorst + " A longer run would settle it.");
        } else if (stability.alphaIs() == Stability.AlphaIs.ASSUMED) {
            add("alpha_assumed", "The " + kind + "drift index is assumed." + atWorst + " A run would measure it.");
        }
    }

    private static String atWorst(double ratio) {
        return ratio < 1.005
                ? " No allowed index raises the rms."
                : " At worst the rms is " + number(ratio) + " times the planned one.";
    }

    private void checkOuterLoop(TwoLoopTiming loops, Stability differential) {
        if (inputs.switching().mode() == Mode.FREQUENCY_SWITCH) {
            add(
                    "reference_doubles_noise",
                    "The reference position takes half of the time and adds its own noise, so even an ideal instrument"
                            + " has twice the rms of a plain frequency switch. The figures include this.");
        }
        if (loops.outer().phase() < loops.inner().cycleTime()) {
            add(
                    "outer_phase_too_short",
                    "The outer phase of " + time(loops.outer().phase()) + " is shorter than one inner cycle of "
                            + time(loops.inner().cycleTime()) + ". Go by the schedule, which holds one in each.");
        }
        OptionalDouble bandwidth = inputs.stability().fluctuationBandwidth();
        if (bandwidth.isPresent()
                && differ(
                        bandwidth.getAsDouble(),
                        differential.fluctuationBandwidth().orElse(Double.NaN))) {
            add(
                    "bandwidths_differ",
                    "The two stabilities have different fluctuation bandwidths. The plan allows for that, but takes both"
                            + " to be for one channel. Check that they are at the same binning.");
        }
    }

    private static boolean differ(double one, double other) {
        return Math.max(one / other, other / one) > NOTICEABLE;
    }

    private void add(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    private static String time(double seconds) {
        return Quantity.TIME.format(seconds);
    }

    private static String number(double value) {
        return Quantity.NUMBER.format(value);
    }
}
