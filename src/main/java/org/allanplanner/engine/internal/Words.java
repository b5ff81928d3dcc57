package org.allanplanner.engine.internal;

import java.util.Locale;

/** Counts as messages and reports write them. */
public final class Words {
    private Words() {}

    /** A count with its noun, and with thin spaces in a long number. */
    public static String count(long number, String noun) {
        String digits = String.format(Locale.ROOT, "%,d", number).replace(",", number < 10_000 ? "" : "\u202f");
        return digits + " " + noun + (number == 1 ? "" : "s");
    }

    /** A label as it stands within a sentence: in lower case, unless it starts with a name or a symbol. */
    public static String inSentence(String label) {
        return label.matches("(?!Allan)\\p{Lu}\\p{Ll}.*")
                ? Character.toLowerCase(label.charAt(0)) + label.substring(1)
                : label;
    }

    /** A count as the subject of a sentence: "1 dump is" or "3 dumps are". */
    public static String countIs(long number, String noun) {
        return count(number, noun) + (number == 1 ? " is" : " are");
    }
}
