package dualclock.experiments;

import static dualclock.experiments.Studies.clockOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.yaml.SettingOverride;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Studies of agents that are written in a test. */
final class AgentStudies {
    private AgentStudies() {}

    static Study agents(String keys, String... changes) {
        return study("model: agents\n" + keys, changes);
    }

    static Study study(String text, String... changes) {
        return new StudyFile(Path.of("study.yaml"), text, Map.of())
                .study(Stream.of(changes).map(SettingOverride::parse).toList());
    }

    static Map<String, Double> measuresOf(Study study, double step) {
        return study.run().under(clockOf(study, step)).measures();
    }

    /** The values of each measure over some replications. */
    static Map<String, DescriptiveStatistics> sample(Study study, double step, int runs) {
        Map<String, DescriptiveStatistics> values = new HashMap<>();
        for (int run = 1; run <= runs; run++) {
            study.run()
                    .replication(run)
                    .under(clockOf(study, step))
                    .measures()
                    .forEach((name, value) -> values.computeIfAbsent(name, unused -> new DescriptiveStatistics())
                            .addValue(value));
        }
        return values;
    }

    /** Within four standard errors of their difference. */
    static void assertSameMean(DescriptiveStatistics one, DescriptiveStatistics other) {
        assertThat(one.getMean())
                .isCloseTo(
                        other.getMean(),
                        within(4 * Math.hypot(Studies.standardErrorOf(one), Studies.standardErrorOf(other)) + 1e-12));
    }
}
