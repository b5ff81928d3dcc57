package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.planning.internal.request.PlanSection;
import org.allanplanner.engine.planning.internal.request.ReceiverTemperatures;
import org.allanplanner.engine.units.Quantity;

/**
 * One of the values that a profile may hold, each of which has a source. Forms, tables and the reader all follow this
 * one list.
 *
 * @param path its JSON path
 * @param section the heading that it stands under
 * @param field the input of a plan that it supplies
 */
public record ProfileValue(String path, String section, String label, PlanField field) {
    public static final String DEAD_TIMES = "Dead times";
    public static final String SET_UP = "Set-up";
    private static final String RECEIVER = "Receiver";
    private static final String TELESCOPE = "Telescope";
    private static final String LOSSES = "Losses and overheads";
    private static final List<String> AFTER_STABILITIES = List.of(DEAD_TIMES, SET_UP, RECEIVER, TELESCOPE, LOSSES);
    public static final List<ProfileValue> ALL = all();

    public String symbol() {
        return field.symbol();
    }

    public Quantity quantity() {
        return field.type().quantity();
    }

    /** Whether it is the table of receiver temperatures. Every other value is one number. */
    public boolean isTable() {
        return field.equals(PlanFields.RECEIVER_TEMPERATURES);
    }

    /** The text that can be typed to give exactly what a profile's document holds here. */
    public String exactly(JsonNode held) {
        return isTable()
                ? ReceiverTemperatures.fromJson(held).toString()
                : quantity().formatExactly(held.asDouble());
    }

    /** The values that stand at the same path in a profile as in a plan's request. */
    static List<ProfileValue> plain() {
        return ALL.stream()
                .filter(value -> value.path.equals(value.field.path()))
                .toList();
    }

    /** The JSON object that holds it, or nothing if it stands at the top of the profile. */
    public String group() {
        return path.substring(0, Math.max(0, path.indexOf('.')));
    }

    /** Its name within that object. */
    public String name() {
        return path.substring(path.indexOf('.') + 1);
    }

    /** A label that is clear without the section's heading. */
    public String fullLabel() {
        return AFTER_STABILITIES.indexOf(section) > 0 ? label : section + ": " + label;
    }

    /** The headings, in order. */
    public static List<String> sections() {
        return ALL.stream().map(ProfileValue::section).distinct().toList();
    }

    public static List<ProfileValue> in(String section) {
        return ALL.stream().filter(value -> value.section().equals(section)).toList();
    }

    private static String sectionOf(PlanField field) {
        if (field.heading() == PlanSection.TELESCOPE
                || List.of(Quantity.ANGLE, Quantity.SCAN_SPEED)
                        .contains(field.type().quantity())) {
            return TELESCOPE;
        }
        if (field.group().equals("weather") || field.type().quantity() == Quantity.FREQUENCY) {
            return RECEIVER;
        }
        return switch (field.heading()) {
            case MODE -> DEAD_TIMES;
            case LOSSES -> LOSSES;
            default -> SET_UP;
        };
    }

    private static List<ProfileValue> all() {
        List<ProfileValue> all = new ArrayList<>();
        List<PlanField> fields =
                PlanFields.declared().stream().filter(PlanField::isInProfiles).toList();
        for (StabilityKind kind : StabilityKind.values()) {
            for (PlanField field : fields) {
                if (field.isOfStability()) {
                    String label = field.equals(PlanFields.SPACING) ? "Own channel spacing" : field.label();
                    all.add(new ProfileValue(kind.field() + "." + field.name(), kind.label(), label, field));
                }
            }
        }
        for (Mode mode : Mode.values()) {
            String words = DocumentReader.spelling(mode).replace('_', ' ');
            String label = Character.toUpperCase(words.charAt(0)) + words.substring(1);
            all.add(new ProfileValue(
                    "dead_times_s." + DocumentReader.spelling(mode), DEAD_TIMES, label, PlanFields.DEAD_TIME));
        }
        all.add(new ProfileValue(PlanFields.SPACING.name(), SET_UP, PlanFields.SPACING.label(), PlanFields.SPACING));
        for (PlanField field : fields) {
            if (!field.isOfStability()) {
                all.add(new ProfileValue(field.path(), sectionOf(field), field.label(), field));
            }
        }
        all.sort(Comparator.comparingInt(value -> AFTER_STABILITIES.indexOf(value.section)));
        return List.copyOf(all);
    }
}
