package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.RuleFunctions;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.ode.internal.expression.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Traces a count, a sum or an extreme over a set. */
final class ReductionTracer implements CurveTracer {
    private final Term.Reduce.Op op;
    private final CurveTape tape;
    private final SwitchSearch search;
    private final SlotStack sets;
    private final LoopTracer loop;
    private final SetTracer set;
    private final @Nullable CurveTracer otherwise;

    ReductionTracer(Term.Reduce reduce, CurveTracers scope) {
        this.op = reduce.op();
        this.tape = scope.tracing.tape;
        this.search = scope.tracing.search;
        this.sets = scope.tracing.state.sets();
        LoopTracer.Role role = switch (op) {
            case ANY -> LoopTracer.Role.TEST_OF_ANY;
            case COUNT -> LoopTracer.Role.TEST;
            case SUM, MEAN, MIN, MAX -> LoopTracer.Role.NUMBER;
        };
        this.loop = new LoopTracer(reduce.member(), reduce.body(), role, scope);
        this.set = SetTracer.of(reduce.set(), loop, scope);
        this.otherwise = reduce.otherwise() == null ? null : scope.of(reduce.otherwise());
    }

    @Override
    public TimeCurve trace(int self, long key) {
        int from = sets.size();
        set.push(self, key);
        TimeCurve result;
        if (op == Term.Reduce.Op.COUNT || op == Term.Reduce.Op.ANY) {
            result = tape.constant(count(from, self, key));
        } else if (sets.size() == from) {
            result = ofNobody(self, key);
        } else if (op == Term.Reduce.Op.SUM || op == Term.Reduce.Op.MEAN) {
            result = total(from, self, key);
        } else {
            result = extreme(loop.traceAll(from, self, key));
        }
        sets.cutTo(from);
        return result;
    }

    private int count(int from, int self, long key) {
        int count = 0;
        for (int i = from; i < sets.size() && (count == 0 || op == Term.Reduce.Op.COUNT); i++) {
            count += loop.holds(sets.at(i), self, key) ? 1 : 0;
        }
        return count;
    }

    private TimeCurve ofNobody(int self, long key) {
        if (otherwise != null) {
            return otherwise.trace(self, key);
        }
        return tape.constant(op == Term.Reduce.Op.SUM ? 0 : RuleFunctions.ofNobody(op.name(), ""));
    }

    private TimeCurve total(int from, int self, long key) {
        TimeCurve total = tape.constant(0);
        for (int i = from; i < sets.size(); i++) {
            total = tape.apply(Operator.ADD, total, loop.trace(sets.at(i), self, key));
        }
        return op == Term.Reduce.Op.SUM ? total : tape.apply(Operator.DIVIDE, total, tape.constant(sets.size() - from));
    }

    private TimeCurve extreme(List<TimeCurve> terms) {
        boolean isMax = op == Term.Reduce.Op.MAX;
        TimeCurve extreme = terms.get(0);
        for (int i = 0; i < terms.size(); i++) {
            TimeCurve term = terms.get(i);
            if (PiecewiseOperators.isUndefined(term)) {
                return term;
            }
            extreme = (isMax ? term.present > extreme.present : term.present < extreme.present) ? term : extreme;
        }
        for (int i = 0; i < terms.size(); i++) {
            search.watch(isMax ? terms.get(i) : extreme, isMax ? extreme : terms.get(i), false, 0);
        }
        return extreme;
    }
}
