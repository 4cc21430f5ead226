package dualclock.experiments;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Opens a report in Chromium, or skips the test where there is none. */
final class HeadlessBrowser {
    private static final String LISTENER = """
            <script>
            const seen = [];
            window.onerror = (message) => seen.push("error: " + message);
            console.error = console.warn = (message) => seen.push("error: " + message);
            </script>
            """;

    private HeadlessBrowser() {}

    /** The page after a script has used it. The script finds any errors in the array {@code seen}. */
    static String opened(Path report, String user) throws Exception {
        Optional<Path> browser = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(directory -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent(), "no Chromium is on the PATH");
        Path folder = report.getParent();
        Path page = Files.writeString(
                folder.resolve("used.html"),
                Files.readString(report).replace("<body>", "<body>" + LISTENER).replace("</body>", user + "</body>"));
        String sandbox = System.getProperty("user.name").equals("root") ? " --no-sandbox" : "";
        return Dualclock.start(
                        folder,
                        Map.of(),
                        browser.get(),
                        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
                                + "--disable-component-update --disable-sync --virtual-time-budget=5000 --dump-dom"
                                + sandbox,
                        Dualclock.word("--user-data-dir=" + folder.resolve("profile")),
                        page.toUri())
                .succeeded()
                .out();
    }
}
