package org.allanplanner.app.security;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.allanplanner.testing.BrowserTest;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.Store;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A server set up as an observatory would: under a path prefix, behind a proxy, and open to one proposal tool. */
class OtherSitesIT extends BrowserTest {
    private static HttpServer tool;
    /** To a browser, localhost and 127.0.0.1 are different sites. */
    private static String allowed;

    private static String stranger;
    private static TestServer server;

    @BeforeAll
    static void start() throws IOException {
        tool = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        allowed = "http://localhost:" + tool.getAddress().getPort();
        stranger = "http://127.0.0.1:" + tool.getAddress().getPort();
        server = Store.serve(
                Store.H2.create(),
                "server.servlet.context-path=/allan",
                "allan.cors-origins=" + allowed,
                "allan.embed-origins=" + allowed,
                "allan.metrics-token=for-the-scraper");
        tool.createContext("/", exchange -> {
            byte[] html = ("<!doctype html><title>Tool</title><iframe width=1200 height=700 src='"
                            + server.url("/?embed&instrument=hifi-typical") + "'></iframe>")
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, html.length);
            exchange.getResponseBody().write(html);
            exchange.close();
        });
        tool.start();
    }

    @AfterAll
    static void stop() {
        server.close();
        tool.stop(0);
    }

    @Test
    void theToolFramesThePlannerAndCallsTheApi() {
        page.navigate(allowed);
        assertThat(page.frameLocator("iframe").locator(".answer-sentence")).containsText("29");
        assertThat(planFromPage()).isEqualTo(200);
    }

    @Test
    void anotherSiteCanDoNeither() {
        page.waitForConsoleMessage(
                new Page.WaitForConsoleMessageOptions()
                        .setPredicate(message -> message.text().contains("frame-ancestors")),
                () -> page.navigate(stranger));
        assertThat(planFromPage()).isEqualTo("refused");
    }

    @Test
    void noOtherScreenCanBeFramed() {
        assertThat(Reply.get(server.url("/instruments?embed")).header("Content-Security-Policy"))
                .endsWith("frame-ancestors 'none'");
    }

    @Test
    void screensWorkUnderThePrefix() {
        open(server, "/instruments?profile=hifi-band-3a");
        link("Plan with this profile").click();
        assertThat(page.locator(".answer-sentence")).isVisible();
        assertThat(page.url()).contains("/allan/?", "hifi-band-3a");
    }

    @Test
    void aLocalProxysHeadersAreBelieved() {
        Reply reply = Reply.get(server.url("/"), "X-Forwarded-Proto", "https", "X-Forwarded-For", "192.0.2.7");
        assertThat(reply.header("Strict-Transport-Security")).startsWith("max-age=");
        assertThat(reply.header("Set-Cookie")).contains("Secure", "Path=/allan");
    }

    @Test
    void theMetricsTokenReadsMetricsAndNothingElse() {
        String[] scraper = {"Authorization", "Bearer for-the-scraper"};
        assertThat(Reply.get(server.url("/actuator/prometheus")).status()).isEqualTo(401);
        assertThat(Reply.get(server.url("/actuator/prometheus"), scraper).body())
                .contains("jvm_memory_used_bytes");
        assertThat(Reply.send("PUT", server.url("/api/v1/instruments/rx"), Profiles.draft(100), scraper)
                        .status())
                .isEqualTo(403);
    }

    private Object planFromPage() {
        return page.evaluate("""
                url => fetch(url, {method: 'POST', headers: {'Content-Type': 'application/json'},
                                   body: '{"instrument": "hifi-typical"}'}).then(r => r.status, () => 'refused')""", server.url("/api/v1/plan"));
    }
}
