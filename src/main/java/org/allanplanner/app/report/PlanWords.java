package org.allanplanner.app.report;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Outcome;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;

/** The figures and names of a plan in words, the same in every report. */
final class PlanWords {
    private static final double NOTICEABLE = 1.05;

    private PlanWords() {}

    static String time(double seconds) {
        return Quantity.TIME.format(seconds);
    }

    static String times(Interval range) {
        return time(range.low()) + " to " + time(range.high());
    }

    static String kelvin(double temperature) {
        return Quantity.TEMPERATURE.format(temperature);
    }

    static String hertz(double frequency) {
        return Quantity.FREQUENCY.format(frequency);
    }

    static String number(double value) {
        return Quantity.NUMBER.format(value);
    }

    static String ratio(double value) {
        return value < 10 ? String.format(Locale.ROOT, "%.3f", value) : number(value);
    }

    /** A fraction as {@code 12 %}, or as {@code 0.4 %} when it is small. */
    static String percent(double fraction) {
        return String.format(Locale.ROOT, fraction < 0.0995 ? "%.1f %%" : "%.0f %%", Math.max(0, 100 * fraction))
                .replace(".0 ", " ");
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String aboveIdeal(double noiseVsIdeal) {
        if (noiseVsIdeal < 1.0005) {
            return "as low as that of an ideal instrument";
        }
        return noiseVsIdeal < 2
                ? percent(noiseVsIdeal - 1) + " above an ideal instrument"
                : number(noiseVsIdeal) + " times as high as with an ideal instrument";
    }

    static String mode(Plan plan) {
        return switch (plan.request().mode()) {
            case POSITION_SWITCH -> "position switch";
            case BEAM_SWITCH -> "beam switch";
            case FREQUENCY_SWITCH ->
                "folded frequency switch" + (plan.outerLoop().isPresent() ? " against a reference position" : "");
            case DUAL_BEAM_SWITCH -> "dual beam switch";
            case ON_THE_FLY -> "on-the-fly map";
            case RASTER -> "raster map";
        };
    }

    static String use(Use use) {
        return use == Use.SPECTROSCOPIC ? "lines (spectroscopic stability)" : "continuum (total-power stability)";
    }

    /** Such as {@code 11 channels, 6.3 MHz, 0.995 km/s}, as far as it is known. */
    static String resolution(Plan plan) {
        StringJoiner text = new StringJoiner(", ").add(count(plan.binning(), "channel"));
        plan.resolution().ifPresent(width -> text.add(hertz(width)));
        plan.velocityResolution().ifPresent(width -> text.add(Quantity.VELOCITY.format(width)));
        return text.toString();
    }

    /** Whichever the request asks for: the time, the rms, or else the noise against an ideal instrument. */
    static String answer(Plan plan, Outcome outcome) {
        return answer(plan, outcome.noiseVsIdeal(), outcome.rms(), outcome.totalTime());
    }

    static String answer(Plan plan, double noiseVsIdeal, OptionalDouble rms, OptionalDouble totalTime) {
        if (plan.request().targetRms().isPresent()) {
            return time(totalTime.orElseThrow());
        }
        return rms.isPresent() ? kelvin(rms.getAsDouble()) : ratio(noiseVsIdeal) + " × ideal";
    }

    /** The schedule, if whole cycles and dumps make its rms or its time noticeably worse than the plan's. */
    static Optional<Schedule> costlySchedule(Plan plan) {
        return plan.schedule()
                .filter(schedule -> schedule.rms().isPresent())
                .filter(schedule ->
                        schedule.rms().orElseThrow() > NOTICEABLE * plan.rms().orElseThrow()
                                || schedule.totalTime().orElseThrow()
                                        > NOTICEABLE * plan.totalTime().orElseThrow());
    }

    /** The schedule, if it has one cycle where the plan has only a part of one, so that the plan cannot be observed. */
    static Optional<Schedule> onlyCycle(Plan plan) {
        boolean part =
                plan.warnings().stream().anyMatch(warning -> warning.code().equals("less_than_one_cycle"));
        return costlySchedule(plan).filter(schedule -> part);
    }

    /** A user's text with nothing in it that a terminal would act on. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }
}
