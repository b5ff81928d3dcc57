package org.allanplanner.engine.planning.internal.request;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.units.Quantity;

/** Finds the rows of {@link PlanFields} by their paths, with those of a stability under each of its four names. */
public final class PlanFieldIndex {
    /** Every input, by section. */
    public static final List<PlanField> ALL = all();

    private static final Map<String, PlanField> BY_PATH =
            ALL.stream().collect(Collectors.toUnmodifiableMap(PlanField::path, field -> field));
    private static final Map<String, List<String>> RIVALS = rivals();

    private PlanFieldIndex() {}

    public static Optional<PlanField> at(String path) {
        return Optional.ofNullable(BY_PATH.get(path));
    }

    /** The field that a text belongs in, where its unit tells: a resolution in km/s or channels, or an rms in Jy. */
    public static PlanField meant(PlanField named, String typed) {
        if (named.equals(PlanFields.RESOLUTION)) {
            return SpectralResolution.fieldOf(typed, named);
        }
        boolean flux = named.equals(PlanFields.TARGET_RMS)
                && typed.toLowerCase(Locale.ROOT).contains("j");
        return flux ? PlanFields.TARGET_FLUX : named;
    }

    /** The kind of the numbers at a path. */
    public static Quantity kindOf(String path) {
        PlanField field = BY_PATH.get(path);
        return field == null ? Quantity.NUMBER : field.type().quantity();
    }

    public static boolean hasShape(String path, Shape shape) {
        PlanField field = BY_PATH.get(path);
        return field != null && field.type().shape() == shape;
    }

    /** Whether this is the path of an object that holds inputs, such as {@code weather}. */
    public static boolean isGroup(String path) {
        return ALL.stream().anyMatch(field -> field.group().equals(path)) && !path.isEmpty();
    }

    /** The names, within the same group, of the fields and groups that a value at this path withdraws. */
    public static List<String> rivalsOf(String path) {
        return RIVALS.getOrDefault(path.substring(Math.max(0, path.indexOf("stability."))), List.of());
    }

    private static List<PlanField> all() {
        List<PlanField> all = new ArrayList<>(PlanFields.declared());
        List<PlanField> stability =
                all.stream().filter(PlanField::isOfStability).toList();
        stability.forEach(field ->
                all.add(field.under("differential_stability", "Differential", PlanSection.MODE, "--differential-")));
        stability.forEach(field -> all.add(field.under("total_power_stability", "Continuum", PlanSection.USE, "")));
        stability.forEach(field -> all.add(field.under("spectroscopic_stability", "Line", PlanSection.USE, "")));
        all.sort(Comparator.comparing(PlanField::heading));
        return List.copyOf(all);
    }

    private static Map<String, List<String>> rivals() {
        Map<String, List<String>> rivals = new HashMap<>();
        for (PlanField field : PlanFields.declared()) {
            for (String other : field.replaces()) {
                rivals.computeIfAbsent(field.path(), path -> new ArrayList<>())
                        .add(other.substring(other.lastIndexOf('.') + 1));
                rivals.computeIfAbsent(other, path -> new ArrayList<>()).add(field.name());
            }
        }
        rivals.replaceAll((path, names) -> List.copyOf(names));
        return Map.copyOf(rivals);
    }
}
