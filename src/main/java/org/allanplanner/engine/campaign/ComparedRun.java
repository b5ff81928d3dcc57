package org.allanplanner.engine.campaign;

import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analysis;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Comparison}: its analysis, or the reason why it has none. Immutable. */
public final class ComparedRun {
    private static final int LONGEST_LABEL = 200;

    private final String fileName;
    private final String label;
    private final @Nullable Analysis analysis;
    private final @Nullable String failure;

    private ComparedRun(String fileName, String label, @Nullable Analysis analysis, @Nullable String failure) {
        this.fileName = fileName;
        this.label = label;
        this.analysis = analysis;
        this.failure = failure;
    }

    /** A run that was analysed. Its pictures are dropped, so that hundreds of runs fit in memory. */
    public static ComparedRun of(String fileName, Analysis analysis) {
        return new ComparedRun(fileName, "", analysis.withoutPictures(), null);
    }

    /** A file that could not be analysed. */
    public static ComparedRun failed(String fileName, String reason) {
        return new ComparedRun(fileName, "", null, reason);
    }

    /**
     * The same under a label, such as "after the repair" or "74 GHz". A blank one leaves the file's name.
     *
     * @throws InvalidInputException if it has more than 200 characters
     */
    public ComparedRun withLabel(String text) {
        if (text.length() > LONGEST_LABEL) {
            throw new InvalidInputException(
                    "label",
                    "A label has " + text.length() + " characters, but the limit is " + LONGEST_LABEL
                            + ". Shorten it.");
        }
        return new ComparedRun(fileName, text.strip(), analysis, failure);
    }

    /** Its label, or else the name of its file. */
    public String name() {
        return label.isEmpty() ? fileName : label;
    }

    /** The name of its file. */
    public String fileName() {
        return fileName;
    }

    /** Its label, if it has one. */
    public Optional<String> label() {
        return Optional.of(label).filter(text -> !text.isEmpty());
    }

    /** The number that its label states, if any. A frequency is in gigahertz, and any other number as it was typed. */
    public OptionalDouble number() {
        return LabelNumber.of(label).stream().mapToDouble(LabelNumber::value).findFirst();
    }

    /** Its analysis, without pictures, unless it failed. */
    public Optional<Analysis> analysis() {
        return Optional.ofNullable(analysis);
    }

    /** Why it failed, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
