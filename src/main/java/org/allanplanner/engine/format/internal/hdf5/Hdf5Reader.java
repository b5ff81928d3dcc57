package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.array.ArrayRuns;

/** HDF5, and so netCDF-4 and MATLAB 7.3. jHDF reads the trees and heaps; the values are read in place or chunk by chunk. */
public final class Hdf5Reader implements RunReader {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int LONGEST_REASON = 200;
    private static final String EXPORT =
            "In Python, import hdf5plugin and h5py, read the run and its time stamps, and save"
                    + " them with numpy.savez(\"run.npz\", data=..., time=...).";

    @Override
    public List<String> formats() {
        return List.of("hdf5");
    }

    /** The signature stands at the start, or after a user block of 512 bytes times a power of two. */
    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return IntStream.of(0, 512, 1024, 2048, 4096, 8192, 16_384, 32_768).anyMatch(at -> source.has(at, SIGNATURE));
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        MappedBytes bytes = reading.map(source.path());
        try (HdfFile file = new HdfFile(new MeteredChannel(bytes), source.path().toUri())) {
            long end = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
            bytes.require(0, (double) Math.max(0, end), "the HDF5 file");
            return ArrayRuns.read(Hdf5Arrays.of(file, bytes, reading), reading);
        } catch (InvalidInputException | Reading.Unsettled | CancellationException ours) {
            throw ours;
        } catch (RuntimeException e) {
            throw damaged(reason(e));
        } catch (OutOfMemoryError | StackOverflowError e) {
            // jHDF allocates whatever length a structure claims, and follows structures wherever they point.
            throw damaged("a structure or a chunk is too large for the memory, or nested without end");
        }
    }

    static InvalidInputException damaged(String reason) {
        return ReaderMessages.broken("The HDF5 file cannot be read: " + reason + ". If h5py or h5dump fails on it too,"
                + " copy it again. Otherwise it uses a feature that is not known here. " + EXPORT);
    }

    /** The end of a message about an intact object that is not read. */
    static String notRead(String reason) {
        return "is not read, because " + reason + ". " + EXPORT;
    }

    static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        boolean worded = root instanceof HdfException || root instanceof IOException;
        String message = root.getMessage();
        return worded && message != null
                ? message.substring(0, Math.min(message.length(), LONGEST_REASON))
                        .replaceAll("\\p{Cc}", "?")
                : "a structure is not valid";
    }
}
