package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static dualclock.experiments.Dualclock.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each faulty study has a mark where its message has to point. In the tables, {@code ¶} is a line break. */
class AgentStudyFaultsTest {
    private static final String MARK = "»";
    private static final String MEADOW = """
            model: agents
            until: 1
            parameters: {gain: 5}
            space: {grid: [9, 9], single: true}
            states: {births: 0}
            cells: {states: {grass: 1}}
            agents:
              wolves: {states: {mood: {initial: calm, values: [calm, wild]}}}
              sheep:
                states:
                  energy: {initial: 5, derivative: -1}
                  health: {initial: well, values: [well, ill]}
                  mate: {holds: sheep}
                  wool[1..2]: 0
                auxiliaries: {flock: "near(sheep, 2)"}
                events:
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            energy += »gian                              ~ unknown name "gian"; did you mean "gain"?
            »enrgy = 1                                   ~ did you mean "energy"?
            »total = 1                                   ~ declare it under states, or write let total = ...
            »grass = 0                                   ~ belongs to a cell; write here.grass
            here.»gras = 0                               ~ did you mean "grass"?
            if energy »= 1: stop()                       ~ compare with ==
            energy »== 1                                 ~ assign with =
            if energy > 1»¶  stop()                      ~ a block begins with a colon
            if energy > 1»:¶stop()                       ~ has no block after this colon
            energy = 1¶  »stop()                         ~ line it up with its block
            if gain:¶    stop()¶  »stop()                ~ line it up with its block
            stop()¶»else: stop()                         ~ an else without its if
            energy = max»(1, 2¶stop()                    ~ "(" that is never closed
            energy = 1 +»¶2                              ~ only inside parentheses
            energy = 5 »% 2                              ~ write mod(a, b)
            energy = 1», births = 2                      ~ put ; between statements
            »while energy > 0: stop()                    ~ write for i in 1..n:
            »wait(3)                                     ~ an action cannot wait
            energy = »random()                           ~ draw with uniform(a, b)
            energy = »sqr(2)                             ~ did you mean "sqrt"?
            energy = »normal(0, -1)                      ~ the sd may not be negative
            energy = »uniform(1)                         ~ write uniform(a, b)
            energy = 2*»sheep                            ~ write count(sheep) for its size
            if »flock: stop()                            ~ ask any(SET)
            if »health: stop()                           ~ compare it with ==
            energy = »health + 1                         ~ can only be assigned, or compared
            health = »wild                               ~ can be only "well" or "ill"
            health = »1                                  ~ can be only "well" or "ill"
            if health == »calm: stop()                   ~ which it can never be
            if health == »0: stop()                      ~ which it can never be
            if health == »"il": stop()                   ~ did you mean "ill"?
            energy = »one(sheep)                         ~ declare it with holds: sheep
            mate = »one(wolves)                          ~ holds an agent of type sheep or nothing
            mate = »None                                 ~ write nothing
            remove(»flock)                               ~ pick one with one(SET)
            remove(»here)                                ~ the grid keeps all its cells
            mate.»remove()                               ~ an agent goes inside the parentheses
            remove(self)¶»births = 1                     ~ put remove(self) last
            »here = one(cells)                           ~ write move_to(CELL)
            »gain = 1                                    ~ which is a parameter
            here.»x = 1                                  ~ only the run sets it
            let »energy = 1                              ~ leave let out to assign it
            if births: let a = 1¶energy = »a             ~ outside the block that gave it a value
            for a in flock: stop()¶remove(»a)            ~ outside the block that gave it a value
            let a = 1¶a = »self                          ~ it began as a number
            for i in 1..2: »i = 3                        ~ which its loop or range sets
            »create(sheep)                               ~ always full under single: true
            create(»shep, at = here)                     ~ did you mean "sheep"?
            create(sheep, »enrgy = 1)                    ~ did you mean "energy"?
            create(sheep, »3)                            ~ to make several
            energy = 1 + »create(sheep)                  ~ write let NAME = create(...)
            energy = sum(»sheep, energy)                 ~ write sum(a in SET, TERM)
            energy = count(w in wolves, »mood == calm)   ~ write w.mood
            energy = count(»near(sheep))                 ~ write near(TYPE, r)
            energy = »wool[3]                            ~ where it is not defined
            energy = »delay(energy, energy)              ~ whose lag can change
            »vx = 1                                      ~ only agents in a plane have a velocity
            record(»births, 1)                           ~ the name of another measure
            """)
    @Tag("long")
    void aFaultInAnActionIsShownWhereItIs(String action, String advice) {
        assertFault(
                MEADOW + "      - every: 1\n        do: |\n"
                        + action.replace('¶', '\n').indent(10),
                advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            {rate: "2*»uniform(0, 1)"}                       ~ draw it there, and keep it in a state
            {when: »chance(0.1)}                             ~ write if chance(p): in the action
            {every: 1, while: »one(flock)}                   ~ use any(...)
            {when: »energy == 0}                             ~ must compare with <, <=, > or >=
            {every: »energy}                                 ~ reads energy, which can change
            {every: "»wool[1]", do: "wool[1] += 1"}          ~ reads wool[1], which can change
            {at: »t + 1}                                     ~ reads the time
            {every: »gain - 5}                               ~ must be above 0, not 0
            »{every: 1, when: energy < 1}                    ~ is written while
            {every: 1, do: stop(), »set: {births: 1}}        ~ cannot stand beside do
            {every: 1, set: {births: 1, »birth: 2}}          ~ did you mean "births"?
            {every: 1, do: energy = max(1,  2,   »gian)}     ~ did you mean "gain"?
            {every: 1, do: "births = 1\\nbirths = »nn"}      ~ unknown name "nn"
            {every: 1, do: "health = \\"ill\\"; »z = 1"}     ~ unknown name "z"
            {every: 1, do: 'health = ''ill''; »z = 1'}       ~ unknown name "z"
            {name: 🐑, every: 1, do: &a »z = 1}              ~ unknown name "z"
            every: 1¶  do: >¶    births = 1¶    »stop()      ~ write "do: |" to keep them apart
            every: 1¶  do: >¶    stop() »# end¶    stop()    ~ would swallow the next line
            every: 1¶  do: | # z¶¶    # z¶    »z = 1         ~ unknown name "z"
            rate: 1 +¶    2*»z                               ~ unknown name "z"
            """)
    void soIsOneInAnEventHoweverYamlSpellsIt(String event, String advice) {
        String study = MEADOW + ("- " + event.replace('¶', '\n')).indent(6);

        assertFault(study, advice);
        assertFault(study.replace("\n", "\r\n"), advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            agents: {a: {states: {k: 1}}}¶auxiliaries: {m: 2*»k}                ~ read it as in mean(a in a, a.k)
            agents: {a: {}}¶events: [{at: 1, do: remove(»self)}]                ~ belongs to the world
            parameters: {k: 1}¶agents: {b: {}, a: {states: {»k: 1}}}            ~ has the name of a parameter
            agents: {a: {states: {»a: 1}}}                                      ~ has the name of a type
            agents: {a: {states: {»id: 1}}}                                     ~ has the name of a built-in property
            agents: {a: {states: {s: {initial: p, values: [p]}, »p: 1}}}        ~ has the name of a value
            agents: {a: {states: {»my-state: 1}}}                               ~ letters, digits and underscores
            agents: {a: {states: {»s: {derivative: 1}}}}                        ~ needs a value for initial
            agents: {a: {states: {s: {initial: u, values: [u], »noise: 1}}}}    ~ only for a number
            agents: {a: {states: {s: {»holds: b}}}}                             ~ which is no type
            agents: {a: {states: {s: {initial: 0, values: [»0, 1]}}}}           ~ needs no values
            states: {k: 0}¶agents: {a: {states: {k: 1}, auxiliaries: {z: »k}}}  ~ rename one, or write self.k
            agents: {a: {auxiliaries: {p: q, q: 1 + »p}}}                       ~ closes a cycle, p -> q -> p
            states: {n: count(a)}¶agents: {a: {»count: n}}                      ~ n -> the count of a -> n
            agents: {a: {count: »2.5}}                                          ~ put round(...) around it
            agents: {a: {»count: 1e7}}                                          ~ limit of 2,000,000 agents
            space: {grid: [2, 2], single: true}¶agents: {a: {»count: 5}}        ~ has only 4 cells
            space: {»grid: [1e4, 1e4]}¶agents: {a: {}}                          ~ limit of 2,000,000
            space: {plane: [2, »n]}¶agents: {a: {}}                             ~ unknown parameter "n"
            »cells: {states: {g: 1}}                                            ~ need a grid
            agents: {a: {auxiliaries: {n: "count(»near(a, 1))"}}}               ~ needs a space
            agents: {a: {}}¶outputs: {»a: {max: a}}                             ~ the name of another measure
            agents: {a: {events: [{name: eat, at: 1}]}}¶outputs: {n: {count: »eta}} ~ did you mean "eat"?
            agents: {a: {events: [{name: b, at: 1}, {at: 2, »name: b}]}}        ~ an earlier event of a has that name
            states: {"»u[1..1e8]": 0}                                           ~ limit of 20,000 variables
            """)
    void soIsOneInADeclaration(String keys, String advice) {
        assertFault("model: agents\nuntil: 1\n" + keys.replace('¶', '\n'), advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            every: 1¶  do: if births: stop()             ~ 18 ~ put the action in quotes
            {every: 1, do: if births: stop()}            ~ 17 ~ put the action in quotes
            every: 1¶  do:¶    if births:¶      stop()   ~ 18 ~ write "do: |"
            every: 1¶  do: [stop()]                      ~ 18 ~ write "do: |"
            {every: 1, do: births = 1, energy = 2}       ~ 17 ~ ; between statements
            """)
    void whatYamlTakesForItsOwnGetsItsLineAndTheFix(String event, int line, String advice) {
        assertThatThrownBy(() -> read(MEADOW + ("- " + event.replace('¶', '\n')).indent(6)))
                .hasMessageStartingWith(folder.resolve("study.yaml") + ":" + line + ": ")
                .hasMessageContaining(advice);
    }

    @Test
    void theCommandShowsTheLineOrTheOptionWithACaret() throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), MEADOW + "      - {rate: 2*gian}\n");
        Dualclock inOption = run("run", file, "--set", word("parameters.gain=1 + z"));

        assertThat(run("run", file).err().lines().skip(1)).containsExactly("    - {rate: 2*gian}", "               ^");
        assertThat(inOption.status()).isEqualTo(2);
        assertThat(inOption.err()).startsWith("error: --set \"parameters.gain=1 + z\": parameters.gain uses");
        assertThat(inOption.err().lines().skip(1)).containsExactly("    1 + z", "        ^");
    }

    @Test
    void aTableLeavesNoAgentWithAValueThatNobodyGave() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "id,mass,debt,kind,tree\n7,1,2,big,oak\n9,3,,tiny,Oak\n");
        Files.writeString(folder.resolve("b.csv"), "x,y\n1,2\n,3\n");
        String table = "model: agents\nuntil: 1\nagents:\n  a:\n    file: a.csv\n    ";

        assertFault(table + "auxiliaries: {d: 2*»debt}", "which the data lack for some agents");
        assertFault(table + "auxiliaries: {d: 2*»id}", "also a column with other values");
        assertFault(table + "events: [{rate: mass, do: »create(a)}]", "add mass = ...");
        assertFault(table + "auxiliaries: {d: »tree == oak}", "both \"oak\" and \"Oak\"");
        assertFault("space: {plane: [9, 9]}\n" + table.replace("file: a", "»file: b"), "empty cells in the column x");
        assertFault(table + "count: »3", "is not the 2 rows of the file");
        assertThatThrownBy(() -> read(table + "states: {kind: {values: [big, small]}}"))
                .hasMessageStartingWith(folder.resolve("a.csv") + ":3: \"tiny\" is no value of kind");
    }

    @Test
    @Tag("long")
    void whatWouldExplodeOrFillTheStackIsRefused() {
        String world = "model: agents\nuntil: 1\nagents: {a: {}}\nstates: {s0: 1}\n";
        Map<String, String> limits = Map.of(
                "auxiliaries:\n" + lines(80, "  s%2$d: s%1$d*s%1$d + 1"),
                "more than 20,000 terms",
                "auxiliaries:\n" + lines(5000, "  s%2$d: s%1$d + 1"),
                "nested more than 300 deep",
                "auxiliaries:\n" + lines(5000, "  u%1$d: u%2$d + 1"),
                "nested more than 300 deep",
                "auxiliaries:\n  u0: a\n" + lines(80, "  u%2$d: top(1, b in u%1$d, count(u%1$d))"),
                "2,000,000 terms",
                "auxiliaries: {u: 'sum(i = 1..1e9, s0)'}",
                "2,000,000 terms",
                "auxiliaries: {u: s0" + "/s0".repeat(100_000) + "}",
                "nested more than 300 deep",
                "auxiliaries: {u: '" + "mod(".repeat(60) + "s0" + ", 2)".repeat(60) + "'}",
                "more than 20,000 terms",
                "auxiliaries: {u: s0" + ".s0".repeat(100_000) + "}",
                "nested more than 100 deep",
                "events: [{at: 1, do: '" + "if s0: ".repeat(100_000) + "stop()'}]",
                "more than 100 blocks");

        limits.forEach((keys, limit) -> assertThatThrownBy(() -> read(world + keys))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(limit));
    }

    private static String lines(int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> format.formatted(i, i + 1))
                .collect(Collectors.joining("\n"));
    }

    private void assertFault(String marked, String advice) {
        String before = marked.substring(0, marked.indexOf(MARK));
        long line = 1 + before.chars().filter(character -> character == '\n').count();
        int column = before.length() - before.lastIndexOf('\n');

        assertThatThrownBy(() -> read(marked.replace(MARK, "")))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(folder.resolve("study.yaml") + ":" + line + ":" + column + ": ")
                .hasMessageContaining(advice);
    }

    private void read(String study) {
        new StudyFile(folder.resolve("study.yaml"), study, Map.of()).study(List.of());
    }
}
