package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.Reading;

/**
 * A dialect of text, rewritten line by line as a plain table, so that messages still name the right line.
 *
 * @param rules gives a fresh rule for each pass, which makes a line, without its end, of each line
 */
public record RewrittenText(
        TextSource written, Reading reading, Supplier<Function<TextLine, String>> rules, List<String> columnNames)
        implements TextSource {
    @Override
    public InputStream open(Progress progress) throws IOException {
        TextLines lines = written.lines(reading, progress);
        Function<TextLine, String> rule = rules.get();
        return new GeneratedText(
                lines, () -> lines.next() ? rule.apply(lines.line()) + (lines.line().ended ? "\n" : "") : null);
    }

    @Override
    public boolean isSheet() {
        return written.isSheet();
    }
}
