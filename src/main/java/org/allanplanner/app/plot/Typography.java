package org.allanplanner.app.plot;

import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** What a line of a screen or a report may not break: a number with its unit, its relation or its error. */
public final class Typography {
    /** A regular expression for the units that follow a number after a space. */
    public static final String UNIT =
            "(?:%|(?:km/s|arcsec/s|[nµm]?(?:s|K|Jy)|min|h|[kMGT]?Hz|[km]?m|deg|arc(?:sec|min)|channels?|days?|dumps?)\\b)";

    private static final String NUMBER = "[-−]?\\d[\\d.]{0,20}";

    /** A regular expression without groups for "29 s", "≤ 50 ms", "3.21 ± 0.95" and "α = 2.05". */
    public static final String QUANTITY =
            "α = " + NUMBER + "|(?:[≤≥] )?" + NUMBER + " (?:" + UNIT + "|± " + NUMBER + ")";

    private static final Pattern QUANTITIES = Pattern.compile(QUANTITY);

    private Typography() {}

    /** Any text as HTML, with each quantity in an element of the class {@code unbroken}. */
    public static String html(String text) {
        return QUANTITIES.matcher(StringEscapeUtils.escapeXml10(text)).replaceAll("<span class='unbroken'>$0</span>");
    }
}
