package org.allanplanner.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.Version;
import org.allanplanner.testing.Cli;

/** What other programs can rely on, as lines of text. A promise is broken if a line of a release is gone. */
final class Surface {
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--?[\\w-]+)(=?)");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z]+(?:, [a-z]+)*) {2}");

    private Surface() {}

    /** The engine's public classes, outside its internal packages, with all that a caller can reach. */
    static SortedSet<String> library() {
        SortedSet<String> lines = new TreeSet<>();
        new ClassFileImporter()
                .importPackages("org.allanplanner.engine").stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::reflect)
                        .filter(type -> type.getProtectionDomain().equals(Version.class.getProtectionDomain()))
                        .filter(Surface::reachable)
                        .forEach(type -> lines.addAll(members(type)));
        return lines;
    }

    private static boolean reachable(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && reachable(type.getEnclosingClass()));
    }

    static List<String> members(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(parent -> type.getName() + " is " + parent.getTypeName());
        // A further abstract method breaks the programs that implement the type, so they stand in one line.
        Stream<String> duties = Stream.of(type.getName() + " asks for "
                + Arrays.stream(type.getMethods())
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .map(Method::getName)
                        .sorted()
                        .toList());
        return Stream.of(
                        supertypes,
                        duties.filter(line -> type.isInterface()),
                        Arrays.stream(type.getConstructors()).map(member -> member.toGenericString()),
                        Arrays.stream(type.getFields()).map(member -> member.toGenericString()),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                                .map(Method::toGenericString))
                .flatMap(lines -> lines)
                .map(line -> line.replaceAll("\\b(public|final|abstract|default|synchronized) ", "")
                        .replaceAll("org\\.allanplanner\\.engine\\.|java\\.(lang|util)\\.", ""))
                .toList();
    }

    /** Each command and flag that the help lists. A flag that takes a value ends in an equals sign. */
    static SortedSet<String> flags(String... command) {
        SortedSet<String> lines = new TreeSet<>();
        String help = Cli.run(with(command, "--help")).out();
        String name = String.join(" ", command);
        FLAG.matcher(help).results().forEach(flag -> {
            lines.add((name + " " + flag.group(2) + flag.group(3)).strip());
            if (flag.group(1) != null) {
                lines.add((name + " " + flag.group(1)).strip());
            }
        });
        int commands = help.indexOf("\nCommands:");
        COMMAND.matcher(commands < 0 ? "" : help.substring(commands)).results().forEach(found -> {
            List<String> names = List.of(found.group(1).split(", "));
            names.forEach(each -> lines.add((name + " " + each).strip()));
            lines.addAll(flags(with(command, names.get(0))));
        });
        return lines;
    }

    private static String[] with(String[] words, String last) {
        return Stream.concat(Arrays.stream(words), Stream.of(last)).toArray(String[]::new);
    }

    /** The routes of an OpenAPI document, with their parameters and the fields of their requests and answers. */
    static SortedSet<String> routes(JsonNode api) {
        SortedSet<String> lines = new TreeSet<>();
        api.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (!operation.has("responses")) {
                        return;
                    }
                    String route = method + " " + path;
                    lines.add(route);
                    Stream.concat(
                                    item.path("parameters").valueStream(),
                                    operation.path("parameters").valueStream())
                            .forEach(given -> lines.add(route + " ?"
                                    + resolved(api, given).path("name").asText()));
                    addContent(api, operation.path("requestBody"), route + " takes ", lines);
                    operation.path("responses").forEachEntry((status, answer) -> {
                        if (status.startsWith("2")) {
                            addContent(api, answer, route + " gives ", lines);
                        }
                    });
                }));
        return lines;
    }

    private static void addContent(JsonNode api, JsonNode body, String start, Set<String> lines) {
        resolved(api, body).path("content").forEach(media -> addSchema(api, media.path("schema"), start, lines));
    }

    private static void addSchema(JsonNode api, JsonNode given, String path, Set<String> lines) {
        JsonNode schema = resolved(api, given);
        for (String choice : List.of("allOf", "oneOf", "anyOf")) {
            schema.path(choice).forEach(part -> addSchema(api, part, path, lines));
        }
        if (schema.has("items")) {
            addSchema(api, schema.get("items"), path + "/*", lines);
        }
        schema.path("properties").forEachEntry((name, field) -> {
            lines.add(path + "/" + name);
            boolean recurs = (path + "/").contains("/" + name + "/");
            if (!recurs) {
                addSchema(api, field, path + "/" + name, lines);
            }
        });
    }

    private static JsonNode resolved(JsonNode api, JsonNode node) {
        return node.has("$ref") ? resolved(api, api.at(node.get("$ref").asText().substring(1))) : node;
    }

    /** The path and the kind of each value in a document. */
    static SortedSet<String> fields(JsonNode document) {
        SortedSet<String> lines = new TreeSet<>();
        addFields(document, "", lines);
        return lines;
    }

    private static void addFields(JsonNode node, String path, Set<String> lines) {
        if (!node.isNull()) {
            lines.add(path + " " + node.getNodeType());
        }
        node.forEachEntry((name, value) -> addFields(value, path + "/" + name, lines));
        if (node.isArray()) {
            node.forEach(value -> addFields(value, path + "/*", lines));
        }
    }
}
