package org.allanplanner.engine.format.internal.text;

import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;

/** Counts the lines of a file that share a fate, for one warning about them all. */
final class Tally {
    long count;
    private String first = "";

    void add(Line line) {
        if (count++ == 0) {
            first = "line " + line.number + ", "
                    + Messages.quote(line.start(200).text());
        }
    }

    /** Moves another tally's lines into this one. */
    void takeOver(Tally other) {
        if (other.count > 0) {
            first = count == 0 ? other.first : first;
            count += other.count;
            other.count = 0;
        }
    }

    void warn(Reading reading, String code, String fate) {
        if (count > 0) {
            reading.warn(
                    code,
                    "The file has " + Messages.count(count, "line") + " " + fate + " (" + (count > 1 ? "first " : "")
                            + first + "). Correct the file if that is wrong.");
        }
    }
}
