package org.allanplanner.engine.format.internal.text;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.AstropyUnits;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** What the lines above a table say about the run: settings such as "exposure = 0.5 s", and an ECSV header. */
final class Preamble {
    private static final int LONGEST_LINE = 500;
    private static final Pattern SETTING =
            Pattern.compile("[-{\\s\"]*([^:=,;\\t\"]+)\"?\\s*[:=,;\\t][\\s,;\"']*([-+.\\d][^;\\t\"'}]*?)[\\s,;\"'}]*");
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

    private final AstropyUnits units = new AstropyUnits();
    private double dumpTimeS = Double.NaN;
    private double exposureS = Double.NaN;
    private double spacingHz = Double.NaN;
    private boolean decibels;
    private boolean ecsv;

    private Preamble() {}

    static Preamble of(List<Line> lines) {
        Preamble preamble = new Preamble();
        for (Line line : lines) {
            if (line.length() <= LONGEST_LINE) {
                preamble.ecsv |= line.text().startsWith("# %ECSV");
                preamble.take(line.uncommented().text().strip());
            }
        }
        return preamble;
    }

    boolean isEcsv() {
        return ecsv;
    }

    /** The unit that an ECSV header gives a column, or nothing. */
    String unitOf(String column) {
        return units.of(column);
    }

    Recording describe(Recording recording) {
        if (decibels) {
            recording.decibels(1, "A line above the table says that the values are in dB.");
        }
        return recording.dumpTime(dumpTimeS).exposure(exposureS).channelSpacing(spacingHz);
    }

    private void take(String text) {
        if (ecsv && units.take(text)) {
            return;
        }
        decibels |= text.matches(
                "(?i)\"?(y[- _]?(axis)?|amplitude|power|level)?[ _]?units?[\\s\":=,;]+db\\w{0,2}[\\s\",;]*");
        Matcher setting = SETTING.matcher(text);
        if (setting.matches()) {
            take(Label.of(setting.group(1)), setting.group(2).replaceFirst("(?<=\\d),\\s*(?=\\p{L})", " "));
        }
    }

    private void take(Label label, String value) {
        String whole = String.join("", label.words());
        String bare = String.join(
                "", label.words().subList(0, Math.max(0, label.words().size() - 1)));
        boolean suffixed = label.unit().isEmpty() && (label.seconds() != null || label.hertz() != null);
        String key = suffixed ? bare : whole;
        if (DUMP_TIME.contains(key)) {
            dumpTimeS = quantity(Quantity.TIME, value, label.seconds());
        } else if (EXPOSURE.contains(key)) {
            exposureS = quantity(Quantity.TIME, value, label.seconds());
        } else if (SPACING.contains(key)) {
            spacingHz = quantity(Quantity.FREQUENCY, value, label.hertz());
        }
    }

    /** A setting counts only if its name or its value has a unit. Otherwise it is NaN. */
    private static double quantity(Quantity kind, String value, @Nullable Double unitOfName) {
        boolean bare = Character.isDigit(value.charAt(value.length() - 1));
        try {
            double number = kind.parse("setting", value);
            return bare ? number * Objects.requireNonNullElse(unitOfName, Double.NaN) : number;
        } catch (InvalidInputException e) {
            return Double.NaN;
        }
    }
}
