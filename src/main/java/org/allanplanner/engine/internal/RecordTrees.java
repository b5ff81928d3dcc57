package org.allanplanner.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Public records to JSON trees and back. A component {@code lagS} is the field {@code lag_s}. An empty {@code Optional}
 * and a number that is not finite are left out, and in an array NaN and a negative {@code int} are {@code null}. Reading
 * is lenient: what a tree lacks is empty, NaN or zero. Jackson's mapper would do the same, but setting it up takes
 * longer than analysing a small run.
 */
public final class RecordTrees {
    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** How a type that is no record is written and read. */
    public record Codec<T>(Class<T> type, Function<T, JsonNode> writer, Function<JsonNode, T> reader) {
        JsonNode write(Object value) {
            return writer.apply(type.cast(value));
        }
    }

    private static final List<Codec<?>> PLAIN = List.of(
            new Codec<>(
                    String.class, NODES::textNode, node -> node.isContainerNode() ? node.toString() : node.asText("")),
            new Codec<>(Boolean.class, NODES::booleanNode, JsonNode::asBoolean),
            new Codec<>(Integer.class, NODES::numberNode, JsonNode::asInt),
            new Codec<>(Long.class, NODES::numberNode, JsonNode::asLong),
            new Codec<>(
                    Double.class,
                    value -> Double.isFinite(value) ? NODES.numberNode(value) : MissingNode.getInstance(),
                    RecordTrees::number),
            new Codec<>(double[].class, Json::array, RecordTrees::numbers),
            new Codec<>(
                    double[][].class,
                    rows -> Json.array()
                            .addAll(Arrays.stream(rows).map(Json::array).toList()),
                    node -> node.valueStream().map(RecordTrees::numbers).toArray(double[][]::new)),
            new Codec<>(
                    int[].class,
                    RecordTrees::wholeNumbers,
                    node -> node.valueStream().mapToInt(item -> item.asInt(-1)).toArray()),
            new Codec<>(JsonNode.class, JsonNode::deepCopy, JsonNode::deepCopy));

    private static final Map<Type, Type> BOXES = Map.of(
            boolean.class, Boolean.class, int.class, Integer.class, long.class, Long.class, double.class, Double.class);

    private final List<Codec<?>> codecs;

    public RecordTrees(Codec<?>... own) {
        codecs = Stream.concat(PLAIN.stream(), Arrays.stream(own)).toList();
    }

    public ObjectNode write(Record value) {
        ObjectNode tree = Json.object();
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            JsonNode field;
            try {
                field = writeValue(component.getAccessor().invoke(value));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(component.toString(), e);
            }
            if (!field.isMissingNode()) {
                tree.set(name(component), field);
            } else if (component.isAnnotationPresent(NullIfAbsent.class)) {
                tree.putNull(name(component));
            }
        }
        return tree;
    }

    public <T> T read(Class<T> type, JsonNode tree) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = Arrays.stream(components)
                .map(component -> readValue(component.getGenericType(), tree.path(name(component))))
                .toArray();
        try {
            return type.getConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    private JsonNode writeValue(Object value) {
        for (Codec<?> codec : codecs) {
            if (codec.type().isInstance(value)) {
                return codec.write(value);
            }
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(this::writeValue).orElse(MissingNode.getInstance());
        }
        if (value instanceof List<?> list) {
            return Json.array().addAll(list.stream().map(this::writeValue).toList());
        }
        if (value instanceof Map<?, ?> map) {
            ObjectNode group = Json.object();
            map.forEach((key, item) -> group.set(key.toString(), writeValue(item)));
            return group;
        }
        return value instanceof Enum<?> constant
                ? NODES.textNode(DocumentReader.spelling(constant))
                : write((Record) value);
    }

    private Object readValue(Type type, JsonNode node) {
        if (type instanceof ParameterizedType generic) {
            return readContainer(generic, node);
        }
        Class<?> plain = (Class<?>) BOXES.getOrDefault(type, type);
        for (Codec<?> codec : codecs) {
            if (codec.type() == plain) {
                return codec.reader().apply(node);
            }
        }
        return plain.isEnum() ? constant(plain, node).orElse(plain.getEnumConstants()[0]) : read(plain, node);
    }

    private Object readContainer(ParameterizedType type, JsonNode node) {
        Type item = type.getActualTypeArguments()[type.getActualTypeArguments().length - 1];
        if (type.getRawType() == Optional.class) {
            if (item instanceof Class<?> plain && plain.isEnum()) {
                return constant(plain, node);
            }
            return node.isMissingNode() || node.isNull() ? Optional.empty() : Optional.of(readValue(item, node));
        }
        if (type.getRawType() == List.class) {
            return node.valueStream().map(each -> readValue(item, each)).toList();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        node.forEachEntry((key, each) -> map.put(key, readValue(item, each)));
        return Collections.unmodifiableMap(map);
    }

    private static Optional<Object> constant(Class<?> type, JsonNode node) {
        return Arrays.<Object>stream(type.getEnumConstants())
                .filter(each -> DocumentReader.spelling((Enum<?>) each).equals(node.asText()))
                .findFirst();
    }

    private static String name(RecordComponent component) {
        return CAPITAL.matcher(component.getName()).replaceAll("_$0").toLowerCase(Locale.ROOT);
    }

    private static double number(JsonNode node) {
        return node.isNumber() ? node.doubleValue() : Double.NaN;
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(RecordTrees::number).toArray();
    }

    private static JsonNode wholeNumbers(int[] values) {
        ArrayNode array = Json.array();
        Arrays.stream(values).forEach(value -> array.add(value < 0 ? null : (Integer) value));
        return array;
    }
}
