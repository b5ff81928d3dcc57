package org.allanplanner.app.catalogue;

import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.apache.commons.lang3.StringUtils;

/** The rules for the ids and the free text of profiles. */
final class Texts {
    static final int SHORT = 120;
    static final int LONG = 2000;
    static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");
    /** What a database may refuse, or a terminal obey. Markup is ordinary text. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}&&[^\\n\\t]]");

    private Texts() {}

    static String id(String id) {
        if (!ID.matcher(id).matches()) {
            throw new InvalidInputException(
                    "id",
                    "id is \"" + StringUtils.abbreviate(id, 70) + "\", but it must be 1 to 64 lower-case letters,"
                            + " digits or . _ -, starting with a letter or digit, like band-3a.");
        }
        return id;
    }

    static String author(String name) {
        DocumentReader fields = DocumentReader.of(Json.object().put("author", name));
        String author = required(fields, "author", SHORT, "Name who publishes it.");
        fields.finish();
        return author;
    }

    /** A text that must be there. It is empty if it is faulty. */
    static String required(DocumentReader fields, String name, int longest, String remedy) {
        String text = optional(fields, name, longest);
        if (text.isEmpty()) {
            fields.problem(name, fields.path(name) + " is missing. " + remedy);
        }
        return text;
    }

    static String optional(DocumentReader fields, String name, int longest) {
        String text = StringUtils.stripToEmpty(fields.text(name))
                .replace("\r\n", "\n")
                .strip();
        if (text.length() > longest) {
            fields.problem(
                    name,
                    fields.path(name) + " has " + text.length() + " characters, but it may have " + longest
                            + ". Shorten it.");
        } else if (UNPRINTABLE.matcher(text).find()) {
            fields.problem(name, fields.path(name) + " holds a control character. Remove it.");
        }
        return text;
    }

    /** A text of ours that quotes a user's, made fit to store. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
