package org.allanplanner.engine.format.internal.opening;

import java.io.IOException;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.fits.FitsReader;
import org.allanplanner.engine.format.internal.hdf5.Hdf5Reader;
import org.allanplanner.engine.format.internal.matlab.MatlabReader;
import org.allanplanner.engine.format.internal.netcdf.NetcdfReader;
import org.allanplanner.engine.format.internal.numpy.NpyReader;
import org.allanplanner.engine.format.internal.numpy.NpzReader;
import org.allanplanner.engine.format.internal.raw.RawReader;
import org.allanplanner.engine.format.internal.rtlpower.RtlPowerFftwReader;
import org.allanplanner.engine.format.internal.rtlpower.RtlPowerReader;
import org.allanplanner.engine.format.internal.rtlpower.SoapyPowerBinaryReader;
import org.allanplanner.engine.format.internal.sigproc.SigprocReader;
import org.allanplanner.engine.format.internal.srt.SrtReader;
import org.allanplanner.engine.format.internal.table.TableReader;
import org.allanplanner.engine.format.internal.workbook.WorkbookReader;

/** All readers of runs. */
public final class Readers {
    /** In the order of asking: formats with a signature, then text, and last raw numbers, which anything could be. */
    private static final List<RunReader> ALL = List.of(
            new NpyReader(),
            new NpzReader(),
            new FitsReader(),
            new Hdf5Reader(),
            new NetcdfReader(),
            new MatlabReader(),
            new SigprocReader(),
            new SoapyPowerBinaryReader(),
            new WorkbookReader(),
            new RtlPowerFftwReader(),
            new RtlPowerReader(),
            new SrtReader(),
            new TableReader(),
            new RawReader());

    private Readers() {}

    public static List<String> formats() {
        return ALL.stream().flatMap(reader -> reader.formats().stream()).toList();
    }

    /** Reads a file that is neither compressed nor an archive. */
    static Recording read(SourceFile source, Reading reading) throws IOException {
        if (source.size() == 0) {
            throw ReaderMessages.broken("The file is empty. Check that it is the right one, and complete.");
        }
        RunReader reader = of(source, reading);
        String format = reading.options().get(ReadOption.FORMAT);
        reading.format(format == null ? reader.formats().get(0) : format);
        if (format != null) {
            reading.stated(ReadOption.FORMAT, format, List.of());
        }
        return reader.read(source, reading);
    }

    private static RunReader of(SourceFile source, Reading reading) throws IOException {
        String format = reading.options().get(ReadOption.FORMAT);
        for (RunReader reader : ALL) {
            if (format == null
                    ? reader.recognises(source, reading)
                    : reader.formats().contains(format)) {
                return reader;
            }
        }
        throw ReaderMessages.broken(
                "The file is in none of the formats that can be read: " + String.join(", ", formats())
                        + ". If it is one of them, name it with " + ReaderMessages.name(ReadOption.FORMAT) + ".");
    }
}
