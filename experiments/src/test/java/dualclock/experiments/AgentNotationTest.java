package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.agents.internal.language.AgentModel;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.experiments.internal.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the notation of agent rules means, on studies small enough to work out by hand. */
class AgentNotationTest {
    /** Ants 1 to 4 stand at x = 1, 4, 9 and 16. The first one acts. */
    private static final String ANTS = """
            parameters: {n: 3, half: n/2}
            tables: {twice: {points: [[0, 0], [10, 20]]}}
            space: {plane: [100, 100]}
            states:
              r: 0
              u[i = 1..n, j = 0..1]: 10*i + j
            agents:
              ants:
                count: 4
                states:
                  load: 2*x
                  x: id^2
                  y: 0
                  job: {initial: "if(id < 3, dig, 'carry off')", values: [dig, carry off, rest]}
                  friend: {holds: ants, initial: nearest(ants)}
                auxiliaries:
                  close: near(ants, 5)
                events:
                  - at: 1
                    while: id == 1
                    do: |
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            r = 1; r += 2; r *= 4; r -= 2; r /= 5                                   ~ 2
            r = (1 + # one¶  2)¶¶# nothing¶r *= half                                ~ 4.5
            if r: r = 1¶elif load == 2: r = 2; r += 1¶else: r = 9                   ~ 3
            if r: r = 1; else if r: r = 2; else: r = 3                              ~ 3
            if r: if load: r = 1¶else: r = 2                                        ~ 2
            if load:¶→if r:¶→→r = 1¶→r += 5¶else:¶→r = 9                            ~ 5
            if load > 5: let a = 1¶else: let a = 2¶r = a                            ~ 2
            for i in 1..n: r += u[i, 1]                                             ~ 63
            for i in 1..n: u[i, mod(i, 2)] += i¶r = sum(i = 1..n, u[i, 1])          ~ 67
            r = 0 - load - 1 + 2 - 3 - 4 + 5 - 6 - 7 - 8 + 9 - 1 - 2 + 3 - 4 - 5 + 6 - 7 - 8 + 9 ~ -24
            let b = nothing¶for a in ants:¶  if not b or a.x > b.x: b = a¶r = b.id  ~ 4
            let s = friend.close¶r = sum(a in s, a.id)                              ~ 4
            r = count(a in ants, a.job == "carry off") + 10*(job != rest)           ~ 12
            let j = rest¶if load: j = dig¶r = j == job                              ~ 1
            r = mean(a in top(2, b in ants, b.x), a.load)                           ~ 25
            r = max(a in near(ants, 1), a.x, else = -1) + max(1, 2, load)           ~ 1
            r = distance(friend) + dx(friend.friend, friend) + twice(age) + vx      ~ 8
            let c = create(ants, load = 7)¶link(c)¶r = c.load + c.x + weight(c)     ~ 9
            friend.load *= 3¶r = friend.load                                        ~ 24
            remove(friend)¶r = (friend == nothing) + count(ants)                    ~ 4
            """)
    @Tag("long")
    void anActionGivesWhatItSays(String action, double expected) throws IOException {
        String study = ANTS + action.replace('¶', '\n').replace('→', '\t').indent(10);

        assertThat(measuresOf(study).get("r").asDouble()).isCloseTo(expected, within(1e-12));
        assertThat(measuresOf(study.replace("\n", "\r\n")).get("r").asDouble()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void theWorldHasTheKeysOfEquations() throws IOException {
        JsonNode measures = measuresOf("""
                states: {a: 1, b: 2, "u[i = 1..3]": i}
                auxiliaries: {"c[i = 1..3]": "u[i] + if(i > 1, c[i - 1], 0)"}
                events:
                  - {at: 0.5, set: {a: b, b: a}}
                  - {name: grow, each: i = 1..3, at: i/2, set: {"u[i]": "10*u[i]"}}
                  - {at: 1.25, stop: true}
                outputs: {grown: {count: grow}}
                """);

        assertThat(List.of("a", "b", "c[3]", "grown"))
                .map(name -> measures.get(name).asDouble())
                .containsExactly(2.0, 1.0, 33.0, 2.0);
    }

    @Test
    void aTableGivesStatesValuesAndPlaces() throws IOException {
        Files.writeString(folder.resolve("trees.csv"), "X;y;Height (m);kind;age\n1,5;2;10;oak;40\n3;4;;Scots pine;2\n");
        JsonNode measures = measuresOf("""
                space: {plane: [10, 10]}
                agents: {trees: {file: trees.csv, states: {height: 7}}}
                auxiliaries:
                  all: sum(a in trees, a.x*a.y + a.height + a.age)
                  oak: count(a in trees, a.kind == oak) + 10*count(a in trees, "Scots pine" == a.kind)
                """);

        assertThat(List.of("trees", "all", "oak"))
                .map(name -> measures.get(name).asDouble())
                .containsExactly(2.0, 74.0, 11.0);
    }

    @Test
    void aTableFindsItsNodesByName() throws IOException {
        Files.writeString(folder.resolve("ties.txt"), "Ann Bo\nBo Cy\n");
        Files.writeString(folder.resolve("people.csv"), "name,cash\nCy,100\nAnn,1\nBo,10\n");

        assertThat(measuresOf("""
                        space: {graph: {file: ties.txt}}
                        agents: {people: {file: people.csv}}
                        auxiliaries:
                          beside: sum(p in linked(people, of = best(q in people, q.name == "Bo")), p.cash)
                        """).get("beside").asDouble()).isEqualTo(101);
    }

    @Test
    void onlyATypeThatSomeRuleGivesAVelocityHasOne() {
        AgentProgram program = programOf("""
                space: {plane: [10, 10]}
                agents: {balls: {}, posts: {auxiliaries: {speed: "hypot(vx, vy)"}}}
                events: [{at: 1, do: "for b in balls: b.vx = 1"}]
                """);

        assertThat(program.states())
                .map(field -> field.owner().name() + "." + field.name())
                .containsExactly("balls.vx", "balls.vy");
        assertThat(program.derivatives()).hasSize(2);
    }

    @Test
    void anEventKeepsItsStreamWhenOthersComeBeforeIt() {
        List<EventRule> alone = programOf("agents: {a: {events: [{rate: 1, do: remove(self)}]}}")
                .events();
        List<EventRule> among = programOf(
                        "agents: {a: {events: [{rate: 2}, {rate: 2}, {rate: 1, do: remove( self )}]}}")
                .events();

        assertThat(among)
                .map(EventRule::streamName)
                .doesNotHaveDuplicates()
                .endsWith(alone.get(0).streamName());
        assertThat(among).map(EventRule::name).containsExactly("a event 1", "a event 2", "a event 3");
    }

    @Test
    @Tag("long")
    void aSweepVariesCountsAndParametersWhereverTheLinesStand() throws IOException {
        String study = """
                model: agents
                until: 2
                steps: [1]
                replications: 2
                parameters: {k: 1}
                agents: {a: {count: 1}}
                auxiliaries: {product: k*count(a)}
                factors: {agents.a.count: [2, 3], parameters.k: [5, 7]}
                """;
        Path file = Files.writeString(folder.resolve("study.yaml"), study);
        run("sweep", file, "--out", folder.resolve("out")).succeeded();
        List<Path> journals = journals();
        Files.writeString(file, "# moved\n" + study.replace(": {", ":   {"));
        run("sweep", file, "--out", folder.resolve("out")).succeeded();

        assertThat(journals()).isNotEmpty().isEqualTo(journals);
        assertThat(run("run", file, "--json --set agents.a.count=4 --set parameters.k=6")
                        .json()
                        .at("/measures/product")
                        .asDouble())
                .isEqualTo(24);
    }

    private List<Path> journals() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().contains("journal"))
                    .sorted()
                    .toList();
        }
    }

    private AgentProgram programOf(String keys) {
        StudyFile file = new StudyFile(folder.resolve("study.yaml"), "model: agents\nuntil: 2\n" + keys, Map.of());
        return ((AgentModel) file.study(List.of()).model()).program();
    }

    private JsonNode measuresOf(String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), "model: agents\nuntil: 2\n" + keys);
        return run("run", file, "--json").json().get("measures");
    }
}
