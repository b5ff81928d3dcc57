package org.allanplanner.app.web.widgets;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The engine's advice names fields as documents and flags do. On a screen they go by the labels of the form. */
public final class FieldNames {
    private static final Pattern NAME =
            Pattern.compile("\\b([a-z]+(?:\\.[a-z]+)?(?:_[a-z]+){1,4})\\b(?: \\(--[a-z-]+\\))?");

    private FieldNames() {}

    /** The advice with each name that has a label replaced by that label, in quotes. */
    public static String labelled(String advice, Function<String, Optional<String>> labels) {
        return NAME.matcher(advice)
                .replaceAll(name -> Matcher.quoteReplacement(labels.apply(name.group(1))
                        .map(label -> "“" + label + "”")
                        .orElse(name.group())));
    }
}
