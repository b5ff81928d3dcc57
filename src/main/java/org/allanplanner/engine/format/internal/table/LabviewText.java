package org.allanplanner.engine.format.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.RewrittenText;
import org.allanplanner.engine.format.internal.text.StampClock;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;

/**
 * A LabVIEW measurement file (.lvm) as a plain table. The file is a header and segments; a segment may have a header of
 * its own, with the time at which it starts. Its rows hold an X value for each channel, one for all, or none, and then
 * {@code Delta_X} gives their step. If X is a frequency, each segment is the spectrum of one dump.
 */
final class LabviewText implements Function<TextLine, String> {
    private static final String X_VALUE = "X_Value";
    private static final int MOST_SETTINGS = 100;

    private final Reading reading;
    private final Map<String, List<String>> settings = new HashMap<>();
    private final StampClock clock;
    private final LineCells cells;
    private List<String> channels = List.of();
    private int[] places = new int[0];
    private boolean special;
    private boolean segmentStarts;
    private double firstStart = Double.NaN;
    private double start;
    private double offset;
    private double last = Double.NaN;
    private long row;

    private LabviewText(char separator, Reading reading) {
        this.reading = reading;
        this.clock = new StampClock(reading);
        this.cells = new LineCells(separator, TableRows.mostCells(reading));
    }

    static boolean starts(TextSample sample) {
        return !sample.lines().isEmpty()
                && sample.lines().get(0).start(30).text().startsWith("LabVIEW Measurement");
    }

    static TextSource plain(TextSource text, TextSample sample, Reading reading) {
        char separator = sample.lines().stream()
                .map(line -> line.start(30).text())
                .filter(line -> line.matches("(Separator|Writer_Version)[\\t,;].*"))
                .map(line -> line.replaceFirst("\\w+", "").charAt(0))
                .findFirst()
                .orElse('\t');
        return new RewrittenText(text, reading, () -> new LabviewText(separator, reading), List.of());
    }

    @Override
    public String apply(TextLine line) {
        String key = cells.split(line).text(0);
        special = key.startsWith("***Start_Special") || (special && !key.startsWith("***End_Special"));
        if (special || cells.filled() == 0 || key.startsWith("***")) {
            return "";
        }
        if (key.equals(X_VALUE)) {
            return header(line);
        }
        if (places.length > 0 && CellKind.of(cells, 0) != CellKind.TEXT) {
            return row();
        }
        if (settings.size() < MOST_SETTINGS || settings.containsKey(key)) {
            settings.put(
                    key, IntStream.range(1, cells.count()).mapToObj(cells::text).toList());
        }
        return channels.isEmpty() && key.matches("Date|Time") ? "# " + key + " = " + cells.text(1) : "";
    }

    private String header(TextLine line) {
        places = IntStream.range(1, cells.filled())
                .filter(at -> !cells.text(at).equals(X_VALUE) && !cells.text(at).equals("Comment"))
                .toArray();
        List<String> names = Arrays.stream(places)
                .mapToObj(at -> withUnit(cells.text(at), setting("Y_Unit_Label", at)))
                .toList();
        if (!channels.isEmpty() && !names.equals(channels)) {
            throw ReaderMessages.broken("The segment at line " + line.number
                    + " has other channels than those before it. Split the file there.");
        }
        DateStamp stamp = new DateStamp();
        boolean stamped = stamp.add(setting("Date", 1))
                && stamp.add(setting("Time", 1))
                && stamp.isWhole()
                && stamp.clockParts == 3;
        start = stamped ? clock.seconds(stamp, line.number) : Double.NaN;
        firstStart = channels.isEmpty() ? start : firstStart;
        segmentStarts = true;
        row = 0;
        boolean repeated = !channels.isEmpty();
        channels = names;
        String x = withUnit(
                isSpectrum() ? "frequency" : "time",
                setting("X_Unit_Label", 1).isEmpty() ? isSpectrum() ? "Hz" : "s" : setting("X_Unit_Label", 1));
        return repeated ? "" : (isSpectrum() ? "time [s]\t" : "") + x + "\t" + String.join("\t", names);
    }

    private String row() {
        double step = number(setting("Delta_X", 1));
        double x = cells.isEmpty(0)
                ? (isSpectrum() ? number(setting("X0", 1)) : 0) + (double) row++ * step
                : number(cells.text(0));
        if (!Double.isFinite(x) && !reading.options().has(ReadOption.DUMP_TIME)) {
            throw reading.ask(
                    ReadOption.DUMP_TIME,
                    "Line " + cells.lineNumber() + " has no X value, and its segment no Delta_X.",
                    List.of());
        }
        if (segmentStarts && x + offset <= last) {
            // X starts afresh, so the segment's own time places it; if that has not moved on, it follows at once.
            offset = (start - firstStart > last ? start - firstStart : last + step) - x;
        }
        segmentStarts = false;
        last = x + offset;
        StringJoiner text =
                new StringJoiner("\t").add(isSpectrum() ? (start - firstStart) + "\t" + x : Double.toString(last));
        Arrays.stream(places)
                .filter(at -> at < cells.count())
                .forEach(at -> text.add(cells.text(at).replace(',', '.')));
        return text.toString();
    }

    private boolean isSpectrum() {
        return setting("X_Dimension", 1).equalsIgnoreCase("Frequency");
    }

    /** The value of a setting in the column of a channel. */
    private String setting(String key, int column) {
        List<String> values = settings.getOrDefault(key, List.of());
        return column <= values.size() ? values.get(column - 1) : "";
    }

    private static double number(String text) {
        double number = CellNumbers.POINT.read(text.replace(',', '.'));
        return Double.isFinite(number) ? number : Double.NaN;
    }

    private static String withUnit(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }
}
