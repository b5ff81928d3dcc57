package org.allanplanner.app.web.plan;

import java.util.List;
import java.util.function.Predicate;

/**
 * One input of the form.
 *
 * @param path the field of the request that it holds
 * @param choices what can be picked; none for a typed input
 * @param applies whether it has a part in a set-up
 */
record Input(String path, String label, String symbol, String help, List<Choice> choices, Predicate<SetUp> applies) {
    /** A value of the request, and its name for people. */
    record Choice(String value, String label) {}

    static Input typed(String path, String label, String symbol, String help) {
        return new Input(path, label, symbol, help, List.of(), setUp -> true);
    }

    static Input picked(String path, String label, String help, Choice... choices) {
        return new Input(path, label, "", help, List.of(choices), setUp -> true);
    }

    Input when(Predicate<SetUp> condition) {
        return new Input(path, label, symbol, help, choices, condition);
    }

    /** A value as people read it. */
    String show(String text) {
        return choices.stream()
                .filter(choice -> choice.value().equals(Values.spelling(text)))
                .map(Choice::label)
                .findFirst()
                .orElseGet(() -> Values.tidy(path, text));
    }
}
