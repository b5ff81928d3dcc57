package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.planning.internal.request.SwitchingSetUp;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;
import org.jspecify.annotations.Nullable;

/**
 * How fast to switch, and the noise to expect. The main figures are those of the {@link #noiseModel()} at full precision;
 * {@link #schedule()} has them in whole dumps and a whole number of cycles. For a map the phase is the time per point, and the noise that of the worst point. Immutable; in
 * seconds, hertz and kelvin.
 */
public final class Plan {
    /** Why the phase length is what it is. */
    public enum PhaseIs {
        BEST,
        GIVEN,
        SHORTEST_ALLOWED,
        LONGEST_ALLOWED,
        /** There is no dead time and no shortest phase, so the phase length is given as 0. */
        AS_FAST_AS_POSSIBLE
    }

    private final PlanRequest request;
    private final Stability effective;
    private final @Nullable Stability effectiveDifferential;
    private final Solution solution;
    private final Outcome planned;
    private final Outcome best;
    private final Outcome exact;
    private final @Nullable Outcome otherModel;
    private final List<Outcome> halves;
    private final Interval withinOnePercent;
    private final Interval withinFivePercent;
    private final @Nullable Outcome halfDeadTime;
    private final @Nullable Interval band;
    private final NoiseUncertainty.@Nullable Worst worst;
    private final @Nullable Schedule schedule;
    private final @Nullable Plan otherUse;
    private final List<Warning> warnings;

    Plan(PlanRequest request, @Nullable Plan otherUse) {
        this.request = request;
        this.otherUse = otherUse;
        CheckedRequest inputs = request.inputs();
        NoiseModel model = inputs.noiseModel();
        effective = AveragedStability.summary(inputs.resolution(), inputs.stability(), model);
        effectiveDifferential = inputs.differential() == null
                ? null
                : AveragedStability.summary(inputs.resolution(), inputs.differential(), model);
        solution = Solution.of(inputs, model);
        SwitchingSetUp switching = inputs.switching();
        AveragedStability receiver = solution.receiver();
        Timing timing = solution.timing();
        planned = solution.radiometer()
                .planned(timing.phase(), solution.variance().noiseVsIdeal());

        Timing bestTiming = switching.isFixed() ? Timing.best(switching.free(), receiver) : timing;
        best = solution.outcome(bestTiming);
        withinOnePercent = solution.tolerance(bestTiming, 0.01);
        withinFivePercent = solution.tolerance(bestTiming, 0.05);
        halfDeadTime = switching.deadTime() == 0
                ? null
                : solution.outcome(Timing.best(switching.withDeadTime(switching.deadTime() / 2), receiver));

        Scheduler scheduler = new Scheduler(inputs, receiver, solution.radiometer());
        schedule = scheduler.schedule(timing);
        double cycles = scheduler.cycles(timing);
        double repeats = Double.isNaN(cycles) ? Double.POSITIVE_INFINITY : Math.max(1, Math.rint(cycles));
        exact = solution.outcome(
                (model == NoiseModel.PAPER ? timing.exactVariance(receiver, repeats) : solution.variance())
                        .noiseVsIdeal());
        otherModel = model == NoiseModel.PAPER && !inputs.hasCurve() ? exact : solution.inModel(model.other());
        NoiseUncertainty doubt = new NoiseUncertainty(solution);
        band = doubt.hasBand() ? doubt.band(timing) : null;
        halves = doubt.halves();
        worst = doubt.worst(timing);
        warnings = PlanWarnings.of(solution, exact, cycles, schedule, worst);
    }

    /** What was asked, with an instrument's defaults filled in. */
    public PlanRequest request() {
        return request;
    }

    /** How the noise is worked out. */
    public NoiseModel noiseModel() {
        return request.inputs().noiseModel();
    }

    /** Whether the figures come from a curve that a run measured, rather than from t_A′ and α alone. */
    public boolean isOnCurve() {
        return solution.receiver().isOnCurve();
    }

    /**
     * What the {@linkplain NoiseModel#other() other noise model} gives, at the timing that it would choose. For a plan by
     * Eq. 26 with no curve it is {@link #exact()}. Absent if that model lacks a bandwidth or a channel spacing.
     */
    public Optional<Outcome> otherModel() {
        return Optional.ofNullable(otherModel);
    }

    /** This timing by the first and by the second half of the stability run, if they disagree; else empty. */
    public List<Outcome> halves() {
        return halves;
    }

    /** The integration time t_s of one phase. The telescope stays two phases at each position. */
    public double phaseLength() {
        return planned.phaseLength();
    }

    /** Why the phase length is what it is. */
    public PhaseIs phaseIs() {
        SwitchingSetUp switching = request.inputs().switching();
        if (switching.phase() != null) {
            return PhaseIs.GIVEN;
        }
        if (phaseLength() == switching.limits().least()) {
            return phaseLength() == 0 ? PhaseIs.AS_FAST_AS_POSSIBLE : PhaseIs.SHORTEST_ALLOWED;
        }
        return phaseLength() == switching.limits().most() ? PhaseIs.LONGEST_ALLOWED : PhaseIs.BEST;
    }

    /** The rms over that of an instrument with no drift and no dead time, in the same mode and time (Fig. 13). */
    public double noiseVsIdeal() {
        return planned.noiseVsIdeal();
    }

    /** The rms over the radiometric noise of the same timing: what drift adds (Fig. 12). */
    public double noiseVsRadiometric() {
        return solution.variance().noiseVsRadiometric();
    }

    /** The rms on the {@link #temperatureScale()}, if the request has a system temperature, and a time or a target. */
    public OptionalDouble rms() {
        return planned.rms();
    }

    /** The whole time, with both phases, the dead times and the overhead, if the request has a time or a target. */
    public OptionalDouble totalTime() {
        return planned.totalTime();
    }

    /** The single-sideband system temperature on the T_A* scale, as given or from the weather. */
    public OptionalDouble systemTemperature() {
        return Optionals.of(request.inputs().goal().systemTemperature());
    }

    /** The scale of every rms: {@code T_mb} if the request has a beam efficiency, else {@code T_A*}. */
    public String temperatureScale() {
        return request.inputs().goal().mainBeam() ? "T_mb" : "T_A*";
    }

    /** The number of channels averaged. */
    public int binning() {
        return request.inputs().resolution().channels();
    }

    /** The width of the averaged channels, if the channel spacing is known. */
    public OptionalDouble resolution() {
        OptionalDouble spacing = request.stability().channelSpacing();
        return spacing.isPresent() ? OptionalDouble.of(binning() * spacing.getAsDouble()) : spacing;
    }

    /** The same width in km/s, if the frequency is known too. */
    public OptionalDouble velocityResolution() {
        Double frequency = request.inputs().resolution().frequency();
        return frequency == null || resolution().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        SpectralResolution.SPEED_OF_LIGHT * resolution().getAsDouble() / frequency);
    }

    /** The stability after averaging channels and polarisations (Eqs. 20 and 22, or as measured) and read-out loss, without intervals. */
    public Stability effectiveStability() {
        return effective;
    }

    /** Where the variance comes from. */
    public NoiseSplit noiseSplit() {
        VarianceParts parts = solution.variance();
        double total = parts.total();
        return new NoiseSplit(parts.radiometric() / total, parts.deadTime() / total, parts.drift() / total);
    }

    /** The allowed phase lengths whose rms is within 1 % of the best. */
    public Interval withinOnePercent() {
        return withinOnePercent;
    }

    /** The allowed phase lengths whose rms is within 5 % of the best. */
    public Interval withinFivePercent() {
        return withinFivePercent;
    }

    /** The best allowed timing, which differs from the plan only if the request fixes one. */
    public Outcome best() {
        return best;
    }

    /** The whole sequence of cycles, with the drift that they share. Eq. 26 takes pairs as independent. */
    public Outcome exact() {
        return exact;
    }

    /** The same request with half its dead time, if it has any. */
    public Optional<Outcome> halfDeadTime() {
        return Optional.ofNullable(halfDeadTime);
    }

    /** The quiet end of the 68 % range that the curve or the stability's intervals give, unless it has {@link #halves()}. */
    public Optional<Outcome> uncertaintyLow() {
        return Optional.ofNullable(band).map(range -> solution.outcome(range.low()));
    }

    /** The noisy end of that range. */
    public Optional<Outcome> uncertaintyHigh() {
        return Optional.ofNullable(band).map(range -> solution.outcome(range.high()));
    }

    /** This timing under the worst α that the data allow, if t_A′ is a lower limit or α is assumed. */
    public Optional<Outcome> worstCase() {
        return Optional.ofNullable(worst).map(found -> solution.outcome(found.noiseVsIdeal()));
    }

    /** The α of the {@link #worstCase()}. */
    public OptionalDouble worstCaseAlpha() {
        return Optionals.of(worst == null ? null : worst.alpha());
    }

    /** The second loop, if the mode has one. */
    public Optional<OuterLoop> outerLoop() {
        return solution.timing() instanceof TwoLoopTiming loops && effectiveDifferential != null
                ? Optional.of(new OuterLoop(loops, solution.receiver(), effectiveDifferential))
                : Optional.empty();
    }

    /** The scans, if this is a map. */
    public Optional<MapPlan> map() {
        return solution.timing() instanceof MapTiming map
                ? Optional.of(new MapPlan(map, map.worstPoint(solution.receiver()) + 1))
                : Optional.empty();
    }

    /** The plan in whole dumps and cycles; absent if the phase is {@link PhaseIs#AS_FAST_AS_POSSIBLE}. */
    public Optional<Schedule> schedule() {
        return Optional.ofNullable(schedule);
    }

    /** The time to ask for and the steps that lead to it, with the figures of the sky, the source and the dish. */
    public TelescopeTime telescope() {
        return new TelescopeTime(this);
    }

    /** The same request for continuum rather than lines, or the reverse, if both stabilities are known. */
    public Optional<Plan> otherUse() {
        return Optional.ofNullable(otherUse);
    }

    /** What the observer should know before trusting the figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** The answer document, from which {@link PlanRequest#fromJson} reads the request back. */
    public ObjectNode toJson() {
        return PlanJson.write(this);
    }

    @Override
    public String toString() {
        return toJson().toString();
    }

    Solution solution() {
        return solution;
    }
}
