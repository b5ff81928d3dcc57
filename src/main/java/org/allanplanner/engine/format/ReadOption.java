package org.allanplanner.engine.format;

import java.util.List;

/** Something that the user can say about how to read a file. Later releases may add options. */
public enum ReadOption {
    FORMAT(
            "format",
            "--format",
            "Format",
            "Reads the file as this format, whatever it looks like.",
            "npy",
            "npz",
            "fits",
            "sdfits",
            "callisto",
            "psrfits",
            "hdf5",
            "netcdf",
            "matlab",
            "sigproc",
            "soapy_power_bin",
            "xlsx",
            "rtl_power_fftw",
            "rtl_power",
            "srt",
            "text",
            "raw"),
    DATASET("dataset", "--dataset", "Data set", "The array, image or table that holds the run."),
    SHEET("sheet", "--sheet", "Sheet", "The sheet of a workbook, by name or by number from 1."),
    COLUMN("column", "--column", "Data columns", "The columns that hold power, with commas between them."),
    SELECT("select", "--select", "Series", "One of several interleaved series, like PLNUM=0."),
    LAYOUT(
            "layout",
            "--layout",
            "Layout",
            "Whether a dump is a row (the first axis of an array) or a column, or each row holds one value.",
            "rows",
            "columns",
            "long"),
    DUMP_TIME("dump_time_s", "--dump-time", "Dump time", "The step from one dump to the next, like 0.5 s."),
    EXPOSURE(
            "exposure_s", "--exposure", "Exposure", "The integration time of one dump, if time is lost between dumps."),
    CHANNEL_SPACING(
            "channel_spacing_hz", "--channel-spacing", "Channel spacing", "The step between channels, like 61 kHz."),
    TIME_COLUMN("time_column", "--time-column", "Time stamps", "The column or array of time stamps, or none."),
    TIME_UNIT(
            "time_unit",
            "--time-unit",
            "Time unit",
            "The unit of numeric time stamps: s for Unix time, d for JD and MJD.",
            "ns",
            "us",
            "ms",
            "s",
            "min",
            "h",
            "d"),
    DATE_ORDER("date_order", "--date-order", "Date order", "The order of day, month and year.", "dmy", "mdy", "ymd"),
    CHANNEL_COLUMN("channel_column", "--channel-column", "Channel column", "The channel of each row, in long form."),
    STATE_COLUMN(
            "state_column", "--state-column", "State column", "The column that tells source from reference dumps."),
    DB_PER_COUNT(
            "db_per_count",
            "--db-per-count",
            "dB per count",
            "1 for data in dB, the size of one count for logarithmic counts, and 0 for linear power."),
    RAW_CHANNELS("raw_channels", "--raw-channels", "Channels", "The number of values in one dump of a raw file."),
    RAW_TYPE(
            "raw_type",
            "--raw-type",
            "Number type",
            "The type of the values in a raw file.",
            "float32",
            "float64",
            "float16",
            "int8",
            "uint8",
            "int16",
            "uint16",
            "int32",
            "uint32",
            "int64",
            "uint64",
            "complex64",
            "complex128"),
    BYTE_ORDER("byte_order", "--byte-order", "Byte order", "The byte order of a raw file.", "little", "big"),
    RAW_OFFSET("raw_offset", "--raw-offset", "Header bytes", "The bytes to skip at the start of a raw file."),
    ENCODING("encoding", "--encoding", "Encoding", "The character set of a text file, like UTF-8 or windows-1252."),
    DELIMITER("delimiter", "--delimiter", "Delimiter", "What parts the cells: comma, semicolon, tab, space or a sign."),
    DECIMAL_MARK("decimal_mark", "--decimal-mark", "Decimal mark", "The decimal mark of numbers.", "point", "comma"),
    HEADER_ROW("header_row", "--header-row", "Header row", "The line with the column names, from 1; 0 for none."),
    SIDECAR("sidecar", "--sidecar", "Header file", "The text of the .header file that Virgo writes beside a run."),
    FILENAME("filename", "--filename", "File name", "The file's original name, for reports."),
    ENTRY("entry", "--entry", "Files", "The files of a folder or archive that hold the run; * stands for any text."),
    MARKED(
            "marked",
            "--marked",
            "Marked values",
            "Whether values that the file marks as bad are missing or kept; inverted if its mask marks the good ones.",
            "missing",
            "keep",
            "inverted");

    private final String field;
    private final String flag;
    private final String label;
    private final String help;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<String> choices;

    ReadOption(String field, String flag, String label, String help, String... choices) {
        this.field = field;
        this.flag = flag;
        this.label = label;
        this.help = help;
        this.choices = List.of(choices);
    }

    /** The name in JSON documents and query parameters. */
    public String field() {
        return field;
    }

    /** The name on the command line. */
    public String flag() {
        return flag;
    }

    /** The name on a form. */
    public String label() {
        return label;
    }

    /** One sentence of help. */
    public String help() {
        return help;
    }

    /** All values that the option takes, or nothing if they are not a fixed set. */
    public List<String> choices() {
        return choices;
    }
}
