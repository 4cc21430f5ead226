package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.LoopMember;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.ode.internal.expression.Operator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Makes the tracers of terms, in the scope of one owner and some loop variables. What only events change is compiled.
 */
final class CurveTracers {
    final Tracing tracing;
    final EntityType owner;
    private final List<LocalVariable> variables;
    private final CurveTape tape;

    CurveTracers(Tracing tracing, EntityType owner, List<LocalVariable> variables) {
        this.tracing = tracing;
        this.owner = owner;
        this.variables = variables;
        this.tape = tracing.tape;
    }

    /** The scope inside a loop. */
    CurveTracers with(LocalVariable member) {
        return new CurveTracers(
                tracing,
                owner,
                Stream.concat(variables.stream(), Stream.of(member)).toList());
    }

    CompiledRule compile(Term term) {
        return tracing.linker.bind(owner, variables, term);
    }

    /** A rule that pushes a set's members. */
    CompiledRule compile(SetTerm set) {
        return tracing.linker.bind(owner, variables, set);
    }

    boolean isDiscrete(Term term) {
        return tracing.variation.of(term) == Variation.DISCRETE;
    }

    CurveTracer of(Term term) {
        if (isDiscrete(term)) {
            return ofDiscrete(term);
        } else if (term instanceof Term.Time) {
            return (self, key) -> tape.time();
        } else if (term instanceof Term.Apply it) {
            return ofOperation(it);
        } else if (term instanceof Term.Conditional it) {
            return either(of(it.test()), of(it.then()), of(it.otherwise()));
        } else if (term instanceof Term.Read it) {
            return ofRead(it);
        } else if (term instanceof Term.Call it) {
            return ofCall(it);
        } else if (term instanceof Term.Offset it && tracing.state.space() instanceof PlaneSpace) {
            return ofOffset(it);
        } else if (term instanceof Term.Lookup it) {
            CurveTracer argument = of(it.argument());
            return (self, key) -> tracing.operators.lookUp(it.table(), argument.trace(self, key));
        } else if (term instanceof Term.Element it) {
            return ofElement(it);
        } else if (term instanceof Term.Reduce it) {
            return new ReductionTracer(it, this);
        } else if (term instanceof Term.Choose it) {
            return new ChoiceTracer(it, this);
        } else if (term instanceof Term.Kept it) {
            return ofKept(it);
        } else if (term instanceof Term.Exists
                || term instanceof Term.Same
                || term instanceof Term.Weight
                || term instanceof Term.Offset) {
            return ofFunctionOfAgents(term);
        }
        throw new IllegalArgumentException("a watched formula cannot have " + term);
    }

    private CurveTracer ofDiscrete(Term term) {
        if (term instanceof Term.Constant it) {
            double value = it.value();
            return (self, key) -> tape.constant(value);
        } else if (term instanceof Term.Self) {
            return (self, key) -> tape.constant(self);
        } else if (term instanceof Term.World) {
            return (self, key) -> tape.constant(0);
        } else if (term instanceof Term.Local it) {
            LoopMember member = tracing.linker.memberOf(it.variable());
            return (self, key) -> tape.constant(member.slot());
        }
        CompiledRule rule = compile(term);
        return (self, key) -> tape.constant(rule.run(self, key));
    }

    private CurveTracer ofOperation(Term.Apply apply) {
        Operator op = apply.op();
        CurveTracer left = of(apply.arguments().get(0));
        if (apply.arguments().size() == 1) {
            return op == Operator.NOT
                    ? (self, key) -> truth(!tracing.holds(left, self, key))
                    : (self, key) -> {
                        TimeCurve argument = left.trace(self, key);
                        return tracing.operators.apply(op, argument, argument);
                    };
        }
        CurveTracer right = of(apply.arguments().get(1));
        SwitchSearch search = tracing.search;
        return switch (op) {
            case AND -> (self, key) -> truth(tracing.holds(left, self, key) && tracing.holds(right, self, key));
            case OR -> (self, key) -> truth(tracing.holds(left, self, key) || tracing.holds(right, self, key));
            case LESS ->
                (self, key) -> truthFrom(tape.size(), search.less(left.trace(self, key), right.trace(self, key)));
            case AT_MOST ->
                (self, key) -> truthFrom(tape.size(), search.atMost(left.trace(self, key), right.trace(self, key)));
            case EQUAL ->
                (self, key) -> truthFrom(tape.size(), search.equal(left.trace(self, key), right.trace(self, key)));
            default -> (self, key) -> tracing.operators.apply(op, left.trace(self, key), right.trace(self, key));
        };
    }

    private TimeCurve truth(boolean holds) {
        return tape.constant(holds ? 1 : 0);
    }

    /** In place of the curves from a place on. */
    private TimeCurve truthFrom(int mark, boolean holds) {
        tape.cutTo(mark);
        return truth(holds);
    }

    private CurveTracer either(CurveTracer test, CurveTracer then, CurveTracer otherwise) {
        return (self, key) -> (tracing.holds(test, self, key) ? then : otherwise).trace(self, key);
    }

    private CurveTracer ofRead(Term.Read read) {
        Field field = read.field();
        boolean isCoordinate = field.kind() == Field.Kind.X || field.kind() == Field.Kind.Y;
        CurveTracer agent = of(read.of());
        if (isCoordinate && tracing.state.space() instanceof PlaneSpace plane) {
            Column column = plane.unwrapped(tracing.populationOf(field.owner()), field.kind());
            SpaceAxis axis = field.kind() == Field.Kind.X ? plane.across() : plane.up();
            return (self, key) -> tracing.operators.wrap(axis, tape.read(column, tracing.somebody(agent, self, key)));
        }
        Column column = tracing.state.columnOf(field);
        return read.of() instanceof Term.Self
                ? (self, key) -> tape.read(column, self)
                : (self, key) -> tape.read(column, tracing.somebody(agent, self, key));
    }

    private CurveTracer ofCall(Term.Call call) {
        Formula auxiliary = call.auxiliary();
        CurveTracer known = tracing.auxiliaries.get(auxiliary);
        CurveTracer body =
                known != null ? known : new CurveTracers(tracing, auxiliary.owner(), List.of()).of(auxiliary.body());
        tracing.auxiliaries.put(auxiliary, body);
        CurveTracer agent = of(call.of());
        Population population = tracing.populationOf(auxiliary.owner());
        return (self, key) -> {
            int member = tracing.somebody(agent, self, key);
            return body.trace(member, population.keyOf(member));
        };
    }

    private CurveTracer ofOffset(Term.Offset offset) {
        CurveTracer from = of(offset.from());
        CurveTracer to = of(offset.to());
        Separation way = new Separation(
                tracing,
                tracing.populationOf(offset.from().type()),
                tracing.populationOf(offset.to().type()));
        return (self, key) -> {
            int start = tracing.somebody(from, self, key);
            int end = tracing.somebody(to, self, key);
            return switch (offset.axis()) {
                case X -> way.dx(start, end);
                case Y -> way.dy(start, end);
                case DISTANCE -> way.distance(start, end);
            };
        };
    }

    private CurveTracer ofElement(Term.Element element) {
        CurveTracer index = of(element.index());
        CurveTracers ofWorld = new CurveTracers(tracing, EntityType.WORLD, List.of());
        CurveTracer[] elements = element.elements().stream().map(ofWorld::of).toArray(CurveTracer[]::new);
        return (self, key) -> {
            TimeCurve chosen = index.trace(self, key);
            // An index that leaves its whole number is a fault, which the compiled formula has to meet.
            tracing.search.equal(chosen, tape.constant(chosen.present));
            int position = (int) chosen.present - element.firstIndex();
            return position >= 0 && position < elements.length
                    ? elements[position].trace(0, 0)
                    : tape.constant(Double.NaN);
        };
    }

    /** Only its value for an empty set can vary. */
    private CurveTracer ofKept(Term.Kept kept) {
        Term.Reduce reduce = (Term.Reduce) kept.original();
        Population members = tracing.populationOf(reduce.set().type());
        CurveTracer otherwise = of(Objects.requireNonNull(reduce.otherwise()));
        CurveTracer total = ofDiscrete(kept);
        return (self, key) -> (members.size() == 0 ? otherwise : total).trace(self, key);
    }

    /** A term that changes only when one of the agents in it becomes another. */
    private CurveTracer ofFunctionOfAgents(Term term) {
        CurveTracer[] agents = Terms.partsOf(term).stream().map(this::of).toArray(CurveTracer[]::new);
        CurveTracer whole = ofDiscrete(term);
        return (self, key) -> {
            for (CurveTracer agent : agents) {
                tracing.valueOf(agent, self, key);
            }
            return whole.trace(self, key);
        };
    }
}
