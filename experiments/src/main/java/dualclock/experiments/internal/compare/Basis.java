package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.study.Study;
import dualclock.ode.internal.analysis.Sensitivities;
import dualclock.ode.internal.stock.lowering.StockModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the steps of a comparison are held against.
 *
 * @param clock next-event or, for a model that may have no step-free limit, a far finer step
 * @param unjudged the variables that have no limit under it, and so take no part
 * @param remarks why it is not next-event, and how far it can be trusted
 * @param sensitivities of a model file, and none for any other
 * @param shortestSwing the period of the fastest oscillation that lasts, or infinity
 */
public record Basis(
        Clock clock, Set<String> unjudged, List<String> remarks, Sensitivities sensitivities, double shortestSwing) {
    static Basis nextEvent() {
        return new Basis(Clock.nextEvent(), Set.of(), List.of(), new Sensitivities(), Double.POSITIVE_INFINITY);
    }

    static Basis of(Study study, StockModel stocks, Pilot pilot, double finest) {
        Optional<String> reason = Optional.of(
                        String.join("; ", stocks.findings().reasons()))
                .filter(clauses -> !clauses.isEmpty())
                .map(clauses -> "since the model may have no step-free limit: " + clauses)
                .or(() -> pilot.failure().map(failure -> "which does not get through: " + failure));
        Set<String> unjudged = new TreeSet<>(stocks.impulses());
        List<String> remarks = new ArrayList<>();
        Clock clock = Clock.nextEvent();
        if (reason.isPresent()) {
            FineStep fine = new FineStep(study, stocks, pilot.sensitivities(), finest);
            clock = study.clockAt(fine.step());
            unjudged.addAll(fine.limitless());
            remarks.add("The reference is a fine step, 1/" + Math.round(stocks.step() / fine.step())
                    + " of the model's own, and not next-event, " + reason.get() + ".");
            remarks.add(fine.assurance());
        }
        if (!unjudged.isEmpty()) {
            remarks.add("Not judged, for having no limit as the step shrinks: " + Words.listed(unjudged, "and") + ".");
        }
        return new Basis(clock, unjudged, remarks, pilot.sensitivities(), pilot.shortestSwing());
    }

    /** The finest step that can be held against it. */
    double finestJudged() {
        return clock instanceof Clock.FixedStep fine ? 4 * fine.step() : 0;
    }

    public boolean isNextEvent() {
        return clock instanceof Clock.NextEvent;
    }
}
