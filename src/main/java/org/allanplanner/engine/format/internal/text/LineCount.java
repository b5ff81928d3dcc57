package org.allanplanner.engine.format.internal.text;

import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.internal.Words;

/** Counts the lines of a file that share a fate, for one warning about them all. */
public final class LineCount {
    public long count;
    private String first = "";

    public void add(TextLine line) {
        if (count++ == 0) {
            first = "line " + line.number + ", "
                    + ReaderMessages.quote(line.start(200).text());
        }
    }

    /** Moves another tally's lines into this one. */
    public void takeOver(LineCount other) {
        if (other.count > 0) {
            first = count == 0 ? other.first : first;
            count += other.count;
            other.count = 0;
        }
    }

    public void warn(Reading reading, String code, String fate) {
        if (count > 0) {
            reading.warn(
                    code,
                    "The file has " + Words.count(count, "line") + " " + fate + " (" + (count > 1 ? "first " : "")
                            + first + "). Correct the file if that is wrong.");
        }
    }
}
