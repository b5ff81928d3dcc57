package org.allanplanner.engine.format.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.SourceFile;

/** Text that can be read more than once: a text file, or a sheet of a workbook. */
public interface TextSource {
    /** Opens the text as UTF-8 or a code page. Reading it reports progress, and so can be cancelled. */
    InputStream open(Progress progress) throws IOException;

    /** Whether this is a sheet, whose cells are parted by tabs and whose rows end at their last value. */
    default boolean isSheet() {
        return false;
    }

    /** The names of the columns, if a dialect gives them otherwise than in a header line. */
    default List<String> columnNames() {
        return List.of();
    }

    /** The same text, with these names for its columns. */
    default TextSource named(List<String> names) {
        TextSource text = this;
        return new TextSource() {
            @Override
            public InputStream open(Progress progress) throws IOException {
                return text.open(progress);
            }

            @Override
            public List<String> columnNames() {
                return names;
            }
        };
    }

    /** A few lines are held at once, each with the bounds of its cells, so a small heap allows less than the limit. */
    default TextLines lines(Reading reading, Progress progress) throws IOException {
        int limit = reading.limits().lineLength();
        long heap = Runtime.getRuntime().maxMemory();
        long longest = Math.min(limit, heap / 30);
        return new TextLines(open(progress), longest, line -> {
            String fact = "Line " + line + " has more than " + ReaderMessages.size(longest);
            return longest == limit
                    ? ReaderMessages.pastLimit(fact, ReaderMessages.size(limit), "line-length")
                    : new LimitExceededException(
                            Problem.FILE,
                            fact + ", which is the limit with " + ReaderMessages.size(heap)
                                    + " of memory. Check that the file has one dump in each line. If it has, save it as .npy, FITS or HDF5, or start Java with more memory, such as -Xmx1g.");
        });
    }

    static TextSource of(SourceFile source, Reading reading) {
        String given = reading.options().get(ReadOption.ENCODING);
        Charset charset = given == null ? TextEncoding.wideCharset(source.head()) : Charset.forName(given);
        if (charset != null) {
            reading.stated(ReadOption.ENCODING, charset.name(), List.of());
        }
        return progress -> {
            InputStream in = new Followed(Files.newInputStream(source.path()), source.size(), progress);
            return charset == null ? in : TextEncoding.toUtf8(in, charset);
        };
    }

    /** A stream that reports how much of it has been read. */
    final class Followed extends FilterInputStream {
        private final long size;
        private final Progress progress;
        private long done;

        public Followed(InputStream in, long size, Progress progress) {
            super(in);
            this.size = size;
            this.progress = progress;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            progress.report(Math.min(1, done / (double) size));
            int count = in.read(into, offset, length);
            done += Math.max(count, 0);
            return count;
        }
    }
}
