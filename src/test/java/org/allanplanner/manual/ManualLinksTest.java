package org.allanplanner.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.allanplanner.app.web.widgets.GlossaryTerm;
import org.junit.jupiter.api.Test;

/** Links between pages, and from the app to the glossary, lead somewhere. */
class ManualLinksTest {
    private static final Path README = Path.of("README.md");

    @Test
    void everyLinkHasItsPageAndHeading() throws IOException {
        assertThat(pages().flatMap(page ->
                        links(page).filter(link -> !holds(page, link)).map(link -> page + ": " + link)))
                .isEmpty();
    }

    @Test
    void aBrokenLinkIsNoticed() {
        assertThat(holds(README, "docs/glossary.md#dump")).isTrue();
        assertThat(holds(README, "docs/glossary.md#dumb")).isFalse();
        assertThat(holds(README, "docs/glosary.md")).isFalse();
    }

    @Test
    void everyPageCanBeFoundAndEveryPictureIsShown() throws IOException {
        List<Path> linked = pages().flatMap(page -> links(page)
                        .filter(link -> link.endsWith(".png") || !page.startsWith("docs"))
                        .map(link -> target(page, link)))
                .toList();
        assertThat(filesOfDocs()).isSubsetOf(linked);
    }

    @Test
    void everyTermThatTheAppLinksHasItsEntry() {
        assertThat(Stream.of(GlossaryTerm.values()).map(GlossaryTerm::anchor))
                .isSubsetOf(anchors(Path.of("docs/glossary.md")));
    }

    private static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(README, Path.of("CONTRIBUTING.md"), Path.of("CHANGELOG.md")),
                filesOfDocs().stream().filter(file -> file.toString().endsWith(".md")));
    }

    private static List<Path> filesOfDocs() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static Stream<String> links(Path page) {
        return ManualPage.of(page).prose().all("]\\((?!https?:)([^)\\s]+)\\)").stream();
    }

    private static boolean holds(Path page, String link) {
        Path target = target(page, link);
        return Files.exists(target)
                && (!link.contains("#") || anchors(target).contains(link.substring(link.indexOf('#') + 1)));
    }

    private static Path target(Path page, String link) {
        return link.startsWith("#")
                ? page
                : page.resolveSibling(link.replaceFirst("#.*", "")).normalize();
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) {
        return ManualPage.of(page).prose().all("(?m)^#+ (.*)").stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
