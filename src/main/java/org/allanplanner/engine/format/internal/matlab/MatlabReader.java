package org.allanplanner.engine.format.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.array.ArrayRuns;

/** The MAT-files of MATLAB 5 to 7, Octave and SciPy. Values are read in place, so that a run may be larger than memory. */
public final class MatlabReader implements RunReader {
    private static final int HEADER_BYTES = 128;

    @Override
    public List<String> formats() {
        return List.of("matlab");
    }

    /** The header ends in the version and two letters, whose order tells that of the bytes. */
    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return (source.size() < HEADER_BYTES && source.has(0, "MATLAB 5.0"))
                || source.has(HEADER_BYTES - 4, "\0\1IM")
                || source.has(HEADER_BYTES - 4, "\1\0MI");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        if (!recognises(source, reading)) {
            throw ReaderMessages.broken(
                    "The file does not have the header of MATLAB 5 to 7; version 7.3 is hdf5. Leave out "
                            + ReaderMessages.name(ReadOption.FORMAT) + ".");
        }
        MappedBytes bytes = reading.map(source.path());
        bytes.require(0, HEADER_BYTES, "the MATLAB header");
        ByteOrder order = source.has(HEADER_BYTES - 2, "IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        MatlabArrays arrays = new MatlabArrays(reading);
        List<MatlabElement> compressed = new ArrayList<>();
        for (MatlabElement element :
                new MatlabElement(bytes, order, 0, HEADER_BYTES, bytes.size() - HEADER_BYTES).parts()) {
            if (element.type() == MatlabElement.COMPRESSED) {
                compressed.add(element);
            } else {
                arrays.addVariable(element);
            }
        }
        unpack(compressed, reading).forEach(arrays::addVariable);
        return ArrayRuns.read(arrays.all(), reading);
    }

    /** All variables go into one temporary file, so that the limit on its size holds for them together. */
    private static List<MatlabElement> unpack(List<MatlabElement> compressed, Reading reading) throws IOException {
        if (compressed.isEmpty()) {
            return compressed;
        }
        Spool spool = reading.spool();
        Progress progress = reading.step();
        for (MatlabElement element : compressed) {
            try (InputStream in = new InflaterInputStream(element.stream(progress))) {
                spool.addAll(in, unpacked -> {});
            } catch (ZipException | EOFException e) {
                throw MatlabElement.broken("a compressed variable cannot be unpacked");
            }
        }
        return new MatlabElement(
                        spool.bytes(),
                        compressed.get(0).order(),
                        0,
                        0,
                        spool.bytes().size())
                .parts();
    }
}
