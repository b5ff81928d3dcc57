package org.allanplanner.engine.format.internal;

import java.io.StringReader;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * The YAML with which Astropy describes a table: above it in ECSV, and beside it in HDF5. Only its tree of texts is built,
 * so its tags never name a class to load.
 */
public final class AstropyHeader {
    /** A header that tells nothing. */
    public static final AstropyHeader NONE = new AstropyHeader();

    /** The most characters of YAML that are read. */
    public static final int LONGEST = 1 << 22;

    private static final Pattern SHAPE =
            Pattern.compile("(?:float|u?int|bool)\\d*\\[((?:\\d{1,9}|null)(?:,(?:\\d{1,9}|null)){0,7})\\]");
    private static final Map<String, String> TIME_UNITS = Map.of(
            "jd",
            "d",
            "mjd",
            "d",
            "sec",
            "s",
            "unix",
            "s",
            "unix_tai",
            "s",
            "gps",
            "s",
            "cxcsec",
            "s",
            "plot_date",
            "d",
            "jyear",
            "yr",
            "decimalyear",
            "yr");

    private final Map<String, List<Integer>> shapes = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();

    private AstropyHeader() {}

    /** Reads the YAML. If it is not valid, the file is refused, since its units would be lost. */
    public static AstropyHeader parse(String yaml) {
        LoaderOptions options = new LoaderOptions();
        options.setTagInspector(tag -> true);
        options.setCodePointLimit(LONGEST);
        // Aliases stay shared in a tree that is not constructed, and Astropy writes one for each unit that recurs.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            AstropyHeader header = new AstropyHeader();
            header.take(new Yaml(new SafeConstructor(options)).compose(new StringReader(yaml)));
            return header;
        } catch (YAMLException | NumberFormatException e) {
            throw ReaderMessages.broken(
                    "The header that describes the columns is not valid YAML. Write the table again with Astropy, or remove that header and put the units into the names of the columns.");
        }
    }

    public boolean describes(String column) {
        return shapes.containsKey(column);
    }

    /** The axes of a column's cells, with 0 for one whose length varies; none if they are no arrays. */
    public List<Integer> shape(String column) {
        return shapes.getOrDefault(column, List.of());
    }

    /** The unit of a column, which for a time is that of its format; or nothing. */
    public String unit(String column) {
        return units.getOrDefault(column, "");
    }

    private void take(@Nullable Node root) {
        Map<String, Node> top = fields(root);

        if (top.get("datatype") instanceof SequenceNode listed) {
            listed.getValue().stream().distinct().map(AstropyHeader::fields).forEach(column -> {
                String name = text(column.get("name"));
                shapes.put(name, axes(text(column.get("subtype"))));
                units.put(name, text(column.get("unit")));
            });
        }
        Set<Node> seen = new HashSet<>();
        fields(fields(top.get("meta")).get("__serialized_columns__")).forEach((name, node) -> {
            Map<String, Node> object = seen.add(node) ? fields(node) : Map.of();
            String unit = text(object.get("__class__")).contains(".time.")
                    ? TIME_UNITS.getOrDefault(text(object.get("format")), "")
                    : text(fields(object.get("unit")).get("unit"));
            // A time may be stored as two parts of a Julian date, whatever its format.
            Map<String, String> stored =
                    object.containsKey("jd1") ? Map.of(name + ".jd1", "d", name + ".jd2", "d") : Map.of(name, unit);
            stored.forEach((column, own) ->
                    units.merge(column, own, (declared, other) -> declared.isEmpty() ? other : declared));
        });
    }

    private static List<Integer> axes(String subtype) {
        Matcher match = SHAPE.matcher(subtype.replace(" ", ""));
        return match.matches()
                ? Arrays.stream(match.group(1).split(","))
                        .map(length -> length.equals("null") ? 0 : Integer.parseInt(length))
                        .toList()
                : List.of();
    }

    /** The fields of a mapping, or of an ordered one, which is a list of mappings. */
    private static Map<String, Node> fields(@Nullable Node node) {
        Map<String, Node> fields = new LinkedHashMap<>();
        for (Node item :
                node instanceof SequenceNode list ? Set.copyOf(list.getValue()) : Collections.singleton(node)) {
            if (item instanceof MappingNode mapping) {
                mapping.getValue().forEach(pair -> fields.put(text(pair.getKeyNode()), pair.getValueNode()));
            }
        }
        return fields;
    }

    private static String text(@Nullable Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
