package org.allanplanner.engine.planning.internal.request;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.internal.InputType;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.model.internal.NumberField;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** All that is said about one input of a plan. {@link PlanFields} is the table of them, and alone makes them. */
public final class PlanField implements InputField {
    private static final String STABILITY = "stability.";

    private final String path;
    private final InputType type;
    private final @Nullable NumberField range;
    private PlanSection section = PlanSection.STABILITY;
    private String flag = "";
    private String label = "";
    private String symbol = "";
    private String help = "";
    private String reportLabel = "";
    private String usual = "";
    private List<String> otherNames = List.of();
    private List<String> replaces = List.of();
    private boolean inProfiles;
    private boolean onlyScales;
    private boolean onForm;

    private PlanField(String path, InputType type, @Nullable NumberField range) {
        this.path = path;
        this.type = type;
        this.range = range;
        onForm = type.shape() != Shape.STRUCTURE;
    }

    /** A number above zero. The remedy ends the message about a value out of range, or a missing one. */
    static PlanField positive(String path, Quantity kind, String remedy) {
        return number(path, NumberField.positive(nameOf(path), kind, remedy));
    }

    static PlanField zeroOrMore(String path, Quantity kind, String remedy) {
        return number(path, NumberField.zeroOrMore(nameOf(path), kind, remedy));
    }

    /** A number in a range, with both ends included. */
    static PlanField between(String path, Quantity kind, double least, double most, String remedy) {
        return number(path, NumberField.of(nameOf(path), kind, least, most, remedy));
    }

    static PlanField efficiency(String path) {
        return between(path, Quantity.NUMBER, 0.001, 1, "Give it like 0.75 or 75 %.");
    }

    /** A number of a stability, whose range the model keeps. */
    static PlanField ofStability(NumberField range) {
        return number(STABILITY + range.name(), range);
    }

    /** Two numbers of that range, the lower first. */
    static PlanField interval(String path, NumberField range) {
        return new PlanField(path, InputType.interval(range.kind(), range.least(), range.most()), range);
    }

    /** A whole number from 1. */
    static PlanField count(String path, int most) {
        return new PlanField(path, InputType.integer(1, most), null);
    }

    /** One of some values, each written with its label: {@code "load: A load"}. */
    static PlanField choice(String path, String... choices) {
        return new PlanField(
                path,
                InputType.choice(Stream.of(choices)
                        .map(choice -> choice.split(": ", 2))
                        .map(halves -> new InputType.Choice(halves[0], halves[1]))
                        .toList()),
                null);
    }

    /** One of the constants of an enum, with these labels. */
    static <E extends Enum<E>> PlanField choice(String path, E[] constants, Function<E, String> label) {
        return choice(
                path,
                Stream.of(constants)
                        .map(constant -> DocumentReader.spelling(constant) + ": " + label.apply(constant))
                        .toArray(String[]::new));
    }

    static PlanField text(String path, int longest) {
        return new PlanField(path, new InputType(Shape.TEXT, Quantity.NUMBER, 0, longest, List.of()), null);
    }

    /** An object or an array that passes whole through forms and links, as JSON text. */
    static PlanField structure(String path) {
        return new PlanField(path, InputType.of(Shape.STRUCTURE), null);
    }

    private static PlanField number(String path, NumberField range) {
        return new PlanField(path, InputType.number(range.kind(), range.least(), range.most()), range);
    }

    /** Its heading, its label and its flag, which may be empty. */
    PlanField named(PlanSection heading, String words, String commandFlag) {
        section = heading;
        label = words;
        flag = commandFlag;
        return this;
    }

    PlanField symbol(String paperSymbol) {
        symbol = paperSymbol;
        return this;
    }

    PlanField help(String sentence) {
        help = sentence;
        return this;
    }

    /** A fuller label for reports, whose readers have no help beside it. */
    PlanField inReports(String words) {
        reportLabel = words;
        return this;
    }

    /** What the planner takes if it is left out, as it would be typed. It is only shown. */
    PlanField usually(String value) {
        usual = value;
        return this;
    }

    /** Its further names in parameter files, in lower case and without punctuation, parted by spaces. */
    PlanField alsoCalled(String names) {
        otherNames = List.of(names.split(" "));
        return this;
    }

    /** The fields or groups beside it that say the same thing in another way. To give one withdraws the other. */
    PlanField insteadOf(String... paths) {
        replaces = List.of(paths);
        return this;
    }

    /** A profile may supply this value, and holds it at the same path. */
    PlanField fromProfile() {
        inProfiles = true;
        return this;
    }

    /** It changes the size of the rms, but neither the timing nor the noise against an ideal instrument. */
    PlanField scaleOnly() {
        onlyScales = true;
        return this;
    }

    /** The form has no input of its own for it, but keeps its value. */
    PlanField offForm() {
        onForm = false;
        return this;
    }

    /** This field of {@code stability}, as it stands in another stability. */
    PlanField under(String group, String adjective, PlanSection heading, String flagPrefix) {
        PlanField copy = new PlanField(group + path.substring(STABILITY.length() - 1), type, range);
        boolean hasFlag = section == PlanSection.RECEIVER && !flagPrefix.isEmpty();
        copy.named(heading, adjective + " " + Words.inSentence(label), hasFlag ? flagPrefix + flag.substring(2) : "");
        copy.reportLabel = Words.inSentence(adjective) + " " + reportLabel();
        copy.onForm = inProfiles;
        return copy.help(help).usually(usual);
    }

    @Override
    public String path() {
        return path;
    }

    /** The last part of its path. */
    public String name() {
        return nameOf(path);
    }

    /** The path of the object that holds it, or nothing. */
    public String group() {
        return path.substring(0, Math.max(0, path.lastIndexOf('.')));
    }

    @Override
    public String flag() {
        return flag;
    }

    @Override
    public String label() {
        return label;
    }

    /** Its name within a sentence or a list of a report. */
    public String reportLabel() {
        return reportLabel.isEmpty() ? Words.inSentence(label) : reportLabel;
    }

    @Override
    public String symbol() {
        return symbol;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public InputType type() {
        return type;
    }

    @Override
    public String section() {
        return section.title();
    }

    public PlanSection heading() {
        return section;
    }

    /** The range and the remedy of a number or an interval. */
    public NumberField range() {
        return Objects.requireNonNull(range, path);
    }

    @Override
    public String usual() {
        return usual;
    }

    public List<String> otherNames() {
        return otherNames;
    }

    List<String> replaces() {
        return replaces;
    }

    public boolean isInProfiles() {
        return inProfiles;
    }

    public boolean isScaleOnly() {
        return onlyScales;
    }

    public boolean isOnForm() {
        return onForm;
    }

    /** Whether it belongs to the stability in use, whose fields the other stabilities repeat. */
    public boolean isOfStability() {
        return path.startsWith(STABILITY);
    }

    @Override
    public String toString() {
        return path;
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }
}
