package org.allanplanner.app.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plain text as LaTeX in ASCII, which prints it and runs none of it. It needs no package but hyperref, for a link. */
final class Latex {
    /** Signs and their commands, in turn. */
    private static final Map<String, String> SIGNS = pairs("""
            t_A′ $t_\\mathrm{A}'$  T_A* $T_\\mathrm{A}^*$  T_mb $T_\\mathrm{mb}$  T_sys $T_\\mathrm{sys}$
            \\ \\textbackslash{}  ^ \\textasciicircum{}  ~ \\textasciitilde{}  < \\textless{}  > \\textgreater{}
            | \\textbar{}  & \\&  % \\%  $ \\$  # \\#  _ \\_  { \\{  } \\}  [ {[}  ] {]}  * {*}  " {''}  ` {}`  - -{}
            × $\\times$  − $-$  ± $\\pm$  ° $^\\circ$  ′ $'$  ″ $''$  – --  — ---  ‘ {}`  ’ '  “ {}``  ” ''  … \\ldots{}
            ≤ $\\le$  ≥ $\\ge$  → $\\to$  · $\\cdot$  ☉ $\\odot$  µ $\\mu$  ß \\ss{}  ø \\o{}  Ø \\O{}  æ \\ae{}  Æ \\AE{}
            ł \\l{}  Ł \\L{}  ο o  ς $\\varsigma$
            """);

    /** The accents of Latin letters, by their combining signs. */
    private static final Map<String, String> ACCENTS =
            pairs("\u0300 `  \u0301 '  \u0302 ^  \u0303 ~  \u0304 =  \u0306 u  \u0307 .  \u0308 \"  \u030a r  \u030b H"
                    + "  \u030c v  \u0327 c");

    private static final String GREEK_WITH_COMMANDS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉";

    /** Our symbols, the space between a number and its unit, a hyphen that would join the next, and any special sign. */
    private static final Pattern SPECIAL = Pattern.compile("t_A′|T_A\\*|T_mb|T_sys"
            + "|(?<=\\d) (?=%|(?:[nµm]?s|min|h|[kMGT]?Hz|[µm]?K|[µm]?Jy|m?m|km/s|deg|arcsec|arcmin)\\b)"
            + "|-(?=-)|[\\\\^~<>|&%$#_{}\\[\\]*\"`]|[^ -~]");

    private static final Pattern NOT_IN_URL = Pattern.compile("[^A-Za-z0-9%._:/?#@&=+,;*()-]");

    /** A column with a longer cell than this wraps. */
    private static final int LONGEST_UNWRAPPED = 22;

    /** A table cannot break across pages, so a long one is set in parts of this many rows. */
    private static final int ROWS_IN_PART = 40;

    private Latex() {}

    static String escape(String text) {
        return SPECIAL.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(match -> Matcher.quoteReplacement(command(match.group())));
    }

    /** An {@code href} that may stand in a footnote, and in which nothing can close the brace or start a command. */
    static String link(String address, String words) {
        String safe = NOT_IN_URL
                .matcher(address)
                .replaceAll(match -> URLEncoder.encode(match.group(), StandardCharsets.UTF_8));
        return "\\href{" + safe.replaceAll("[%#]", "\\\\$0") + "}{" + escape(words) + "}";
    }

    /** A table that stays where it is put, since the boxes of proposal forms take no floats. */
    static String table(CaptionedTable table) {
        int columns = table.headings().size();
        String layout = IntStream.range(0, columns)
                .mapToObj(column -> layout(table, column))
                .collect(Collectors.joining());
        StringBuilder latex = new StringBuilder();
        List<List<String>> rows = table.rows();
        for (int start = 0; start < rows.size(); start += ROWS_IN_PART) {
            latex.append("\\begin{center}" + (columns > 2 ? "\\footnotesize\\setlength{\\tabcolsep}{4pt}" : "\\small"))
                    .append("\\renewcommand{\\arraystretch}{1.15}\n\\begin{tabular}{" + layout + "}\n\\hline\n"
                            + row(table.headings()) + "\\hline\n");
            for (int row = start; row < Math.min(rows.size(), start + ROWS_IN_PART); row++) {
                latex.append(table.totalled() && row == rows.size() - 1 ? "\\hline\n" : "")
                        .append(row(rows.get(row)));
            }
            latex.append("\\hline\n\\end{tabular}\n\\end{center}\n");
        }
        return latex.toString();
    }

    private static String layout(CaptionedTable table, int column) {
        boolean pair = table.headings().size() == 2;
        if (table.width(column) > (pair ? 2 : 1) * LONGEST_UNWRAPPED) {
            return pair ? "p{0.44\\linewidth}" : "p{0.2\\linewidth}";
        }
        return column == 0 || (pair && !table.totalled()) ? "l" : "r";
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    /** A sign that pdfLaTeX's own fonts lack is written as its code point, so that the document still compiles. */
    private static String command(String sign) {
        if (SIGNS.containsKey(sign)) {
            return SIGNS.get(sign);
        }
        int point = sign.codePointAt(0);
        if (Character.isSpaceChar(point)) {
            return "\\,";
        }
        if (GREEK_WITH_COMMANDS.contains(sign)) {
            String name = Character.getName(point).replaceFirst(".* ", "").replace("LAMDA", "LAMBDA");
            String lower = name.toLowerCase(Locale.ROOT);
            return "$\\" + (Character.isUpperCase(point) ? name.charAt(0) + lower.substring(1) : lower) + "$";
        }
        if (RAISED.contains(sign)) {
            return "$^{" + "0123456789+-".charAt(RAISED.indexOf(sign)) + "}$";
        }
        if (LOWERED.contains(sign)) {
            return "$_{" + LOWERED.indexOf(sign) + "}$";
        }
        String parts = Normalizer.normalize(sign, Normalizer.Form.NFD);
        String accent = ACCENTS.get(parts.substring(1));
        return accent != null && parts.charAt(0) <= 'z'
                ? "\\" + accent + "{" + parts.charAt(0) + "}"
                : String.format(Locale.ROOT, "{[}U+%04X{]}", point);
    }

    private static Map<String, String> pairs(String words) {
        List<String> all = List.of(words.strip().split("\\s+", -1));
        Map<String, String> pairs = new HashMap<>();
        for (int index = 0; index < all.size(); index += 2) {
            pairs.put(all.get(index), all.get(index + 1));
        }
        return Map.copyOf(pairs);
    }
}
