package dualclock.experiments;

import static dualclock.experiments.Dualclock.combat;
import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in a headless browser, where there is one, and works the replay's controls. */
class ReplayIT {
    private static final String USER = """
            <script>
            const part = (selector) => document.querySelector(".replay " + selector);
            const picture = () => part("canvas").toDataURL();
            const wait = () => new Promise((done) => setTimeout(done, 500));
            (async () => {
              const atStart = picture();
              part(".play").click();
              await wait();
              part(".play").click();
              const paused = part("input").value;
              seen.push("plays " + (paused > 0 && picture() !== atStart));
              await wait();
              seen.push("pauses " + (part("input").value === paused));
              part("input").value = 0;
              part("input").dispatchEvent(new Event("input"));
              seen.push("slides " + (part("output").textContent === "0"));
              part(".jump").click();
              seen.push("jumps to " + part("output").textContent);
              document.querySelectorAll(".log").forEach((log) => seen.push("log " + log.textContent.split("\\n").length));
              document.title = seen.join("|");
            })();
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void itPlaysPausesSlidesAndJumpsWithoutAnErrorAndNamesStayText() throws Exception {
        Path study = Files.writeString(
                folder.resolve("names.yaml"),
                Files.readString(combat("skipping"))
                        .replace("name: blue", "name: '</script><script>console.error(1)</script>'")
                        .replace("name: red", "name: '=cmd()'"));
        run("explain", study, "--step 2.5 --out", folder).succeeded();
        Path report = folder.resolve("report.html");

        assertThat(report).content().containsOnlyOnce("<script>").doesNotContain("http");
        assertThat(folder.resolve("findings.csv")).content().contains("skipped,'=cmd() detects");
        assertThat(HeadlessBrowser.opened(report, USER))
                .contains("<title>plays true|pauses true|slides true|jumps to 63.32|log 3|log 1</title>");
    }

    @Test
    void aBigBattleStillMakesASmallPage() throws Exception {
        Path study = Files.writeString(folder.resolve("big.yaml"), """
                model: combat
                until: 200
                fixed_step: {movement: overshoot}
                units:
                  - {name: a, side: a, count: 3000, at: [0, 0], spread: 5000, speed: 5, route: [[900, 0]],
                     sensor: {range: 20}, weapon: {range: 20, kill_probability: 0.1}}
                  - {name: b, side: b, count: 3000, at: [0, 0], spread: 5000, speed: 5, route: [[0, 900]]}
                """);
        run("explain", study, "--step 4 --replication 1 --out", folder).succeeded();

        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Of 6,000 units")
                .hasSizeLessThan(600_000);
    }
}
