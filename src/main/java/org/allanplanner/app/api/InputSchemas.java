package org.allanplanner.app.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.internal.InputType;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;

/** Writes the OpenAPI schemas and query parameters of inputs from their tables. */
final class InputSchemas {
    private static final String REFERENCE = "#/components/schemas/";

    /** The groups whose schema is not simply named after them. */
    private static final Map<String, String> GROUP_SCHEMAS = Map.of(
            "", "PlanRequest", "map", "MapRequest", "stability", "StabilityRequest", "intervals", "IntervalsRequest");

    private InputSchemas() {}

    /**
     * Adds the fields of a plan request and of its groups. A request may give numbers as texts, but an answer never
     * does, so a stability gets one schema for each.
     */
    static void addPlanRequest(ObjectNode schemas) {
        for (PlanField field : PlanFieldIndex.ALL) {
            String path = field.path().replaceFirst("^\\w+_stability\\.", "stability.");
            if (path.equals(field.path())) {
                propertiesOf(schemas, field.group()).set(field.name(), schema(field, true));
            } else {
                propertiesOf(schemas, "").set(field.path().replaceFirst("\\..*", ""), reference("StabilityRequest"));
            }
            if (field.isOfStability()) {
                String owner = field.group().equals("stability") ? "Stability" : "Intervals";
                object(schemas, owner).set(field.name(), schema(field, false));
            }
        }
    }

    /** A query parameter. Its value is a text, which may have a unit. */
    static ObjectNode parameter(String prefix, InputField field) {
        ObjectNode parameter = parameter(prefix + field.path(), description(field));
        field.type()
                .choices()
                .forEach(choice -> parameter.withArray("/schema/enum").add(choice.value()));
        return parameter;
    }

    static ObjectNode parameter(ReadOption option) {
        ObjectNode parameter = parameter(option.field(), option.help());
        option.choices().forEach(choice -> parameter.withArray("/schema/enum").add(choice));
        return parameter;
    }

    private static ObjectNode parameter(String name, String description) {
        ObjectNode parameter = Json.object().put("name", name).put("in", "query");
        parameter.put("description", description).putObject("schema").put("type", "string");
        return parameter;
    }

    /** The properties of a group's schema, which is first entered in the group that holds it. */
    private static ObjectNode propertiesOf(ObjectNode schemas, String group) {
        int dot = group.lastIndexOf('.');
        String name = group.substring(dot + 1);
        String schema = GROUP_SCHEMAS.containsKey(name)
                ? GROUP_SCHEMAS.get(name)
                : Character.toUpperCase(name.charAt(0)) + name.substring(1);
        if (!group.isEmpty()) {
            propertiesOf(schemas, group.substring(0, Math.max(0, dot))).set(name, reference(schema));
            schemas.withObjectProperty(schema).put("nullable", true);
        }
        return object(schemas, schema);
    }

    private static ObjectNode object(ObjectNode schemas, String name) {
        return schemas.withObjectProperty(name).put("type", "object").withObjectProperty("properties");
    }

    private static ObjectNode reference(String schema) {
        return Json.object().put("$ref", REFERENCE + schema);
    }

    private static ObjectNode schema(InputField field, boolean typed) {
        InputType type = field.type();
        ObjectNode schema = switch (type.shape()) {
            case NUMBER, INTEGER -> orText(number(type), typed);
            case INTERVAL, LIST -> {
                ObjectNode array = Json.object().put("type", "array").set("items", orText(number(type), typed));
                yield orText(
                        type.shape() == Shape.LIST
                                ? array
                                : array.put("minItems", 2).put("maxItems", 2),
                        typed);
            }
            case BOOLEAN -> orText(Json.object().put("type", "boolean"), typed);
            case CHOICE -> {
                ObjectNode choice = Json.object().put("type", "string");
                ArrayNode values = choice.putArray("enum");
                type.choices().forEach(each -> values.add(each.value()));
                yield choice;
            }
            case TEXT ->
                Json.object()
                        .put("type", "string")
                        .put("maxLength", (int) type.most())
                        .put("nullable", true);
            case STRUCTURE -> Json.object(); // Any value: it is passed on as a program wrote it.
        };
        return schema.put("description", description(field));
    }

    private static ObjectNode number(InputType type) {
        ObjectNode number = type.shape() == Shape.INTEGER
                ? Json.object().put("type", "integer")
                : Json.object().put("type", "number").put("format", "double");
        if (type.least() == Double.MIN_NORMAL) {
            number.put("minimum", 0).put("exclusiveMinimum", true);
        } else if (Double.isFinite(type.least())) {
            number.put("minimum", type.least());
        }
        return Double.isFinite(type.most()) ? number.put("maximum", type.most()) : number;
    }

    private static ObjectNode orText(ObjectNode value, boolean typed) {
        if (!typed) {
            return value;
        }
        ObjectNode either = Json.object();
        either.putArray("oneOf").add(value).addObject().put("type", "string").put("nullable", true);
        return either;
    }

    private static String description(InputField field) {
        String unit = field.type().quantity().format(1).replaceFirst("^1 ?", "");
        return (field.label() + (unit.isEmpty() ? "" : ", in " + unit + " unless a text gives the unit") + ". "
                        + field.help() + (field.usual().isEmpty() ? "" : " Default: " + field.usual() + "."))
                .replaceAll("_\\{([^}]*)}", "_$1");
    }
}
