package org.allanplanner.engine.internal;

/**
 * One thing that a user can say, declared once. Flags, forms, labels in reports and the schemas of the REST API are
 * loops over tables of these.
 */
public interface InputField {
    /** The name in JSON documents and in the engine's messages. A dot nests, as in {@code stability.alpha}. */
    String path();

    /** The name on the command line, like {@code --tsys}, or nothing if it has no flag of its own. */
    String flag();

    /** The name on screens and in reports, like "System temperature". */
    String label();

    /** A sentence or two that suit every front end. Other inputs are named by their paths, in backticks. */
    String help();

    /** The values that it takes. */
    InputType type();

    /** The heading that it stands under, in a form and in a command's help. */
    String section();

    /** Its symbol in the paper, like {@code t_{A}′}, or nothing. */
    default String symbol() {
        return "";
    }

    /** What is taken if it is left out, as it would be typed, or nothing. */
    default String usual() {
        return "";
    }

    /** What stands for its value in a command's help, like {@code TIME}. */
    default String parameter() {
        return type().parameter();
    }
}
