package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.binary.FitsReader;
import org.allanplanner.engine.format.internal.binary.Hdf5Reader;
import org.allanplanner.engine.format.internal.binary.NpyReader;
import org.allanplanner.engine.format.internal.binary.NpzReader;
import org.allanplanner.engine.format.internal.binary.RawReader;
import org.allanplanner.engine.format.internal.binary.SigprocReader;
import org.allanplanner.engine.format.internal.text.RtlPowerFftwReader;
import org.allanplanner.engine.format.internal.text.RtlPowerReader;
import org.allanplanner.engine.format.internal.text.SoapyPowerBinaryReader;
import org.allanplanner.engine.format.internal.text.TableReader;
import org.allanplanner.engine.format.internal.text.WorkbookReader;

/** All readers of runs. */
public final class Readers {
    /** In the order of asking: formats with a signature, then text, and last raw numbers, which anything could be. */
    private static final List<RunReader> ALL = List.of(
            new NpyReader(),
            new NpzReader(),
            new FitsReader(),
            new Hdf5Reader(),
            new SigprocReader(),
            new SoapyPowerBinaryReader(),
            new WorkbookReader(),
            new RtlPowerFftwReader(),
            new RtlPowerReader(),
            new TableReader(),
            new RawReader());

    private Readers() {}

    public static List<String> formats() {
        return ALL.stream().flatMap(reader -> reader.formats().stream()).toList();
    }

    static RunReader of(Source source, Reading reading) throws IOException {
        String format = reading.options().get(ReadOption.FORMAT);
        for (RunReader reader : ALL) {
            if (format == null
                    ? reader.recognises(source, reading)
                    : reader.formats().contains(format)) {
                return reader;
            }
        }
        throw Messages.broken("The file is in none of the formats that can be read: " + String.join(", ", formats())
                + ". If it is one of them, name it with " + Messages.name(ReadOption.FORMAT) + ".");
    }
}
