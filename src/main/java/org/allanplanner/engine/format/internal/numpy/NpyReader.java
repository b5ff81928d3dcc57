package org.allanplanner.engine.format.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.array.ArrayRuns;

/** One NumPy array, read in place. */
public final class NpyReader implements RunReader {
    @Override
    public List<String> formats() {
        return List.of("npy");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return source.has(0, NpyHeader.SIGNATURE);
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        NpyHeader header;
        try (InputStream in = Files.newInputStream(source.path())) {
            header = NpyHeader.read(in);
        }
        if (header.pickled()) {
            throw NpyHeader.pickleRefusal();
        }
        MappedBytes bytes = reading.map(source.path());
        bytes.require(0, header.totalBytes(), "the array");
        long rest = source.size() - (long) header.totalBytes();
        if (rest > 0) {
            reading.warn(
                    "trailing_data",
                    rest + " bytes after the array are not read. If several arrays were saved into this file one after"
                            + " another, join them with numpy.stack and save them once.");
        }
        return ArrayRuns.read(header.arrays("", () -> bytes, reading), reading);
    }
}
