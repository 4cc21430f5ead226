package dualclock.experiments;

import static dualclock.experiments.Dualclock.ROOT;
import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyExampleIsListedAndRunsFromWhereItIsWritten() throws IOException {
        List<String> listing = run("examples").succeeded().out().lines().toList();
        List<String> files;
        try (Stream<Path> all = Files.walk(ROOT.resolve("examples"), 2)) {
            files = all.map(file -> file.getFileName().toString())
                    .filter(name -> !name.endsWith(".csv") && !name.equals("pom.xml") && name.contains("."))
                    .toList();
        }
        assertThat(listing).hasSameSizeAs(files).allMatch(line -> line.matches("\\S+ +[A-Z].*\\."));
        for (String file : files) {
            String name = file.substring(0, file.lastIndexOf('.'));
            run("examples", name, "--out", folder.resolve(name)).succeeded();
            assertThat(run(
                                    "run",
                                    folder.resolve(name).resolve(file),
                                    file.endsWith(".java") ? "--until 200 --json" : "--json")
                            .json()
                            .get("measures"))
                    .isNotEmpty();
        }
    }

    @Test
    void aFileThatTheUserChangedIsNeverOverwritten() throws IOException {
        run("examples bank-teller --out", folder).succeeded();
        run("examples queue/bank-teller --out", folder).succeeded();
        Files.writeString(folder.resolve("bank-teller.csv"), "mine");

        assertThat(run("examples bank-teller --out", folder).refusal()).contains("bank-teller.csv: this file exists");
        assertThat(folder.resolve("bank-teller.csv")).hasContent("mine");
    }

    @Test
    void anUnknownNameGetsASuggestion() {
        assertThat(run("examples toll-plasa").refusal()).endsWith("did you mean \"toll-plaza\"?");
    }
}
