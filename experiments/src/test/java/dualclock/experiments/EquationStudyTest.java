package dualclock.experiments;

import static dualclock.experiments.Dualclock.BANK;
import static dualclock.experiments.Dualclock.equations;
import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dualclock.experiments.internal.study.StudyFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Equations as a user writes and runs them. */
class EquationStudyTest {
    @TempDir
    Path folder;

    @Test
    void optionsChooseTheSolverAndTheResultNamesIt() throws IOException {
        JsonNode rk4 = run("run", equations("stiff-line"), "--until 1.35 --step 0.027 --solver rk4 --json")
                .json();
        Path decay = study("states: {x: {initial: 1, derivative: -x}}\nsolver: radau5\nrtol: 1e-3");
        JsonNode qss = run("run", decay, "--until 0.65 --solver qss1 --quantum 0.1 --json")
                .json();

        assertThat(rk4.at("/measures/y").asDouble()).isCloseTo(1.00156830, within(1e-8));
        assertThat(rk4.at("/cost/derivative_calls").asInt()).isEqualTo(200);
        assertThat(rk4.at("/fixed_step/method").asString()).isEqualTo("rk4");
        assertThat(qss.at("/cost/transitions").asInt()).isEqualTo(5);
        assertThat(qss.at("/solver/name").asString()).isEqualTo("qss1");
    }

    @Test
    void anOptionThatWouldDoNothingIsRefused() {
        Path spring = equations("spring");

        assertThat(run("run", spring, "--solver rk4").refusal()).endsWith("give one with --step");
        assertThat(run("run", spring, "--solver dp5 --step 1").refusal()).contains("dp5 needs no step");
        assertThat(run("run", spring, "--rtol 1e-3 --step 1").refusal()).contains("do nothing at a fixed step");
        assertThat(run("run", spring, "--quantum 0.1").refusal())
                .contains("--quantum: quantum is for the solvers qss1");
        assertThat(run("run", spring, "--solver radau").refusal()).endsWith("did you mean \"radau5\"?");
        assertThat(run("run", BANK, "--rtol 1e-3").refusal())
                .endsWith("rtol is only for a study with model: agents or equations");
    }

    @Test
    void formulasKeepTheirCommasBetweenBracesAndNamesAreNeverTruthValues() throws IOException {
        Path file = study("""
                parameters: {on: 1e-1, k: {distribution: constant, value: 3}}
                states:
                  y: {derivative: if(t < 0.5, max(1, 1, 2), 0), initial: k}
                  n: {initial: on}
                events:
                  - {at: 0.75, set: {n: min(n, 0, 0)}, stop: yes}
                """);
        JsonNode measures = run("run", file, "--json").json().get("measures");

        assertThat(measures.get("y").asDouble()).isCloseTo(4, within(1e-12));
        assertThat(measures.get("n").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            'auxiliaries: {a: 2*sped}'                  | auxiliaries.a uses the unknown name "sped"; did you mean "speed"?
            'auxiliaries: {a: b + 1, b: c, c: 2*a}'     | closes a cycle, a -> b -> c -> a
            'auxiliaries: {a: 1 + * 2}'                 | has "*" at character 5 where a number, a name or "(" should come
            'auxiliaries: {a: (1 + 2, b: 3}'            | auxiliaries.a ends where ")" should come
            'auxiliaries: {a: sqr(2)}'                  | unknown function "sqr"; did you mean "sqrt"?
            'auxiliaries: {a: if(speed, 1)}'            | calls if with the wrong number of arguments: 2 instead of 3
            'auxiliaries: {a: speed[1]}'                | with [ needs quotes
            'auxiliaries: {speed: 1}'                   | defines speed a second time
            'auxiliaries: {t: 1}'                       | t is the time
            'auxiliaries: {"a[1..1e6]": 1}'             | limit of 400,000
            'parameters: {k: speed}'                    | may use only parameters
            'parameters: {k: 1/0}'                      | comes out as infinity
            'events: [{when: speed = 1}]'               | compare with ==
            'events: [{when: speed == 1}]'              | must compare with <, <=, > or >=
            'events: [{at: 1, rate: 2}]'                | needs just one of when, at, every and rate
            'events: [{every: 0}]'                      | events.1.every must be above 0
            'events: [{at: 1, set: {sped: 0}}]'         | did you mean "speed"?
            'outputs: {first: {time_of: crash}}'        | names "crash", which is no event
            """)
    void aFaultInAnEquationGetsItsFileLineAndCause(String line, String cause) throws IOException {
        Path file = study("states:\n  speed: {initial: 1, derivative: -speed}\n" + line);

        assertThat(run("run", file).refusal())
                .startsWith("error: " + file + ":5: ")
                .contains(cause);
    }

    @Test
    void soDoesVeryDeepNesting() throws IOException {
        Path file = study(
                "states:\n  x:\n    initial: 1\n    derivative: " + "(".repeat(50_000) + "x" + ")".repeat(50_000));

        assertThat(run("run", file).refusal()).contains(file + ":6: states.x.derivative is nested more than 100 deep");
    }

    @Test
    void aReferenceThatBlowsUpFailsEveryCommandWithTheVariableAndTheTime() throws IOException {
        Path file = study("states:\n  wild: {initial: 2, derivative: wild^2}");
        for (String command : List.of("run", "compare", "solvers")) {
            Dualclock result = run(command, file, "--out", folder);

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err()).hasLineCount(1).contains("at time 0.5: wild blows up");
        }
    }

    @Test
    @Tag("long")
    void aFlatStudyOfTenThousandStatesRunsAndTakesTenTimesTheWorkOfAThousandToLoad() throws IOException {
        bytesToLoad(chainOf(100));
        long small = bytesToLoad(chainOf(1000));
        Path large = chainOf(10_000);

        assertThat(bytesToLoad(large)).isLessThan(15 * small);
        for (String solver : List.of("auto", "radau5", "qss3")) {
            // What leaves the first cell is in the fourth with Poisson's probability of three jumps.
            assertThat(run("run", large, "--json --rtol 1e-7 --solver", solver)
                            .json()
                            .at("/measures/x3")
                            .asDouble())
                    .isCloseTo(Math.exp(-1) / 6, within(1e-6));
        }
    }

    private Path chainOf(int states) throws IOException {
        StringBuilder text = new StringBuilder("states:\n  x0: {initial: 1, derivative: -x0}\n");
        for (int i = 1; i < states; i++) {
            text.append("  x%d: {initial: 0, derivative: x%d - x%d}\n".formatted(i, i - 1, i));
        }
        return study(text.toString());
    }

    private static long bytesToLoad(Path file) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        StudyFile.read(file, List.of());
        return thread.getCurrentThreadAllocatedBytes() - before;
    }

    private Path study(String keys) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), "model: equations\nuntil: 1\n" + keys);
    }
}
