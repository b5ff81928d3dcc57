package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.jspecify.annotations.Nullable;

/**
 * Puts the engine's messages into the language of a front end: labels on screens and in reports, and flags on the
 * command line. The API only drops the flags, as the engine names inputs by their JSON paths.
 *
 * <p>A name is known by its backticks, by its underscores or dots, or by opening a line in lower case. A setting is
 * written <code>`path=value`</code>. What stands in quotation marks is the user's own text, and stays as it is.
 */
public final class Vocabulary {
    private record Name(String path, String label, String flag) {}

    private static final String PATH = "[a-z][a-z\\d]*+(?:[._][a-z\\d]++)*+";
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*\"|“[^”\\n]*”"
            + "|`(?<marked>" + PATH + ")(?:=(?<value>[^`\\n]*))?`"
            + "|(?<![\\w./\\\\@=-])(?<bare>(?:--[a-z][a-z-]*+|" + PATH + "))(?![\\w/\\\\@-])(?: \\(--[a-z-]+\\))?");
    private static final Pattern VERB = Pattern.compile(" (is|are|has|and|needs|must) ");

    /** Advice for the command line, in the brackets after a limit: "(--max-dumps, or allan.limits.dumps)". */
    private static final Pattern FLAG_IN_BRACKETS = Pattern.compile(" \\(--[^,;()]*\\)|(?<=\\()--[^,;()]*[,;] (or )?");

    /** A name of one word is told from plain prose by the flag after it. */
    private static final Pattern WORD_WITH_FLAG = Pattern.compile("(?<= )([a-z]+) \\(--\\1\\)");

    private static final List<Name> PLAN = planNames();
    private static final List<Name> RUN = runNames();

    /** Values and parts of documents that are no inputs, and read well once their underscores are gone. */
    private static final Set<String> PLAIN_WORDS = Stream.concat(
                    Stream.of("format_version", "has_analysis", "full_band", "differential_total_power"),
                    tables().flatMap(field -> Stream.concat(
                            Stream.of(field.path().split("\\."))
                                    .limit(field.path().contains(".") ? 1 : 0),
                            field.type().choices().stream().map(choice -> choice.value()))))
            .filter(word -> word.contains("_"))
            .collect(Collectors.toUnmodifiableSet());

    /** For the screens and reports of plans and profiles. */
    public static final Vocabulary LABELS = new Vocabulary(false, PLAN, RUN);

    /** For those of runs, where an option of an analysis goes before a plan's input of the same name. */
    public static final Vocabulary RUN_LABELS = new Vocabulary(false, RUN, PLAN);

    /** For the command line. */
    public static final Vocabulary FLAGS = new Vocabulary(true, PLAN, RUN);

    private final boolean flags;
    private final Map<String, Name> names = new HashMap<>();

    /** For one command with these flags. A field that it can only take from a document keeps its name there. */
    public static Vocabulary ofCommand(Set<String> offered) {
        List<Name> declared = Stream.concat(PLAN.stream(), RUN.stream())
                .filter(name -> offered.contains(name.flag().replaceFirst(" .*", "")))
                .toList();
        List<Name> own = offered.stream()
                .filter(flag -> flag.startsWith("--"))
                .map(flag -> new Name(flag.substring(2).replace('-', '_'), "", flag))
                .toList();
        return new Vocabulary(true, declared, own);
    }

    /** For a form with labels of its own, by path. */
    public static Vocabulary ofForm(Map<String, String> labels) {
        List<Name> own = labels.entrySet().stream()
                .map(entry -> new Name(entry.getKey(), entry.getValue(), ""))
                .toList();
        return new Vocabulary(false, own, PLAN);
    }

    private Vocabulary(boolean flags, List<Name> first, List<Name> second) {
        this.flags = flags;
        for (List<Name> table : List.of(first, second)) {
            table.forEach(name -> names.putIfAbsent(name.path(), name));
            // Messages leave out a group that goes without saying, as in "alpha".
            for (String group : List.of("^stability\\.", "^(weather|map|telescope)\\.")) {
                table.forEach(name -> names.putIfAbsent(name.path().replaceFirst(group, ""), name));
            }
            table.stream().filter(name -> name.flag().startsWith("--")).forEach(n -> names.putIfAbsent(n.flag(), n));
        }
    }

    /** The label or flag of a field, or its path in plain words if it has neither. */
    public String nameOf(String path) {
        Name name = names.get(path);
        if (name == null) {
            return flags ? path : plainWords(path);
        }
        return flags ? name.flag() : name.label();
    }

    /** A message for the API: without the flags that stand in brackets for the command line. */
    public static String withoutFlags(String message) {
        return FLAG_IN_BRACKETS.matcher(message).replaceAll("");
    }

    public String translate(String message) {
        String known = WORD_WITH_FLAG.matcher(message).replaceAll("`$1`");
        String text = flags ? known : withoutFlags(known);
        Matcher token = TOKEN.matcher(text);
        return token.replaceAll(found -> Matcher.quoteReplacement(Objects.requireNonNullElse(
                translate(text, found, token.group("marked"), token.group("value"), token.group("bare")),
                found.group())));
    }

    public String translate(Problem problem) {
        return translate(problem.message());
    }

    /** One line for each problem. */
    public String translate(InvalidInputException refusal) {
        return translate(String.valueOf(refusal.getMessage()));
    }

    public String translate(Warning warning) {
        return translate(warning.message());
    }

    private @Nullable String translate(
            String text, MatchResult at, @Nullable String marked, @Nullable String value, @Nullable String bare) {
        String path = marked == null ? bare : marked;
        // The right spelling of a name in a document is that name.
        if (path == null || (flags && text.startsWith("Did you mean ", at.start() - "Did you mean ".length()))) {
            return marked;
        }
        boolean opens = at.start() == 0 || text.charAt(at.start() - 1) == '\n';
        boolean subject =
                opens && VERB.matcher(text).region(at.end(), text.length()).lookingAt();
        if (marked == null && !subject && path.matches("[a-z\\d]+")) {
            return !flags && path.equals("alpha") ? "α" : null;
        }
        return inWords(path, value, marked != null, subject);
    }

    private @Nullable String inWords(String path, @Nullable String value, boolean marked, boolean subject) {
        Name name = names.get(path);
        if (name != null) {
            return named(name, value, subject);
        }
        if (!marked && (!PLAIN_WORDS.contains(path) || (flags && subject))) {
            return null;
        }
        String words = unnamed(path, value);
        return subject && !flags ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words;
    }

    private String named(Name name, @Nullable String value, boolean subject) {
        if (flags) {
            return name.flag() + setting(name.flag().startsWith("--set ") ? "=" : " ", value);
        }
        return (subject ? name.label() : "“" + name.label() + "”") + setting(" ", value);
    }

    private String unnamed(String path, @Nullable String value) {
        boolean choice = !path.endsWith("stability") && !path.equals("format_version") && PLAIN_WORDS.contains(path);
        return (flags ? choice ? path.replace('_', '-') : path : plainWords(path)) + setting(" ", value);
    }

    private String setting(String sign, @Nullable String value) {
        if (value == null) {
            return "";
        }
        String spelt = PLAIN_WORDS.contains(value) ? unnamed(value, null) : value;
        return sign + (flags && spelt.contains(" ") ? "'" + spelt + "'" : spelt);
    }

    private static String plainWords(String path) {
        return path.replaceFirst("_(s|hz|k|jy|deg|arcsec|m|mm)$", "").replaceAll("[._]", " ");
    }

    private static Stream<InputField> tables() {
        return Stream.concat(PlanFieldIndex.ALL.stream(), Stream.of(AnalysisField.values()));
    }

    /** An input without a flag goes by that of the input whose label it shares, or else by {@code --set}. */
    private static List<Name> planNames() {
        List<Name> plan = new ArrayList<>();
        for (InputField field : PlanFieldIndex.ALL) {
            String flag = Stream.concat(Stream.of(field), PlanFieldIndex.ALL.stream())
                    .filter(other ->
                            other.label().equals(field.label()) && !other.flag().isEmpty())
                    .map(InputField::flag)
                    .findFirst()
                    .orElse("--set " + field.path());
            plan.add(new Name(field.path(), field.label(), flag));
        }
        return plan;
    }

    private static List<Name> runNames() {
        return Stream.concat(
                        Stream.of(AnalysisField.values())
                                .map(field -> new Name(field.path(), field.label(), field.flag())),
                        Stream.of(ReadOption.values())
                                .map(option -> new Name(option.field(), option.label(), option.flag())))
                .toList();
    }
}
