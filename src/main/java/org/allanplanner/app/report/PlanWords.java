package org.allanplanner.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Outcome;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;

/** The figures and names of a plan in words, the same in every report. */
final class PlanWords {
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

    /** A line's frequency, with all the digits that tell it from its neighbours. */
    static String frequency(double frequency) {
        return Quantity.FREQUENCY.formatExactly(
                BigDecimal.valueOf(frequency).round(new MathContext(7)).doubleValue());
    }

    static String degrees(double angle) {
        return number(angle).replace('-', '−') + "°";
    }

    static String skyAngle(double arcseconds) {
        return Quantity.SKY_ANGLE.format(arcseconds).replace(" arcmin", "′").replace(" arcsec", "″");
    }

    /** A part of a total time, in the total's unit and to its third digit, so that the parts can be seen to add up. */
    static String partOf(double total, double seconds) {
        String unit = unitOf(total);
        double size = Quantity.TIME.parse("", "1 " + unit);
        int decimals = Math.max(0, 2 - (int) Math.floor(Math.log10(total / size)));
        return String.format(Locale.ROOT, "%." + decimals + "f %s", seconds / size, unit);
    }

    /** Three digits of a time, in the unit of the total that it is a part of. */
    static String inUnitOf(double total, double seconds) {
        return number(seconds / Quantity.TIME.parse("", "1 " + unitOf(total))) + " " + unitOf(total);
    }

    private static String unitOf(double seconds) {
        return time(seconds).replaceFirst(".* ", "");
    }

    static long wholeDays(double days) {
        return (long) Math.ceil(days - 1e-9);
    }

    /** {@code A, B and C}. */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    static String capitalised(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** The noise against an ideal instrument, of the schedule if there is one. */
    static double scheduledNoise(Plan plan) {
        return plan.schedule().map(Schedule::noiseVsIdeal).orElse(plan.noiseVsIdeal());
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
        StringJoiner text = new StringJoiner(", ").add(Words.count(plan.binning(), "channel"));
        plan.resolution().ifPresent(width -> text.add(hertz(width)));
        plan.velocityResolution().ifPresent(width -> text.add(Quantity.VELOCITY.format(width)));
        return text.toString();
    }

    /** Whichever the request asks for: the time, the rms, or else the noise against an ideal instrument. */
    static String answer(Plan plan, Outcome outcome) {
        return answer(plan, outcome.noiseVsIdeal(), outcome.rms(), outcome.totalTime());
    }

    /** An outcome at the plan's own timing, moved to the schedule, whose figures the answer names. */
    static String asScheduled(Plan plan, Outcome outcome) {
        if (plan.request().targetRms().isPresent()) {
            return time(scheduledTime(plan, outcome));
        }
        double noise = scheduledNoise(plan);
        double factor = Math.max(Math.min(1, 1 / noise), outcome.noiseVsIdeal() / plan.noiseVsIdeal());
        OptionalDouble rms = plan.telescope().rms();
        return rms.isPresent() ? kelvin(rms.getAsDouble() * factor) : ratio(noise * factor) + " × ideal";
    }

    /** The time in which such an outcome reaches the schedule's rms. */
    static double scheduledTime(Plan plan, Outcome outcome) {
        double factor = outcome.noiseVsIdeal() / plan.noiseVsIdeal();
        double longer = plan.telescope().time().orElseThrow() - plan.totalTime().orElseThrow();
        return outcome.totalTime().orElseThrow() + longer * factor * factor;
    }

    static String answer(Plan plan, double noiseVsIdeal, OptionalDouble rms, OptionalDouble totalTime) {
        if (plan.request().targetRms().isPresent()) {
            return time(totalTime.orElseThrow());
        }
        return rms.isPresent() ? kelvin(rms.getAsDouble()) : ratio(noiseVsIdeal) + " × ideal";
    }

    /** A user's text with nothing in it that a terminal would act on. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }
}
