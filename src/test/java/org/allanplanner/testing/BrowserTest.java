package org.allanplanner.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new visitor's page, and fails it on any script error or any request that leaves this machine. */
public abstract class BrowserTest {
    private static final int PATIENCE_MS = Integer.getInteger("allan.patience-ms", 90_000);
    private static final int LEAST_COLOURED_PIXELS = 100;
    private static final Pattern LOCAL = Pattern.compile("(data|blob):.*|https?://(127\\.0\\.0\\.1|localhost)[:/].*");
    private static final String AXE = """
            async () => (await axe.run()).violations
                .filter(v => ['serious', 'critical'].includes(v.impact))
                .flatMap(v => v.nodes.map(n => `${v.id}: ${n.target} ${n.failureSummary}`))""";

    protected Page page;
    private final List<BrowserContext> visitors = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();

    @BeforeEach
    protected void openPage() {
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
        page = newVisitor();
    }

    @AfterEach
    protected void closePages() {
        visitors.forEach(BrowserContext::close);
        assertThat(faults).as("script errors and outside requests").isEmpty();
    }

    /** A page with cookies of its own, on a laptop's screen. */
    protected Page newVisitor() {
        BrowserContext visitor =
                Chromium.browser().newContext(new Browser.NewContextOptions().setViewportSize(1440, 800));
        visitors.add(visitor);
        visitor.setDefaultTimeout(PATIENCE_MS);
        visitor.onWebError(error -> faults.add(error.error()));
        visitor.onRequest(request -> {
            if (!LOCAL.matcher(request.url()).matches()) {
                faults.add("outside request to " + request.url());
            }
        });
        return visitor.newPage();
    }

    /** Opens a path, which starts with a slash, on the shared server. */
    protected void open(String path) {
        open(TestServer.shared(), path);
    }

    protected void open(TestServer server, String path) {
        page.navigate(server.url(path));
        page.locator("main > *").first().waitFor();
        settle();
    }

    /** Waits until the server has answered and the charts are drawn. */
    protected void settle() {
        page.waitForFunction("""
                () => Object.values(window.Vaadin?.Flow?.clients ?? {}).every(client => !client.isActive?.())
                    && !document.querySelector('[data-drawing]')""");
    }

    /** The text field whose label starts with these words. */
    protected Locator field(String label) {
        Pattern start = Pattern.compile("^" + label.replaceAll("[^\\p{L}\\p{N} ]", "."));
        return page.getByRole(AriaRole.TEXTBOX, new Page.GetByRoleOptions().setName(start));
    }

    protected Locator button(String name) {
        return byRole(AriaRole.BUTTON, name);
    }

    protected Locator link(String name) {
        return byRole(AriaRole.LINK, name);
    }

    protected Locator byRole(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** The chart whose title holds these words. */
    protected Locator chart(String title) {
        return page.locator(".chart")
                .filter(new Locator.FilterOptions()
                        .setHas(page.locator(".chart-title", new Page.LocatorOptions().setHasText(title))));
    }

    /** Clicks something that saves a file, and gives the file. */
    protected Path download(Locator control) {
        return page.waitForDownload(control::click).path();
    }

    /** Checks that a chart shows data: axes and text are grey, so coloured pixels in the plot are counted. */
    protected void assertPainted(Locator chart) {
        chart.waitFor();
        settle();
        try {
            byte[] png = chart.locator(".chart-canvas").screenshot();
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
            int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
            assertThat(Arrays.stream(pixels).filter(BrowserTest::coloured).count())
                    .as("coloured pixels")
                    .isGreaterThan(LEAST_COLOURED_PIXELS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks that axe-core has no serious finding, in dark and in light. */
    protected void assertAccessible() {
        try {
            page.evaluate(Files.readString(Path.of("frontend/node_modules/axe-core/axe.min.js")) + "; undefined");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
            useScheme(scheme);
            assertThat((List<?>) page.evaluate(AXE)).as("axe-core, " + scheme).isEmpty();
        }
    }

    /** Saves target/screenshots/NAME-{narrow,wide}-{dark,light}.png, and checks that the page never scrolls sideways. */
    protected void screenshots(String name) {
        for (String size : List.of("narrow", "wide")) {
            page.setViewportSize(size.equals("narrow") ? 390 : 1440, 800);
            for (String shade : List.of("dark", "light")) {
                useScheme(shade.equals("dark") ? ColorScheme.DARK : ColorScheme.LIGHT);
                Path file = Path.of("target/screenshots", name + "-" + size + "-" + shade + ".png");
                page.screenshot(new Page.ScreenshotOptions().setFullPage(true).setPath(file));
            }
            assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .as("the " + size + " page fits its window")
                    .isEqualTo(true);
        }
    }

    private void useScheme(ColorScheme scheme) {
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
        page.evaluate("""
                async () => {
                    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
                    await Promise.allSettled(document.getAnimations()
                        .filter(animation => animation.effect.getComputedTiming().endTime < 2000)
                        .map(animation => animation.finished));
                }""");
        settle();
    }

    private static boolean coloured(int pixel) {
        Color colour = new Color(pixel);
        int most = Math.max(colour.getRed(), Math.max(colour.getGreen(), colour.getBlue()));
        int least = Math.min(colour.getRed(), Math.min(colour.getGreen(), colour.getBlue()));
        return most - least > 60;
    }
}
