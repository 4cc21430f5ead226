package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.ode.internal.expression.Operator;
import java.util.List;

/** Pushes the present members of a set in the order of the compiled loop, and watches for that set to change. */
@FunctionalInterface
interface SetTracer {
    void push(int self, long key);

    /** It may leave out those who are sure to fail the loop's test. */
    static SetTracer of(SetTerm set, LoopTracer loop, CurveTracers scope) {
        Tracing tracing = scope.tracing;
        if (set instanceof SetTerm.All) {
            return ofAll(tracing.populationOf(set.type()), tracing.state.sets());
        } else if (tracing.variation.of(set) == Variation.DISCRETE) {
            return scope.compile(set)::run;
        } else if (set instanceof SetTerm.Top top) {
            return ofTop(top, scope);
        } else if (set instanceof SetTerm.Near near && tracing.state.space() instanceof PlaneSpace) {
            return ofNear(near, loop, scope);
        }
        CompiledRule members = scope.compile(set);
        CurveTracer centre = scope.of(set instanceof SetTerm.Near near ? near.of() : ((SetTerm.Linked) set).of());
        CurveTracer steps = scope.of(
                set instanceof SetTerm.Near near ? Term.Apply.of(Operator.FLOOR, near.radius()) : Term.Constant.ONE);
        return (self, key) -> {
            tracing.valueOf(centre, self, key);
            tracing.valueOf(steps, self, key);
            members.run(self, key);
        };
    }

    private static SetTracer ofAll(Population population, SlotStack sets) {
        return (self, key) -> {
            for (int i = 0; i < population.size(); i++) {
                sets.push(population.memberAt(i));
            }
        };
    }

    private static SetTracer ofNear(SetTerm.Near near, LoopTracer loop, CurveTracers scope) {
        Tracing tracing = scope.tracing;
        CurveTracer of = scope.of(near.of());
        CurveTracer reach = scope.of(near.radius());
        Population members = tracing.populationOf(near.type());
        NearTracer search =
                new NearTracer(tracing, members, tracing.populationOf(near.of().type()));
        return (self, key) -> {
            int mark = tracing.tape.size();
            int from = tracing.state.sets().size();
            int centre = tracing.somebody(of, self, key);
            TimeCurve radius = reach.trace(self, key);
            if (!(near.radius() instanceof Term.Constant)) {
                members.noteRadius(radius.present);
            }
            search.pushCandidates(centre, radius);
            loop.sift(from, self, key);
            if (loop.needsOnlyOne) {
                search.keepWitness(from, centre, radius);
            }
            search.keepNear(from, centre, radius);
            tracing.tape.cutTo(mark);
        };
    }

    /** It changes when anyone's score passes that of the last who is in it. */
    private static SetTracer ofTop(SetTerm.Top top, CurveTracers scope) {
        Tracing tracing = scope.tracing;
        SlotStack sets = tracing.state.sets();
        CurveTracer count = scope.of(Term.Apply.of(
                Operator.FLOOR, Term.Apply.of(Operator.MULTIPLY, top.count(), new Term.Constant(1 + 1e-12))));
        LoopTracer scores = new LoopTracer(top.member(), top.score(), LoopTracer.Role.NUMBER, scope);
        SetTracer rivals = of(top.set(), scores, scope);
        CompiledRule members = scope.compile(top);
        return (self, key) -> {
            int mark = tracing.tape.size();
            int from = sets.size();
            tracing.valueOf(count, self, key);
            rivals.push(self, key);
            List<TimeCurve> curves = scores.traceAll(from, self, key);
            sets.cutTo(from);
            members.run(self, key);
            int chosen = sets.size() - from;
            if (chosen > 0 && chosen < curves.size()) {
                TimeCurve last = scores.trace(sets.at(sets.size() - 1), self, key);
                for (int i = 0; i < curves.size(); i++) {
                    tracing.search.equal(curves.get(i), last);
                }
            }
            tracing.tape.cutTo(mark);
        };
    }
}
