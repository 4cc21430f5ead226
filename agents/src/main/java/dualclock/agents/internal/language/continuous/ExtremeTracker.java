package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import dualclock.engine.internal.agenda.AgentAgenda;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Under next-event, follows the least and the greatest values of a formula of the world. Its tape keeps the pieces that
 * it has read, so when one of those ends or jumps, the tape still shows the span that has passed.
 */
final class ExtremeTracker {
    private final RunServices run;
    private final ModelState state;
    private final Formula subject;
    private final CompiledRule rule;
    private final TapeWriter writer;
    private final TapeSearch search;
    private final @Nullable SwitchFinder finder;
    private final StaleSet stale;
    private final AgentAgenda.Timers wakeUp;
    private final Population world;
    private final DoubleConsumer listener;

    /** The node of the subject, or -1 while it is undefined. */
    private int root = -1;

    /** The listener hears each value that may be an extreme, in the order of time but for those of one span. */
    ExtremeTracker(RunServices run, Formula subject, DoubleConsumer listener) {
        this.run = run;
        this.state = run.state();
        this.subject = subject;
        this.listener = listener;
        this.world = state.populationOf(EntityType.WORLD);
        this.rule = run.linker().bind(run.plan().traced.of(subject).writer());
        this.writer = new TapeWriter(new StateLayout(List.of()), run.tracer(), state, false);
        this.search = new TapeSearch(writer.tape);
        this.finder = run.finderFor(subject);
        this.stale = run.upkeep().follow(EntityType.WORLD, finder != null, slot -> advance());
        this.wakeUp = run.agenda().wakeUps(subject.name(), world.roster(), (slot, key) -> wake());
        run.plan().plan.dependencies().of(subject).forEach(dependency -> state.addReader(stale, dependency));
    }

    /** Reports the span up to the present. */
    void catchUp(double now) {
        if (root >= 0 && writer.tape.start() >= run.sim().warmup() && now > writer.tape.start()) {
            search.findRange(root, now);
            listener.accept(search.lowest());
            listener.accept(search.highest());
        }
    }

    private void wake() {
        state.catchUp();
        stale.mark(0);
        state.unsettle();
        run.upkeep().settle();
    }

    private void advance() {
        double now = state.now();
        catchUp(now);
        try {
            root = writer.write(rule, world.keyOf(0));
        } catch (RuleFailure failure) {
            if (failure.kind() != RuleFailure.Kind.UNDEFINED) {
                throw failure.metBy(world.nameOf(0) + ", in " + subject.name() + ",", subject.place());
            }
            root = -1;
        }
        listener.accept(root < 0 ? Double.NaN : writer.tape.valueOf(root));
        double limit = Math.min(
                now < run.sim().warmup() ? run.sim().warmup() : run.host().until(), writer.tape.knownUntil());
        if (limit <= now) {
            wakeUp.at(0, Math.nextUp(now));
        } else {
            wakeUp.at(0, now < run.sim().warmup() ? limit : endOfSpan(limit));
        }
    }

    private double endOfSpan(double limit) {
        double end = search.endOfSpan(limit, run.shortestStep());
        return finder == null ? end : Math.min(end, finder.nextSwitch(0, end));
    }
}
