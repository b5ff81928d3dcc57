package org.allanplanner.engine.format.internal.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.TextLine;

/** What the lines above a table say about the run: settings such as "exposure = 0.5 s", and when it starts. */
final class TablePreamble {
    private static final int LONGEST_LINE = 500;
    private static final Pattern SETTING =
            Pattern.compile("[-{\\s\"]*([^:=,;\\t\"]+)\"?\\s*[:=,;\\t][\\s,;\"']*([-+.\\d][^\\t\"'}]*?)[\\s,;\"'}]*");
    private static final Set<String> DUMP_TIME = Set.of(
            "dumptime",
            "dumpinterval",
            "sampleinterval",
            "samplinginterval",
            "sampleperiod",
            "samplingperiod",
            "cadence",
            "timestep",
            "tsamp",
            "tsample",
            "deltat",
            "dt",
            "logginginterval");
    private static final Set<String> EXPOSURE =
            Set.of("exposure", "exposuretime", "exptime", "integration", "integrationtime", "inttime", "tint");
    private static final Set<String> SPACING =
            Set.of("channelwidth", "channelspacing", "chanwidth", "binwidth", "binsize", "deltaf", "frequencystep");

    private static final Set<String> FILL = Set.of(
            "fillvalue",
            "missingvalue",
            "missing",
            "nodata",
            "nodatavalue",
            "badvalue",
            "blank",
            "nullvalue",
            "nanvalue");
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("([-+]?[\\d.,]+(?:[eE][-+]?\\d+)?)\\s*(.*)");
    private static final Pattern AXIS_UNIT = Pattern.compile(
            "(?i)\"?(x|y|time|data|amplitude|power|level)?[- _]?(?:axis)?[ _]?(?:units?|(?<=\\w )in)[\\s\":=,;]+([^\\s\",;]+)[\\s\",;]*");
    /** An integration or a bin may also be counted in things that are no unit. */
    private static final Pattern COUNTED = Pattern.compile(
            "(?i)(samples?|spectra|frames?|channels?|bins?|points?|cycles?|scans?|sweeps?|ffts?|n?plc|x)\\b.*");

    private final Map<ReadOption, Setting> settings = new EnumMap<>(ReadOption.class);
    private final StatedStart start = new StatedStart();
    private String xUnit = "";
    private String yUnit = "";
    private double fillValue = Double.NaN;

    private record Setting(String name, double number, FileUnit unit) {}

    private TablePreamble() {}

    static TablePreamble of(List<TextLine> lines) {
        TablePreamble preamble = new TablePreamble();
        for (TextLine line : lines) {
            if (line.length() <= LONGEST_LINE) {
                preamble.take(line.uncommented().text().strip());
            }
        }
        return preamble;
    }

    /** Names for the two columns of an instrument's trace, if the unit of its x axis is given; otherwise none. */
    List<String> axisNames() {
        FileUnit x = FileUnit.of(xUnit);
        return x.isAbsent()
                ? List.of()
                : List.of(
                        (x.isFrequency() ? "frequency [" : "time [") + xUnit + "]",
                        yUnit.isEmpty() ? "level" : "level [" + yUnit + "]");
    }

    /** The unit of time that a line such as "time unit: ms" states, if any does. */
    FileUnit timeUnit() {
        return FileUnit.of(xUnit).isTime() ? FileUnit.of(xUnit) : FileUnit.NONE;
    }

    /** The number that is said to stand for a missing value, or NaN. */
    double fillValue() {
        return fillValue;
    }

    Recording describe(Recording recording, Reading reading) {
        if (FileUnit.of(yUnit).decibels() != 0) {
            recording.decibels(FileUnit.of(yUnit).decibels(), "A line above the table says that the values are in dB.");
        }
        settings.forEach((option, setting) -> {
            switch (option) {
                case DUMP_TIME -> recording.dumpTime(setting.number * setting.unit.seconds());
                case EXPOSURE ->
                    recording.exposure(setting.number * setting.unit.secondsOrAsk(setting.name, option, reading));
                default -> recording.channelSpacing(setting.number * setting.unit.hertzOrAsk(setting.name, reading));
            }
        });
        return recording.start(start.seconds(reading));
    }

    private void take(String text) {
        start.take(text);
        Matcher axis = AXIS_UNIT.matcher(text);
        if (axis.matches() && ("x".equalsIgnoreCase(axis.group(1)) || "time".equalsIgnoreCase(axis.group(1)))) {
            xUnit = axis.group(2);
        } else if (axis.matches()) {
            yUnit = axis.group(2);
        }
        Matcher setting = SETTING.matcher(text);
        Matcher value = NUMBER_AND_UNIT.matcher(
                setting.matches() ? setting.group(2).replaceFirst("(?<=\\d)[,;]\\s*(?=\\p{L})", " ") : "");
        if (value.matches()) {
            take(
                    setting.group(1).strip(),
                    CellNumbers.EITHER.read(value.group(1)),
                    value.group(2).replaceFirst("\\s*[#(/,;].*", ""));
        }
    }

    /** A setting counts only if its name or its value has a unit. */
    private void take(String name, double number, String written) {
        ColumnLabel label = ColumnLabel.of(name);
        boolean suffixed = label.unit().isEmpty() && (label.seconds() != null || label.hertz() != null);
        String key = String.join("", label.words().subList(0, label.words().size() - (suffixed ? 1 : 0)));
        FileUnit unit = FileUnit.of(written).or(label.measure());
        if (FILL.contains(key)) {
            fillValue = number;
        } else if (!unit.isAbsent() && !COUNTED.matcher(unit.text()).matches()) {
            Map.of(ReadOption.DUMP_TIME, DUMP_TIME, ReadOption.EXPOSURE, EXPOSURE, ReadOption.CHANNEL_SPACING, SPACING)
                    .forEach((option, keys) -> {
                        // "bin size" may be a time.
                        if (keys.contains(key) && !(option == ReadOption.CHANNEL_SPACING && unit.isTime())) {
                            settings.put(option, new Setting(name, number, unit));
                        }
                    });
        }
    }
}
