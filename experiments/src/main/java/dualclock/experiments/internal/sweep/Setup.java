package dualclock.experiments.internal.sweep;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.compare.Comparer;
import dualclock.experiments.internal.compare.Comparison;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.replication.Stopwatch;
import dualclock.experiments.internal.study.ModelFrames;
import dualclock.experiments.internal.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The study at one point, ready to run. */
final class Setup {
    private final Brief brief;
    private final Study study;
    private final List<Clock> clocks = new ArrayList<>();

    /** @throws RunFailure if the runs that find its warm-up fail */
    Setup(Brief brief, Study cold) {
        this.brief = brief;
        this.study = cold.warmedUp();
        clocks.add(Comparer.referenceOf(study, Collections.min(brief.steps())));
        brief.steps().forEach(step -> clocks.add(study.clockAt(step)));
    }

    Slice run(Job.Span span) {
        Run run = study.run();
        List<Double> seconds = new ArrayList<>();
        List<List<Row>> rows = new ArrayList<>();
        Set<Outcome.Chance> chances = EnumSet.noneOf(Outcome.Chance.class);
        for (Clock clock : clocks) {
            Stopwatch watch = new Stopwatch();
            List<Row> made = new ArrayList<>(span.count());
            for (int i = 0; i < span.count(); i++) {
                made.add(rowOf(run.replication(span.first() + i), clock, rows.isEmpty(), chances));
            }
            seconds.add(watch.seconds());
            rows.add(made);
        }
        if (span.point() == 0 && span.first() == 1) {
            checkRepeats(rows.get(0).get(0));
        }
        return new Slice(
                span.point(),
                span.first(),
                span.first() == 1 ? Optional.of(opening(chances, rows.get(0).get(0))) : Optional.empty(),
                seconds,
                rows);
    }

    private Row rowOf(Run run, Clock clock, boolean isReference, Set<Outcome.Chance> chances) {
        try {
            Outcome outcome = run.under(clock);
            chances.add(outcome.chance());
            List<Double> values = new ArrayList<>(brief.measures().size());
            for (String name : brief.measures()) {
                double value = outcome.measures().getOrDefault(name, Double.NaN);
                if (isReference && Double.isInfinite(value) && values.size() < brief.judged()) {
                    return Row.unfinished(
                            Row.Ending.FAILED, Words.quoted(name) + " is infinite, so no step can be judged by it");
                }
                values.add(value);
            }
            return new Row(
                    Row.Ending.FINISHED,
                    values,
                    outcome.counts().events(),
                    outcome.counts().ticks(),
                    "");
        } catch (RunFailure failure) {
            String place = ModelFrames.placeOf(failure).map(it -> it + ": ").orElse("");
            return Row.unfinished(
                    failure.brokeDown() && !isReference ? Row.Ending.BROKE_DOWN : Row.Ending.FAILED,
                    place + failure.getMessage());
        }
    }

    private Row referenceRow(long replication) {
        return rowOf(study.run().replication(replication), clocks.get(0), true, EnumSet.noneOf(Outcome.Chance.class));
    }

    /** A model with chance or state of its own could neither be paired nor resumed. */
    private void checkRepeats(Row first) {
        if (!study.isForeign() && !referenceRow(1).values().equals(first.values())) {
            throw FailedRun.unrepeatable(clocks.get(0));
        }
    }

    /** Without draws, a whole comparison is cheap. It tries other orders of ties, and judges paths and swings too. */
    private Opening opening(Set<Outcome.Chance> chances, Row first) {
        // Where every run failed, chance shows only in whether the next fails in just the same way.
        boolean varies =
                chances.isEmpty() ? !referenceRow(2).equals(first) : !chances.equals(Set.of(Outcome.Chance.NONE));
        String verdicts = "";
        if (!chances.isEmpty()
                && !chances.contains(Outcome.Chance.DRAWS)
                && (varies || study.flows() || study.stocks().isPresent())) {
            try {
                Comparison found = Comparer.compareUntimed(study.withReplications(2), 1, (done, total) -> {});
                varies = found.replications() > 1;
                verdicts =
                        varies ? "" : Opening.lettersOf(found, brief.measures().subList(0, brief.judged()));
            } catch (FailedRun | BadInput nothingToCompare) {
                // The rows tell of the failure, or of the undefined measures, and the verdicts follow from them.
            }
        }
        double referenceStep = clocks.get(0) instanceof Clock.FixedStep fine ? fine.step() : Double.NaN;
        return new Opening(varies, referenceStep, verdicts, study.theory().warnings());
    }
}
