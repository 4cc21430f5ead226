package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What YAML is known to make of innocent text. */
class YamlTrapsTest {
    @TempDir
    Path folder;

    private Path study(String states) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), "model: equations\nuntil: 2\nstates:\n" + states);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y", "n", "on", "off", "no", "yes", "Y", "NO", "I"})
    void aStateMayHaveANameThatLooksLikeATruth(String name) throws IOException {
        Path study = study("  %s: {initial: 1e-3, derivative: %<s}\nmeasures: [%<s]".formatted(name));

        assertThat(run("run", study, "--json").json().get("measures").get(name).asDouble())
                .isCloseTo(1e-3 * Math.exp(2), within(1e-10));
    }

    @Test
    void aLeadingZeroIsNotOctal() throws IOException {
        assertThat(run("run", study("  x: {initial: 010}"), "--json")
                        .json()
                        .at("/measures/x")
                        .asDouble())
                .isEqualTo(10);
    }

    @Test
    void aMergeBringsInTheKeysThatAreNotGiven() throws IOException {
        Path study =
                study("  a: &usual {initial: 1, derivative: 3}\n  b: {initial: 10, <<: *usual}\n  c: {<<: [*usual]}");
        JsonNode measures = run("run", study, "--json").json().get("measures");

        assertThat(measures.get("b").asDouble()).isCloseTo(16, within(1e-9));
        assertThat(measures.get("c").asDouble()).isCloseTo(7, within(1e-9));
        assertThat(run("run", study("  a: {<<: usual}")).refusal()).contains("study.yaml:4", "<<: *name");
    }

    @Test
    void aKeyThatIsGivenTwiceAndATabAreRefusedWithTheirLines() throws IOException {
        assertThat(run("run", study("  x: {initial: 1}\n  x: {initial: 2}")).refusal())
                .contains("study.yaml:5", "twice", "study.yaml:4");
        assertThat(run("run", study("\tx: {initial: 1}")).refusal()).contains("study.yaml:4", "tab");
    }
}
