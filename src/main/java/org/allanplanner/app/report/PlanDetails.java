package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.answer;
import static org.allanplanner.app.report.PlanWords.hertz;
import static org.allanplanner.app.report.PlanWords.kelvin;
import static org.allanplanner.app.report.PlanWords.number;
import static org.allanplanner.app.report.PlanWords.percent;
import static org.allanplanner.app.report.PlanWords.ratio;
import static org.allanplanner.app.report.PlanWords.time;
import static org.allanplanner.engine.internal.Words.count;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.NoiseSplit;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.planning.TelescopeTime;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;

/** The figures of a plan as labelled rows of plain text. */
public final class PlanDetails {
    /** The group that leads from the ideal time to the time to ask for. */
    public static final String SKY = "Sky and telescope";

    public static final String TIME_STEPS = "From the ideal time to the time to ask for";

    /** One figure, under the heading of its group. */
    public record Row(String group, String label, String value) {}

    private final Plan plan;
    private final List<Row> rows = new ArrayList<>();
    private String group = "";

    private PlanDetails(Plan plan) {
        this.plan = plan;
    }

    /** The rows that this plan has, with those of one group together. */
    public static List<Row> of(Plan plan) {
        PlanDetails details = new PlanDetails(plan);
        details.timing();
        details.noise();
        plan.schedule().ifPresent(details::schedule);
        details.telescope(plan.telescope());
        details.steps();
        details.margins();
        return List.copyOf(details.rows);
    }

    private void timing() {
        group = plan.phaseIs() == Plan.PhaseIs.GIVEN ? "Given timing" : "Best timing";
        add("Mode", PlanWords.mode(plan));
        String rounded = phase(PlanSentence.phase(plan));
        boolean roundedOff = plan.schedule()
                        .filter(schedule -> !time(schedule.phaseLength()).equals(rounded))
                        .isPresent()
                && !rounded.equals(phase(plan.phaseLength()));
        add(
                plan.map().isPresent() ? "Time per point" : "Phase length",
                phase(plan.phaseLength()) + (roundedOff ? "; " + rounded + " is as good" : ""));
        plan.map().ifPresent(map -> {
            add("Time on reference", phase(map.referenceTime()));
            boolean inRows = map.rows().isPresent();
            if (inRows) {
                add("Map", TimingWords.rows(map));
            }
            add(
                    "Points per reference",
                    map.pointsPerReference() + (inRows ? " (" + TimingWords.scan(map) + ")" : "") + ", in "
                            + count(map.scans(), "scan"));
        });
        plan.outerLoop().ifPresent(loop -> add("Outer phase length", phase(loop.phaseLength())));
        plan.totalTime().ifPresent(total -> add("Total time", time(total)));
    }

    private void noise() {
        group = "Noise";
        plan.rms().ifPresent(rms -> add("rms", kelvin(rms) + " (" + plan.temperatureScale() + ")"));
        add("Noise model", TimingWords.model(plan));
        add("Noise vs ideal", ratio(plan.noiseVsIdeal()));
        add("Noise vs radiometric", ratio(plan.noiseVsRadiometric()));
        NoiseSplit split = plan.noiseSplit();
        add(
                "Shares of the variance",
                percent(split.radiometric()) + " radiometric, " + percent(split.deadTime()) + " dead time, "
                        + percent(split.drift()) + " drift");
        plan.systemTemperature()
                .ifPresent(value -> add("System temperature", kelvin(value) + " (single sideband, T_A*)"));
        if (plan.resolution().isPresent()) {
            add("Resolution", PlanWords.resolution(plan));
        }
        Stability effective = plan.effectiveStability();
        if (effective.fluctuationBandwidth().isPresent()
                && !effective
                        .fluctuationBandwidth()
                        .equals(plan.request().stability().fluctuationBandwidth())) {
            add(
                    plan.isOnCurve()
                            ? "From the curve"
                            : plan.request().stability().dutyCycle().orElse(1) < 1
                                    ? "With read-out loss"
                                    : "After averaging",
                    "Allan time " + time(effective.allanTime()) + ", bandwidth "
                            + hertz(effective.fluctuationBandwidth().orElseThrow()));
        }
    }

    private void schedule(Schedule schedule) {
        boolean map = plan.map().isPresent();
        group = map ? "Schedule, in whole coverages" : "Schedule, in whole R-S-S-R cycles";
        String dumps = schedule.dumpsPerPhase().isPresent()
                ? " (" + count(schedule.dumpsPerPhase().getAsLong(), "dump") + ")"
                : "";
        boolean fitted = dumps.isEmpty() && !time(schedule.phaseLength()).equals(time(plan.phaseLength()));
        String change = schedule.phaseLength() > plan.phaseLength() ? ", stretched to fit" : ", shortened to fit";
        add(map ? "Each point" : "Each phase", time(schedule.phaseLength()) + dumps + (fitted ? change : ""));
        if (map) {
            add("Each reference", time(schedule.referenceTime().orElseThrow()));
            TimingWords.speed(plan).ifPresent(speed -> add("Scan speed", speed));
        } else {
            add("Stay at each position", time(schedule.timePerPosition()));
        }
        schedule.innerCycles()
                .ifPresent(cycles -> add(
                        "Each outer phase",
                        time(schedule.outerPhaseLength().orElseThrow()) + " (" + count(cycles, "inner cycle") + ")"));
        String cycles = schedule.cycles().isPresent() ? schedule.cycles().getAsLong() + " × " : "each ";
        add(map ? "Coverages" : "Cycles", cycles + time(schedule.cycleTime()));
        schedule.totalTime().ifPresent(total -> add("Time in all", time(total)));
        schedule.rms().ifPresent(rms -> add("rms reached", kelvin(rms)));
    }

    private void telescope(TelescopeTime telescope) {
        group = SKY;
        telescope.receiverTemperature().ifPresent(value -> add("Receiver temperature", kelvin(value)));
        telescope.waterVapour().ifPresent(water -> add("Water vapour", Quantity.WATER_COLUMN.format(water)));
        telescope.zenithOpacity().ifPresent(opacity -> add("Zenith opacity", number(opacity)));
        telescope
                .hoursPerDay()
                .ifPresent(hours -> add(
                        "Above " + PlanWords.degrees(telescope.lowestElevation().orElseThrow()),
                        number(hours) + " h a day, up to "
                                + PlanWords.degrees(telescope.highestElevation().orElseThrow())));
        telescope.days().ifPresent(days -> add("Days needed", String.valueOf(PlanWords.wholeDays(days))));
        telescope.beam().ifPresent(beam -> add("Beam", PlanWords.skyAngle(beam)));
        telescope
                .janskyPerKelvin()
                .ifPresent(factor -> PlanSentence.rms(plan)
                        .ifPresent(rms -> add(
                                "rms for a point source",
                                Quantity.FLUX.format(rms * factor) + ", at " + number(factor) + " Jy/K")));
    }

    private void steps() {
        group = TIME_STEPS;
        ProposalTable.steps(List.of(plan)).rows().forEach(row -> add(row.get(0), row.get(1)));
    }

    private void margins() {
        group = "How sure, and how forgiving";
        add("Within 1 % of the best", PlanWords.times(plan.withinOnePercent()));
        add("Within 5 % of the best", PlanWords.times(plan.withinFivePercent()));
        if (plan.best().noiseVsIdeal() != plan.noiseVsIdeal()) {
            add(
                    "With the best timing",
                    answer(plan, plan.best()) + at(plan.best().phaseLength()));
        }
        if (plan.noiseModel() == NoiseModel.PAPER) {
            add(
                    plan.map().isPresent() ? "Exact, all coverages" : "Exact R-S-S-R",
                    PlanWords.asScheduled(plan, plan.exact()) + ", with shared drift");
        }
        if (!plan.halves().isEmpty()) {
            add("Receiver not steady", TimingWords.halfValues(plan));
        }
        TimingWords.bandValues(plan).ifPresent(range -> add("68 % range", range));
        plan.worstCase()
                .ifPresent(worst -> add(
                        "Worst case",
                        PlanWords.asScheduled(plan, worst) + ", if α is "
                                + number(plan.worstCaseAlpha().orElseThrow())));
        plan.halfDeadTime().ifPresent(half -> {
            double gain = half.noiseVsIdeal() / plan.noiseVsIdeal();
            double saved = half.totalTime().isPresent()
                    ? 1 - half.totalTime().getAsDouble() / plan.totalTime().orElseThrow()
                    : 1 - gain * gain;
            add(
                    "With half the dead time",
                    answer(plan, half) + at(half.phaseLength()) + ", saving " + percent(saved) + " of the time");
        });
        plan.otherUse()
                .ifPresent(other -> add(
                        other.request().use().orElseThrow() == Use.TOTAL_POWER ? "For continuum work" : "For line work",
                        answer(other, other.noiseVsIdeal(), other.rms(), other.totalTime()) + at(other.phaseLength())));
    }

    private String at(double phase) {
        return TimingWords.at(plan, phase);
    }

    private static String phase(double seconds) {
        return seconds == 0 ? "as short as possible" : time(seconds);
    }

    private void add(String label, String value) {
        rows.add(new Row(group, label, value));
    }
}
