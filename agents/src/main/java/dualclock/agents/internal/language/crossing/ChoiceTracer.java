package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.SlotStack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Traces {@code one}, {@code nearest} or {@code best}. The compiled term says who is chosen, lots and all. */
final class ChoiceTracer implements CurveTracer {
    private final Term.Choose.Op op;
    private final Tracing tracing;
    private final CurveTape tape;
    private final SlotStack sets;
    private final CompiledRule choice;
    private final LoopTracer loop;
    private final SetTracer set;
    private final boolean mayMeetSelf;

    /** For the nearest in a plane. */
    private final @Nullable Separation separation;

    /** For the nearest of a whole type, whose rivals are those who can come as near as it is. */
    private final @Nullable NearTracer rivals;

    ChoiceTracer(Term.Choose choose, CurveTracers scope) {
        this.op = choose.op();
        this.tracing = scope.tracing;
        this.tape = tracing.tape;
        this.sets = tracing.state.sets();
        this.choice = scope.compile(choose);
        LoopTracer.Role role = op == Term.Choose.Op.BEST ? LoopTracer.Role.NUMBER : LoopTracer.Role.TEST;
        this.loop = new LoopTracer(choose.member(), choose.body(), role, scope);
        this.set = SetTracer.of(choose.set(), loop, scope);
        this.mayMeetSelf = op == Term.Choose.Op.NEAREST && choose.type().equals(scope.owner);
        boolean isByDistance = op == Term.Choose.Op.NEAREST && tracing.state.space() instanceof PlaneSpace;
        Population choosers = tracing.populationOf(scope.owner);
        Population members = tracing.populationOf(choose.type());
        this.separation = isByDistance ? new Separation(tracing, choosers, members) : null;
        this.rivals =
                isByDistance && choose.set() instanceof SetTerm.All ? new NearTracer(tracing, members, choosers) : null;
    }

    @Override
    public TimeCurve trace(int self, long key) {
        int mark = tape.size();
        int from = sets.size();
        int chosen = op == Term.Choose.Op.BEST ? traceBest(from, self, key) : traceTested(from, self, key);
        sets.cutTo(from);
        tape.cutTo(mark);
        return tape.constant(chosen);
    }

    private int traceBest(int from, int self, long key) {
        set.push(self, key);
        List<TimeCurve> scores = loop.traceAll(from, self, key);
        int chosen = (int) choice.run(self, key);
        TimeCurve highest = chosen < 0 ? null : loop.trace(chosen, self, key);
        for (int i = 0; highest != null && i < scores.size(); i++) {
            if (sets.at(from + i) != chosen) {
                tracing.search.keepOrder(scores.get(i), highest);
            }
        }
        return chosen;
    }

    private int traceTested(int from, int self, long key) {
        int chosen = choiceOrNothing(self, key);
        TimeCurve least = separation == null || chosen < 0 ? null : separation.distance(self, chosen);
        if (rivals != null && least != null) {
            rivals.pushCandidates(self, least);
        } else {
            set.push(self, key);
        }
        for (int i = from; i < sets.size(); i++) {
            int member = sets.at(i);
            boolean passes = !(mayMeetSelf && member == self) && loop.holdsOr(false, member, self, key);
            if (passes && member != chosen && separation != null && least != null) {
                int mark = tape.size();
                tracing.search.keepOrder(least, separation.distance(self, member));
                tape.cutTo(mark);
            }
        }
        // A fault is thrown only now, when all that can end it is being watched.
        return chosen < 0 ? (int) choice.run(self, key) : chosen;
    }

    private int choiceOrNothing(int self, long key) {
        int size = sets.size();
        try {
            return (int) choice.run(self, key);
        } catch (RuleFailure failure) {
            sets.cutTo(size);
            return -1;
        }
    }
}
