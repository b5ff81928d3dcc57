package org.allanplanner.app.server;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;

/** The app's own settings. Spring would pass over a misspelt one, and so leave a limit unset. */
public final class SettingNames {
    private static final List<String> ALL = Stream.of(
                    Stream.of(
                            "data-dir",
                            "temp-dir",
                            "cors-origins",
                            "embed-origins",
                            "metrics-token",
                            "public-metrics",
                            "limits.idle-upload",
                            "limits.kept-analyses"),
                    limitsOf(ServerLimits.class),
                    limitsOf(RunLimits.class))
            .flatMap(names -> names)
            .map(name -> "allan." + name)
            .toList();

    private SettingNames() {}

    /** Refuses a name under {@code allan} that is no setting. */
    public static void check(String name) {
        if (name.startsWith("allan.")
                && ALL.stream().noneMatch(known -> relaxed(known).equals(relaxed(name)))) {
            throw new InvalidInputException(
                    name, name + " is not a known setting. Did you mean " + DocumentReader.nearest(name, ALL) + "?");
        }
    }

    private static Stream<String> limitsOf(Class<? extends Record> settings) {
        return Arrays.stream(settings.getRecordComponents())
                .map(part ->
                        "limits." + part.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }

    private static String relaxed(String name) {
        return name.replaceAll("[-_]|\\[\\d+]$", "").toLowerCase(Locale.ROOT);
    }
}
