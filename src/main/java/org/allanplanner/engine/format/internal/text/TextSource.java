package org.allanplanner.engine.format.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Source;

/** Text that can be read more than once: a text file, or a sheet of a workbook. */
interface TextSource {
    /** Opens the text as UTF-8 or a code page. Reading it reports progress, and so can be cancelled. */
    InputStream open(Progress progress) throws IOException;

    /** Whether this is a sheet, whose cells are parted by tabs and whose rows end at their last value. */
    default boolean isSheet() {
        return false;
    }

    default Lines lines(Reading reading, Progress progress) throws IOException {
        int longest = reading.limits().lineLength();
        return new Lines(
                open(progress),
                longest,
                line -> Messages.pastLimit(
                        "Line " + line + " has more than " + Messages.size(longest),
                        Messages.size(longest),
                        "line-length"));
    }

    static TextSource of(Source source, Reading reading) {
        String given = reading.options().get(ReadOption.ENCODING);
        Charset charset = given == null ? Encoding.wideCharset(source.head()) : Charset.forName(given);
        if (charset != null) {
            reading.stated(ReadOption.ENCODING, charset.name(), List.of());
        }
        return progress -> {
            InputStream in = new Followed(Files.newInputStream(source.path()), source.size(), progress);
            return EcsvArrays.spread(charset == null ? in : Encoding.toUtf8(in, charset), source.head());
        };
    }

    /** A stream that reports how much of it has been read. */
    final class Followed extends FilterInputStream {
        private final long size;
        private final Progress progress;
        private long done;

        Followed(InputStream in, long size, Progress progress) {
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
