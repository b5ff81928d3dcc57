package org.allanplanner.app.plot;

import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** How screens and reports set numbers. No line parts one from its unit, its relation or its error. */
public final class Typography {
    /** A regular expression for the units that follow a number after a space. */
    public static final String UNIT =
            "(?:%|(?:km/s|arcsec/s|[nµm]?(?:s|K|Jy)|min|h|[kMGT]?Hz|[km]?m|deg|arc(?:sec|min)|channels?|days?|dumps?)\\b)";

    private static final String NUMBER = "[-−]?\\d[\\d.]{0,20}";

    /** A regular expression without groups for "29 s", "≤ 50 ms", "3.21 ± 0.95" and "α = 2.05". */
    public static final String QUANTITY =
            "α = " + NUMBER + "|(?:[≤≥] )?" + NUMBER + " (?:" + UNIT + "|± " + NUMBER + ")";

    private static final Pattern QUANTITIES = Pattern.compile(QUANTITY);

    private static final Pattern EXPONENT = Pattern.compile("([\\d.]+)e\\+?(-?\\d+)");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Typography() {}

    /** A number like "5e-7" as "5×10⁻⁷", and "1e-7" as "10⁻⁷". One without an exponent stays as it is. */
    public static String powerOfTen(String number) {
        return EXPONENT.matcher(number).replaceAll(found -> {
            StringBuilder text = new StringBuilder(found.group(1).equals("1") ? "10" : found.group(1) + "×10");
            found.group(2).chars().forEach(sign -> text.append(sign == '-' ? '⁻' : SUPERSCRIPTS.charAt(sign - '0')));
            return text.toString();
        });
    }

    /** Any text as HTML, with each quantity in an element of the class {@code unbroken}. */
    public static String html(String text) {
        return QUANTITIES.matcher(StringEscapeUtils.escapeXml10(text)).replaceAll("<span class='unbroken'>$0</span>");
    }
}
