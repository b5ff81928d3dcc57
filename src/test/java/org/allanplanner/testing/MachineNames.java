package org.allanplanner.testing;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the JSON names and flags in a text that is meant for a screen. */
public final class MachineNames {
    private static final Pattern NAME = Pattern.compile("(?<![\\w-])(--[a-z][a-z-]+|[a-z]{2,}(_[a-z\\d]+)+)|`");

    /** Other programs, and the keywords of their files. */
    private static final Pattern FOREIGN =
            Pattern.compile("(rtl|soapy)_power\\w*|fortran_order|data_type|\"[^\"]*\"|https?://\\S+");

    private MachineNames() {}

    public static List<String> in(String text) {
        return NAME.matcher(FOREIGN.matcher(text).replaceAll(""))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
