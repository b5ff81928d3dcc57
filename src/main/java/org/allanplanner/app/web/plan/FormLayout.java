package org.allanplanner.app.web.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanSection;

/** When the form shows each input. Their order, wording, ranges and errors are the engine's. */
final class FormLayout {
    /** A group of inputs. */
    record Section(PlanSection heading, List<Input> inputs) {
        /** Whether it opens only on demand. */
        boolean folded() {
            return heading != PlanSection.RECEIVER && heading != PlanSection.OBSERVATION;
        }
    }

    static final List<Section> SECTIONS = Stream.of(PlanSection.values())
            .map(heading -> new Section(
                    heading,
                    PlanFieldIndex.ALL.stream()
                            .filter(field -> field.heading() == heading && field.isOnForm())
                            .map(Input::of)
                            .toList()))
            .toList();

    static final List<Input> ALL =
            SECTIONS.stream().flatMap(section -> section.inputs().stream()).toList();

    private static final Map<String, Integer> PLACES = IntStream.range(0, ALL.size())
            .boxed()
            .flatMap(place -> FormTexts.fieldsOf(ALL.get(place).path()).stream().map(path -> Map.entry(path, place)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private FormLayout() {}

    /** The input that holds a field of the request, or else the first input of that group of fields. */
    static Optional<Input> holding(String field) {
        return Optional.ofNullable(PLACES.get(field))
                .map(ALL::get)
                .or(() -> ALL.stream()
                        .filter(input ->
                                input.path().equals(field) || input.path().startsWith(field + "."))
                        .findFirst());
    }

    /** Sorts fields as the form does, after the instrument and before those without an input. */
    static int place(String field) {
        return field.equals(SetUp.INSTRUMENT) ? -1 : PLACES.getOrDefault(field, Integer.MAX_VALUE);
    }

    /** The name of a set-up's mode, which is the first one unless another is given. */
    static String modeOf(SetUp setUp) {
        Input mode = holding("mode").orElseThrow();
        return setUp.text("mode").isEmpty() ? mode.choices().get(0).label() : setUp.show(mode);
    }

    /** Whether an input has a part in the mode of a set-up. */
    static boolean isOfMode(Input input, SetUp setUp) {
        return switch (caseOf(input)) {
            case "map.move_time_s" -> is(setUp, "mode", "raster");
            case "map.max_speed_arcsec_s" -> is(setUp, "mode", "on_the_fly");
            case "slew_time_s", "outer_phase_length_s", "differential_stability" ->
                is(setUp, "mode", "dual_beam_switch", "frequency_switch");
            default -> !input.path().startsWith("map.") || is(setUp, "mode", "on_the_fly", "raster");
        };
    }

    /** Whether an input is shown though the user has left it empty. */
    static boolean applies(Input input, SetUp setUp) {
        return switch (caseOf(input)) {
            case "stability.channel_spacing_hz" -> has(setUp, FormTexts.RESOLUTION);
            case "min_frequency_hz", "max_frequency_hz" -> false;
            case "weather.min_elevation_deg" -> has(setUp, "weather.declination_deg");
            case "map.height_arcsec" -> false; // The size takes both sides.
            case "map.points_per_row" -> isOfMode(input, setUp) && has(setUp, "map.points");
            case "total_power_stability" -> is(setUp, "use", "spectroscopic");
            case "spectroscopic_stability" -> is(setUp, "use", "total_power");
            default -> isOfMode(input, setUp);
        };
    }

    /** The path of an input, or for a further stability that of its group. */
    private static String caseOf(Input input) {
        int end = input.path().indexOf("_stability.");
        return end < 0 ? input.path() : input.path().substring(0, end) + "_stability";
    }

    private static boolean has(SetUp setUp, String path) {
        return !setUp.text(path).isEmpty();
    }

    private static boolean is(SetUp setUp, String path, String... choices) {
        return Arrays.asList(choices).contains(FormTexts.spelling(setUp.text(path)));
    }
}
