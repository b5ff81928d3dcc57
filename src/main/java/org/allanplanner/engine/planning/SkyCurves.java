package org.allanplanner.engine.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.planning.Curve.Axis;
import org.allanplanner.engine.planning.Curve.Heading;
import org.allanplanner.engine.planning.Curve.Line;
import org.allanplanner.engine.planning.Curve.Point;
import org.allanplanner.engine.planning.internal.request.ObservingGoal;
import org.allanplanner.engine.planning.internal.request.ObservingWeather;
import org.allanplanner.engine.planning.internal.request.ObservingWeather.Model;
import org.allanplanner.engine.sky.internal.Atmosphere;
import org.allanplanner.engine.units.Quantity;

/** The charts of a modelled atmosphere: its transmission about the line, and what other weather would cost. */
final class SkyCurves {
    private static final double GIGAHERTZ = 1e9;

    /** The transmission is shown this part of the frequency to either side, in so many steps. */
    private static final double REACH = 0.1;

    private static final int STEPS_EACH_WAY = 100;

    /** The water vapour is varied by this factor either way, in so many steps. */
    private static final double WATER_FACTOR = 4;

    private static final int WATER_STEPS = 16;

    /** In millimetres. A sky that is all but dry is compared with these. */
    private static final double LEAST_WATER = 0.1;

    private SkyCurves() {}

    /** None if the opacity was given, and no time against water vapour if the plan has no time. */
    static List<Curve> of(Plan plan) {
        ObservingGoal goal = plan.request().inputs().goal();
        ObservingWeather weather = goal.weather();
        Model model = weather == null ? null : weather.model();
        if (weather == null || model == null) {
            return List.of();
        }
        Curve transmission = transmission(weather, model);
        return plan.totalTime().isEmpty()
                ? List.of(transmission)
                : List.of(transmission, time(plan.telescope().time().getAsDouble(), goal, weather, model));
    }

    private static Curve transmission(ObservingWeather weather, Model model) {
        double[] x = IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY)
                .mapToDouble(step -> model.frequency() * (1 + REACH * step / STEPS_EACH_WAY))
                .filter(hertz -> Atmosphere.LOWEST_FREQUENCY <= hertz && hertz <= Atmosphere.HIGHEST_FREQUENCY)
                .map(hertz -> hertz / GIGAHERTZ)
                .toArray();
        Heading heading = new Heading(
                "transmission",
                "Transmission at " + Quantity.NUMBER.format(weather.elevation()) + "° elevation, without ozone",
                new Axis("frequency_ghz", "Frequency", "GHz"),
                new Axis("transmission", "Transmission", ""));
        double wetter = Math.min(
                Atmosphere.MOST_WATER,
                2 * Math.max(LEAST_WATER, model.atmosphere().water()));
        List<Line> lines = List.of(
                transmission("plan", model.atmosphere(), x, weather.elevation()),
                transmission("wetter", model.withWater(wetter).atmosphere(), x, weather.elevation()));
        return new Curve(heading, x, lines, new Point(model.frequency() / GIGAHERTZ, Math.exp(-weather.depth())), null);
    }

    private static Line transmission(String name, Atmosphere air, double[] gigahertz, double elevation) {
        return new Line(
                name,
                Quantity.WATER_COLUMN.format(air.water()) + " of water",
                Arrays.stream(gigahertz)
                        .map(at -> Math.exp(-air.at(at * GIGAHERTZ).depth(elevation)))
                        .toArray());
    }

    /** At one timing, the time spent switching goes as T_sys². */
    private static Curve time(double total, ObservingGoal goal, ObservingWeather weather, Model model) {
        double own = model.atmosphere().water();
        double around = Math.max(LEAST_WATER, own);
        double[] steps = PlanCurves.logSteps(
                around / WATER_FACTOR, Math.min(Atmosphere.MOST_WATER, around * WATER_FACTOR), WATER_STEPS, own);
        List<ObservingWeather> skies = Arrays.stream(steps)
                .mapToObj(water -> weather.under(model.withWater(Math.min(Atmosphere.MOST_WATER, water))))
                .takeWhile(other -> other.depth() <= ObservingWeather.DEEPEST)
                .toList();
        double perSquare = goal.switchedTime(total) / Math.pow(weather.systemTemperature(), 2);
        Heading heading = new Heading(
                "water_vapour",
                "Time against water vapour",
                new Axis("pwv_mm", "Water vapour", "mm"),
                new Axis("total_time_s", "Total time", "s"));
        Line line = PlanCurves.line(
                "plan",
                "For the same rms",
                skies,
                other -> goal.withOverheads(perSquare * Math.pow(other.systemTemperature(), 2)));
        return new Curve(
                heading,
                Arrays.copyOf(steps, skies.size()),
                List.of(line),
                own > 0 ? new Point(own, total) : null,
                null);
    }
}
