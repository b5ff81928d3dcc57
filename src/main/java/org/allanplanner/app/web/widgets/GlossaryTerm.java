package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Span;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A term that screens link to the glossary. Its name is that of its entry, and its pattern finds it in a text. */
public enum GlossaryTerm {
    ALLAN_TIME("Allan (?:minimum )?time"),
    BINNING("binning"),
    DEAD_TIME("dead time"),
    DIFFERENTIAL_STABILITY("differential"),
    DRIFT_INDEX("drift index"),
    DUMP("dumps?|exposure"),
    FLUCTUATION_BANDWIDTH("bandwidth"),
    IDEAL_INSTRUMENT("ideal instrument"),
    LAG("lags?"),
    PHASE("phase(?: length)?"),
    RADIOMETRIC_NOISE("radiometric noise"),
    SPECTROSCOPIC("spectroscopic"),
    SUBBAND("subbands?"),
    SYSTEM_TEMPERATURE("system temperature"),
    TOTAL_POWER("total power");

    private static final Pattern ANY = Pattern.compile(
            Stream.of(values())
                    .map(term -> "\\b(?<" + term.group() + ">" + term.words + ")\\b")
                    .collect(Collectors.joining("|")),
            Pattern.CASE_INSENSITIVE);

    private final String words;

    GlossaryTerm(String words) {
        this.words = words;
    }

    /** The app's own wording, with the first mention of each term as a link. No term may stand inside its markup. */
    public static Span linkedIn(String wording) {
        Span span = new Span();
        Set<GlossaryTerm> seen = EnumSet.noneOf(GlossaryTerm.class);
        Matcher mention = ANY.matcher(wording);
        int done = 0;
        while (mention.find()) {
            GlossaryTerm term = of(mention);
            if (seen.add(term)) {
                span.add(Symbols.of(wording.substring(done, mention.start())), term.link(mention.group(), "term"));
                done = mention.end();
            }
        }
        span.add(Symbols.of(wording.substring(done)));
        return span;
    }

    /** A question mark that leads to the term in a field's label. Tab passes it, so that it goes from field to field. */
    static Optional<Component> markFor(String label) {
        Matcher mention = ANY.matcher(label);
        if (!mention.find()) {
            return Optional.empty();
        }
        Anchor mark = of(mention).link("", "term-mark");
        mark.setAriaLabel("Glossary");
        mark.setTabIndex(-1);
        return Optional.of(mark);
    }

    /** The entry's id on the glossary's page. */
    public String anchor() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String group() {
        return name().replace("_", "");
    }

    private static GlossaryTerm of(Matcher mention) {
        return Stream.of(values())
                .filter(term -> mention.group(term.group()) != null)
                .findFirst()
                .orElseThrow();
    }

    /** It opens a new tab, so that the work on the screen, or an embedding page, stays as it is. */
    private Anchor link(String text, String className) {
        Anchor link = new Anchor("glossary#" + anchor(), text, AnchorTarget.BLANK);
        link.setTitle("Opens the glossary");
        link.addClassName(className);
        return link;
    }
}
