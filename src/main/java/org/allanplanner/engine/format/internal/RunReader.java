package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.util.List;

/** Reads one family of formats. A reader has no state; each is listed in {@code Readers}. */
public interface RunReader {
    /** The names that the {@code format} option takes for this reader. The first is the family's. */
    List<String> formats();

    /** Whether the content is in this format, broken or not. This is quick, and never throws for foreign content. */
    boolean recognises(SourceFile source, Reading reading) throws IOException;

    /**
     * Reads a file that was recognised, or that the user said is in this format.
     *
     * @throws org.allanplanner.engine.InvalidInputException if it is broken or past a limit
     */
    Recording read(SourceFile source, Reading reading) throws IOException;
}
