package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Opens the reports of agent models in a headless browser, where there is one, and works the playback's controls. */
@Tag("long")
class PlaybackIT {
    private static final String USER = """
            <script>
            const part = (selector) => document.querySelector(".playback " + selector);
            const texts = (selector) => [...document.querySelectorAll(".playback " + selector)].map((it) => it.textContent).join(" / ");
            const picture = () => part("canvas").toDataURL();
            const wait = () => new Promise((done) => setTimeout(done, 500));
            const set = (selector, value, event) => Object.assign(part(selector), { value }).dispatchEvent(new Event(event));
            const slide = (time) => set("input", time, "input");
            const point = (selector, kind, across, up) => {
              const box = part(selector).getBoundingClientRect();
              part(selector).dispatchEvent(new PointerEvent(kind, { clientX: box.left + across * box.width, clientY: box.bottom - up * box.height }));
            };
            const colourAt = (across, up) => {
              const canvas = part("canvas");
              const pixel = canvas.getContext("2d").getImageData(across * canvas.width, (1 - up) * canvas.height, 1, 1).data;
              return pixel[3] === 0 ? "none" : [...pixel.slice(0, 3)].map((it) => it.toString(16).padStart(2, "0")).join("");
            };
            (async () => { STEPS })().catch((error) => seen.push("error: " + error)).then(() => (document.title = seen.join("|")));
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void itPlaysBothClocksAndTheSeriesAreTiedToTheSlider() throws Exception {
        Path report = reportOf("explain", AgentExplainTest.PASSING, "--step 3");

        assertThat(report).content().containsOnlyOnce("<script>").doesNotContain("http:", "https:");
        assertThat(seenIn(report, """
                        const atStart = picture();
                        part(".play").click();
                        await wait();
                        part(".play").click();
                        const paused = part("input").value;
                        seen.push("plays " + (paused > 0 && picture() !== atStart));
                        await wait();
                        seen.push("pauses " + (part("input").value === paused));
                        part(".jump").click();
                        seen.push(part("output").textContent);
                        slide(10);
                        seen.push(colourAt(40 / 120, 20 / 40), colourAt(90 / 120, 23 / 40));
                        point(".series canvas", "pointerdown", 1, 0.5);
                        seen.push(part("output").textContent, texts("figcaption").includes("sightings1 | 0"));
                        """))
                .containsExactly("plays true", "pauses true", "21.5", "0072b2", "d55e00", "30", "true");
    }

    @Test
    void cellsAndAgentsHaveTheColoursOfTheirStatesAndPointingNamesThem() throws Exception {
        Path report = reportOf("run", """
                model: agents
                space: {grid: [4, 4]}
                cells:
                  states: {mown: {initial: 0}}
                agents:
                  mower:
                    count: 1
                    states:
                      x: {initial: 0}
                      y: {initial: 0}
                      mood: {initial: keen, values: [keen, bored]}
                      fuel: {initial: 9}
                    events:
                      - name: mow
                        every: 1
                        do: |
                          here.mown = 1
                          x += 1
                          fuel -= 2
                          mood = bored
                until: 3
                """, "--step 1");

        assertThat(seenIn(report, """
                        seen.push(colourAt(1 / 8, 1 / 8));
                        slide(2);
                        seen.push(colourAt(1 / 8, 1 / 8), colourAt(1 / 8, 7 / 8), colourAt(5 / 8, 1 / 8));
                        point("canvas", "pointermove", 5 / 8, 1 / 8);
                        seen.push(texts(".detail"), texts(".keys div"));
                        set(".agents", "type", "change");
                        set(".cells", "none", "change");
                        seen.push(colourAt(1 / 8, 1 / 8), colourAt(5 / 8, 1 / 8));
                        """))
                .containsExactly(
                        "0072b2",
                        "b5dfcb",
                        "f4f1e8",
                        "d55e00",
                        "mower 1: mood bored, fuel 5",
                        "mood:keenbored / mown:01",
                        "none",
                        "0072b2");
    }

    @Test
    void aLinkAndATrailTakeTheShortWayRoundAWrappedEdge() throws Exception {
        Path report = reportOf("run", """
                model: agents
                space: {plane: [100, 100], wrap: true}
                agents:
                  boat:
                    count: 2
                    states: {x: {initial: 90 - 20 * (id - 1)}, y: {initial: 50}, vx: {initial: 2}}
                    events:
                      - {name: tow, at: 1, do: link(one(near(boat, 30)))}
                until: 10
                """, "--step 0.5");

        assertThat(seenIn(report, """
                        seen.push(colourAt(0.8, 0.5));
                        slide(9);
                        seen.push(colourAt(0.5, 0.5), colourAt(0.96, 0.5) !== "none", colourAt(0.03, 0.5) !== "none");
                        """)).containsExactly("none", "none", "true", "true");
    }

    @Test
    void theNamesOfNodesStayTextAndThePageFitsAPhone() throws Exception {
        Files.writeString(folder.resolve("edges.csv"), "from,to\n</script><script>console.error(1)</script>,b\nb,c\n");
        Path report = reportOf("run", """
                model: agents
                space: {graph: {file: edges.csv, header: true}}
                agents:
                  person:
                    events:
                      - {name: part, at: 1, do: unlink(one(linked(person)))}
                until: 2
                """, "--step 1");

        assertThat(report).content().containsOnlyOnce("<script>");
        assertThat(seenIn(report, """
                        document.body.style.width = "400px";
                        dispatchEvent(new Event("resize"));
                        seen.push([...document.querySelectorAll(".playback *")].every((it) => it.getBoundingClientRect().right <= 400));
                        const linked = picture();
                        slide(2);
                        seen.push(picture() !== linked, texts(".census"));
                        """)).containsExactly("true", "true", "person: 3");
    }

    @Test
    void aBigModelMakesABoundedPageThatShowsTheSameAgentsUnderBothClocks() throws Exception {
        Path report = reportOf("explain", """
                model: agents
                space: {grid: [500, 500], wrap: true}
                cells:
                  states: {trodden: {initial: 0}}
                agents:
                  ant:
                    count: 60000
                    events:
                      - name: walk
                        rate: 1
                        do: |
                          here.trodden += 1
                          move_to(one(near(cells, 1)))
                  queen: {count: 3}
                until: 5
                """, "--step 0.5 --replication 1");

        String page = Files.readString(report);
        assertThat(page).hasSizeLessThan(5_000_000).contains("as few as 1 in 8", "Each square of 3 by 3 cells");
        int start = page.indexOf('{', page.indexOf("<div class=\"data\">"));
        JsonNode runs = new JsonMapper()
                .readTree(page.substring(start, page.indexOf("</div>", start)).replace("&quot;", "\""))
                .get("runs");
        assertThat(runs.get(0).findValues("ids")).isEqualTo(runs.get(1).findValues("ids"));
        assertThat(seenIn(report, "seen.push(part('.census').textContent);").get(0))
                .matches("ant: 60,000 \\(7,\\d+ shown\\), queen: 3");
    }

    private Path reportOf(String command, String study, String options) throws IOException {
        run(command, Files.writeString(folder.resolve("study.yaml"), study), options, "--out", folder)
                .succeeded();
        return folder.resolve("report.html");
    }

    private static List<String> seenIn(Path report, String steps) throws Exception {
        String page = HeadlessBrowser.opened(report, USER.replace("STEPS", steps));
        return List.of(page.substring(page.indexOf("<title>") + "<title>".length(), page.indexOf("</title>"))
                .split("\\|", -1));
    }
}
