package org.allanplanner.engine.format.internal.raw;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.SourceFile;

/** Formats that are not read but can be named, so that they never pass for bare numbers. */
final class ForeignFiles {
    private static final String TDMS =
            "a TDMS file of LabVIEW, which is not read. In LabVIEW, write it as a text measurement"
                    + " file (.lvm); or in Python, read it with npTDMS and save the channel with numpy.save";
    private static final String CLASS =
            "a data file of GILDAS CLASS, which is not read. In CLASS, export it as a FITS table:"
                    + " FILE IN name, then FIND, then FITS WRITE run.fits /MODE INDEX";
    private static final String PICKLE = "a Python pickle, which could run code. Save the array with numpy.save";
    private static final String PICTURE = "a picture. Give the file that holds the numbers";

    /** By their signatures. CLASS's is a version and a letter for the kind of machine. */
    private static final Map<String, String> KNOWN = Map.ofEntries(
            Map.entry("TDSm", TDMS),
            Map.entry("TDSh", "the index beside " + TDMS),
            Map.entry("[129][AB ]  ", CLASS),
            Map.entry(
                    "GILDAS", "an image or table of GILDAS, which is not read. Export it with FITS run.fits FROM name"),
            Map.entry("\\x0e\\x03\\x13\\x01", "HDF4, which is not read. Convert it to HDF5 with h4toh5"),
            Map.entry("SR\\x00[\\x04\\x06]", "a save file of IDL, which is not read. Write the run with IDL's MWRFITS"),
            Map.entry(
                    "(?s)[\\x00\\x0a\\x14\\x1e\\x28\\x32]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[\\x02-\\x40]\\x00{3}[A-Za-z]\\w*\\x00",
                    "a MATLAB file of version 4, which is not read. Load it, and save it with -v7"),
            Map.entry("Octave-1-[LB]", "in Octave's own format, which is not read. Save it with save -v7"),
            Map.entry(
                    "PAR1|ARROW1", "a Parquet or Arrow table, which is not read. Save it as CSV, such as with pandas"),
            Map.entry("SQLite format 3", "an SQLite database. Export the table with sqlite3 -header -csv"),
            Map.entry("\\(\\xb5/\\xfd", "packed with zstd. Unpack it with unzstd"),
            Map.entry("(?s)\\]\\x00{2}..\\xff{8}", "packed with lzma. Unpack it with unlzma"),
            Map.entry(
                    "(?s)RIFF....WAVE",
                    "a WAV file, which holds voltages. Save the mean of their squares in each dump with numpy.save;"
                            + " or, if the samples are power, set " + ReaderMessages.name(ReadOption.FORMAT)
                            + " to raw"),
            Map.entry("7z\\xbc\\xaf|Rar!\\x1a", "a 7-Zip or RAR archive. Unpack it, or pack the run as zip"),
            Map.entry("\\xd0\\xcf\\x11\\xe0", "an old or encrypted Office file. Save it as .xlsx or CSV"),
            Map.entry("\\x80[\\x04\\x05]\\x95", PICKLE),
            Map.entry("%PDF-", "a PDF document. Give the file that holds the numbers"),
            Map.entry("\\x89PNG|\\xff\\xd8\\xff\\xe0", PICTURE));

    private ForeignFiles() {}

    static void refuse(SourceFile source) {
        String head = new String(source.head(), 0, (int) Math.min(source.size(), 100), StandardCharsets.ISO_8859_1);
        KNOWN.forEach((signature, what) -> {
            if (Pattern.compile(signature).matcher(head).lookingAt()) {
                throw ReaderMessages.broken("The file is " + what + ".");
            }
        });
    }
}
