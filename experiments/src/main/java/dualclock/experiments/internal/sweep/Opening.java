package dualclock.experiments.internal.sweep;

import dualclock.experiments.internal.compare.Assessment;
import dualclock.experiments.internal.compare.MeasureResult;
import dualclock.experiments.internal.compare.Verdict;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What is learnt of a point along with its first replication.
 *
 * @param varies whether further replications could differ
 * @param referenceStep NaN for next-event, or else the fine step that stands in for it
 * @param verdicts if it does not vary, a letter for each step and judged measure, as {@code compare} found with their paths
 */
record Opening(boolean varies, double referenceStep, String verdicts, List<String> warnings) {
    private static final Map<Verdict, Character> LETTERS =
            Map.of(Verdict.SAFE, 's', Verdict.UNCLEAR, '?', Verdict.BIASED, 'b', Verdict.UNSTABLE, 'u');
    private static final char NOT_JUDGED = '-';

    static String lettersOf(Assessment found, List<String> judged) {
        Map<String, MeasureResult> byName =
                found.measures().stream().collect(Collectors.toMap(MeasureResult::name, measure -> measure));
        StringBuilder letters = new StringBuilder();
        for (int step = 0; step < found.steps().size(); step++) {
            for (String name : judged) {
                MeasureResult measure = byName.get(name);
                letters.append(
                        measure == null
                                ? NOT_JUDGED
                                : LETTERS.getOrDefault(measure.steps().get(step).verdict(), NOT_JUDGED));
            }
        }
        return letters.toString();
    }

    /** The verdict that has this place among the letters, unless that measure was left out. */
    Optional<Verdict> verdictAt(int place) {
        return LETTERS.keySet().stream()
                .filter(verdict -> LETTERS.getOrDefault(verdict, NOT_JUDGED) == verdicts.charAt(place))
                .findAny();
    }

    void writeTo(DataOutputStream out) throws IOException {
        out.writeBoolean(varies);
        out.writeDouble(referenceStep);
        out.writeUTF(verdicts);
        out.writeInt(warnings.size());
        for (String warning : warnings) {
            out.writeUTF(warning);
        }
    }

    static Opening readFrom(DataInputStream in) throws IOException {
        boolean varies = in.readBoolean();
        double referenceStep = in.readDouble();
        String verdicts = in.readUTF();
        List<String> warnings = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            warnings.add(in.readUTF());
        }
        return new Opening(varies, referenceStep, verdicts, warnings);
    }
}
