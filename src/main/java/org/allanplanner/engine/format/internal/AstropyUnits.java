package org.allanplanner.engine.format.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The units of columns, from the YAML that Astropy writes above an ECSV table and beside one in HDF5. It is read line by
 * line, since only a part of it may be at hand.
 */
public final class AstropyUnits {
    private static final Pattern COLUMN = Pattern.compile(
            "(?:- )?\\{?\\s*(?:name: ['\"]?([^,'\"}]+)['\"]?)?(?:, )?(?:unit: ['\"]?([^,'\"}!&*][^,'\"}]*))?.*");

    private final Map<String, String> units = new HashMap<>();
    private String column = "";

    /** Takes the next line, without its indent, and tells whether it gave a unit. */
    public boolean take(String line) {
        Matcher match = COLUMN.matcher(line);
        if (!match.matches()) {
            return false;
        }
        column = Objects.requireNonNullElse(match.group(1), column);
        String unit = match.group(2);
        if (unit != null) {
            units.putIfAbsent(column, unit.replaceAll("\\(.*", ""));
        }
        return unit != null;
    }

    /** The unit of a column, or nothing. */
    public String of(String name) {
        return units.getOrDefault(name, "");
    }
}
