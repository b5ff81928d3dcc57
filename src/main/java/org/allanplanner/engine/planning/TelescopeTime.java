package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.planning.internal.request.ObservingGoal;
import org.allanplanner.engine.planning.internal.request.ObservingLosses;
import org.allanplanner.engine.planning.internal.request.ObservingWeather;
import org.allanplanner.engine.sky.internal.SourceTrack;

/** A plan as an observatory sees it: the time to ask for, the sky, the source and the dish. Immutable; in seconds. */
public final class TelescopeTime {
    private static final double HOUR = 3600;

    private final Plan plan;
    private final ObservingGoal goal;

    TelescopeTime(Plan plan) {
        this.plan = plan;
        goal = plan.request().inputs().goal();
    }

    /** The time to ask for: that of the schedule, or of the plan if it has none. It holds all overheads. */
    public OptionalDouble time() {
        return plan.schedule()
                .map(Schedule::totalTime)
                .filter(OptionalDouble::isPresent)
                .orElse(plan.totalTime());
    }

    /** The rms that the {@link #time()} reaches, in kelvin. */
    public OptionalDouble rms() {
        return plan.schedule()
                .map(Schedule::rms)
                .filter(OptionalDouble::isPresent)
                .orElse(plan.rms());
    }

    /**
     * From the time in which an ideal instrument reaches the plan's rms to the {@link #time()}, without the steps that
     * add nothing. It is empty if the request has neither a time nor a target.
     */
    public List<TimeStep> steps() {
        return plan.totalTime().isEmpty() ? List.of() : TimeStep.through(totals());
    }

    /** The time after each kind of step. The plan must have a time. */
    double[] totals() {
        ObservingLosses losses = goal.losses();
        double switched = goal.switchedTime(plan.totalTime().orElseThrow());
        double lossless = switched * Math.pow(losses.spectrometerEfficiency(), 2);
        double scheduled = goal.switchedTime(time().orElseThrow());
        return new double[] {
            lossless / Math.pow(plan.noiseVsIdeal(), 2),
            lossless * (1 - plan.noiseSplit().drift()),
            lossless,
            switched,
            scheduled,
            scheduled * (1 + losses.overheadFraction()),
            time().orElseThrow()
        };
    }

    /** The part of the {@link #time()} that is overhead, fixed or in per cent. */
    public double overheads() {
        double total = time().orElse(goal.losses().overhead());
        return total - goal.switchedTime(total);
    }

    /** The zenith opacity at the observing frequency, as given or from the water vapour. */
    public OptionalDouble zenithOpacity() {
        return of(weather().map(weather -> weather.sky().zenithOpacity()));
    }

    /** The precipitable water vapour in millimetres, as given or from the opacity at 225 GHz. */
    public OptionalDouble waterVapour() {
        return of(weather()
                .map(ObservingWeather::model)
                .map(model -> model.atmosphere().water()));
    }

    /** In kelvin, as given or from the table against frequency. */
    public OptionalDouble receiverTemperature() {
        return of(weather().map(ObservingWeather::receiverTemperature));
    }

    /** The hours a day that the source spends above the lowest elevation, if it has a declination. */
    public OptionalDouble hoursPerDay() {
        return of(track().map(SourceTrack::hoursPerDay));
    }

    /** The elevation of the source at transit, in degrees. */
    public OptionalDouble highestElevation() {
        return of(track().map(SourceTrack::highestElevation));
    }

    /** The elevation above which the source is observed, in degrees. */
    public OptionalDouble lowestElevation() {
        return of(track().map(SourceTrack::lowestElevation));
    }

    /** The days that the {@link #time()} takes if all of the {@link #hoursPerDay()} are used, with their fraction. */
    public OptionalDouble days() {
        return of(track().filter(track -> time().isPresent())
                .map(track -> time().orElseThrow() / HOUR / track.hoursPerDay()));
    }

    /** The full width of the beam at half power in arcseconds, as given or from the dish. */
    public OptionalDouble beam() {
        return Optionals.of(plan.request().inputs().telescope().beam());
    }

    /** The flux density of a point source for each kelvin on the plan's temperature scale, if the dish is known. */
    public OptionalDouble janskyPerKelvin() {
        return Optionals.of(goal.janskyPerKelvin());
    }

    /** The plan's rms as the flux density of a point source, in janskys. */
    public OptionalDouble rmsJansky() {
        return of(Optional.ofNullable(goal.janskyPerKelvin())
                .filter(factor -> plan.rms().isPresent())
                .map(factor -> factor * plan.rms().orElseThrow()));
    }

    /** Adds its figures to the answer document. */
    void write(ObjectNode json) {
        rmsJansky().ifPresent(value -> json.put("rms_jy", value));
        janskyPerKelvin().ifPresent(value -> json.put("jy_per_k", value));
        beam().ifPresent(value -> json.put("beam_arcsec", value));
        receiverTemperature().ifPresent(value -> json.put("receiver_temperature_k", value));
        zenithOpacity().ifPresent(value -> json.put("zenith_opacity", value));
        waterVapour().ifPresent(value -> json.put("pwv_mm", value));
        highestElevation().ifPresent(value -> json.put("highest_elevation_deg", value));
        hoursPerDay().ifPresent(value -> json.put("hours_per_day", value));
        days().ifPresent(value -> json.put("days", value));
        if (plan.totalTime().isPresent()) {
            ArrayNode list = json.putArray("time_steps");
            steps().forEach(step -> list.addObject()
                    .put("name", step.name())
                    .put("added_s", step.added())
                    .put("total_s", step.total()));
        }
    }

    private Optional<ObservingWeather> weather() {
        return Optional.ofNullable(goal.weather());
    }

    private Optional<SourceTrack> track() {
        return Optional.ofNullable(goal.track());
    }

    private static OptionalDouble of(Optional<Double> value) {
        return Optionals.of(value.orElse(null));
    }
}
