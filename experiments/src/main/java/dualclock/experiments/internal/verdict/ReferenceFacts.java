package dualclock.experiments.internal.verdict;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What was learnt of a model and of its reference before any step was tried.
 *
 * @param noise by series, the least difference that means anything, where that is more than the solver resolves
 * @param valueErrors by measure, how far the reference may be off, where that is enough to matter
 * @param pathErrors the same for paths
 * @param stabilityLimit the step above which theory expects instability, or infinity
 * @param solved whether the reference comes from a solver, and so has a limited resolution
 * @param ensemble whether the model is chaotic, so that each replication starts from a slightly perturbed state
 * @param hasCharacteristicTimes whether it has periods or switching times, which some steps fit better than their
 *     neighbours
 */
public record ReferenceFacts(
        Map<String, Double> noise,
        Map<String, Double> valueErrors,
        Map<String, Double> pathErrors,
        List<UnjudgedMeasure> unjudged,
        double stabilityLimit,
        boolean solved,
        boolean ensemble,
        boolean hasCharacteristicTimes) {
    /** Nothing is known, so nothing is claimed of steps that were not tested. */
    public static final ReferenceFacts UNKNOWN =
            new ReferenceFacts(Map.of(), Map.of(), Map.of(), List.of(), Double.POSITIVE_INFINITY, false, false, true);

    double noiseOf(String series) {
        return noise.getOrDefault(series, 0.0);
    }

    public void writeTo(DataOutput out) throws IOException {
        for (Map<String, Double> byName : List.of(noise, valueErrors, pathErrors)) {
            NamedValuesCodec.write(byName, out::writeDouble, out);
        }
        out.writeInt(unjudged.size());
        for (UnjudgedMeasure measure : unjudged) {
            measure.writeTo(out);
        }
        out.writeDouble(stabilityLimit);
        out.writeBoolean(solved);
        out.writeBoolean(ensemble);
        out.writeBoolean(hasCharacteristicTimes);
    }

    public static ReferenceFacts readFrom(DataInput in) throws IOException {
        Map<String, Double> noise = NamedValuesCodec.read(in::readDouble, in);
        Map<String, Double> valueErrors = NamedValuesCodec.read(in::readDouble, in);
        Map<String, Double> pathErrors = NamedValuesCodec.read(in::readDouble, in);
        List<UnjudgedMeasure> unjudged = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            unjudged.add(UnjudgedMeasure.readFrom(in));
        }
        return new ReferenceFacts(
                noise,
                valueErrors,
                pathErrors,
                unjudged,
                in.readDouble(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean());
    }
}
