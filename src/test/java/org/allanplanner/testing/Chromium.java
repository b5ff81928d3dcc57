package org.allanplanner.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one browser that all browser tests share: the one named by {@code ALLAN_CHROMIUM}, or one on the PATH, or Debian's
 * package when the tests run as root, or else Playwright's own download. If none can be had, the tests fail.
 */
public final class Chromium {
    private static Browser browser;

    private Chromium() {}

    public static synchronized Browser browser() {
        if (browser == null) {
            Optional<Path> executable = find().or(Chromium::installPackage);
            if (executable.isEmpty() && !download()) {
                throw new IllegalStateException(
                        "Chromium is missing and could not be fetched. Install it, or set ALLAN_CHROMIUM to its path.");
            }
            Playwright playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            var options = new BrowserType.LaunchOptions().setArgs(List.of("--disable-gpu", "--disable-quic"));
            executable.ifPresent(options::setExecutablePath);
            browser = playwright.chromium().launch(options);
            Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        }
        return browser;
    }

    private static Optional<Path> find() {
        return Optional.ofNullable(System.getenv("ALLAN_CHROMIUM"))
                .map(Path::of)
                .or(() -> onPath("chromium", "chromium-browser", "google-chrome"));
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(dir -> Path.of(dir, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static Optional<Path> installPackage() {
        boolean installed = "root".equals(System.getProperty("user.name"))
                && onPath("apt-get").isPresent()
                && run("apt-get", "update", "-qq")
                && run("apt-get", "install", "-y", "-qq", "chromium", "fonts-dejavu-core");
        return installed ? find() : Optional.empty();
    }

    private static boolean download() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return run(java, "-cp", classPath, "com.microsoft.playwright.CLI", "install", "--only-shell", "chromium");
    }

    private static boolean run(String... command) {
        try {
            var builder = new ProcessBuilder(command).redirectErrorStream(true);
            builder.environment().put("DEBIAN_FRONTEND", "noninteractive");
            Process process = builder.start();
            process.getOutputStream().close();
            process.getInputStream().transferTo(System.out);
            return process.waitFor() == 0;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Could not run " + command[0] + " to get Chromium", e);
        }
    }
}
