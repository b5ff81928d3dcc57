package org.allanplanner.app.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plain text as LaTeX that prints it, and runs none of it. */
final class Latex {
    private static final Map<String, String> SPECIALS = Map.ofEntries(
            Map.entry("t_A′", "$t_\\mathrm{A}'$"),
            Map.entry("T_A*", "$T_\\mathrm{A}^*$"),
            Map.entry("T_mb", "$T_\\mathrm{mb}$"),
            Map.entry("α", "$\\alpha$"),
            Map.entry("µ", "$\\mu$"),
            Map.entry("×", "$\\times$"),
            Map.entry("\\", "\\textbackslash{}"),
            Map.entry("^", "\\textasciicircum{}"),
            Map.entry("~", "\\textasciitilde{}"),
            Map.entry("<", "\\textless{}"),
            Map.entry(">", "\\textgreater{}"),
            Map.entry("|", "\\textbar{}"),
            Map.entry(" ", "\\,"));
    /** The special signs, and the space between a number and its unit. */
    private static final Pattern SPECIAL = Pattern.compile(
            "t_A′|T_A\\*|T_mb|[αµ×\\\\^~<>|&%$#_{}]|(?<=\\d) (?=%|(?:[nµm]?s|min|h|[kMGT]?Hz|[µm]?K|km/s|deg)\\b)");

    private static final Pattern NOT_IN_URL = Pattern.compile("[^A-Za-z0-9%._:/?#@&=+,;*()\\[\\]~-]");

    private Latex() {}

    static String escape(String text) {
        return SPECIAL.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(SPECIALS.getOrDefault(match.group(), "\\" + match.group())));
    }

    /** A {@code url} command, in whose argument nothing can close the brace or start a command. */
    static String url(String link) {
        return "\\url{"
                + NOT_IN_URL.matcher(link).replaceAll(match -> URLEncoder.encode(match.group(), StandardCharsets.UTF_8))
                + "}";
    }
}
