package dualclock.agents.internal.language.bytecode;

import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.NOP;

import dualclock.agents.internal.language.bytecode.RuleWriter.Operand;
import dualclock.agents.internal.language.plan.Grouping;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.KeptValue;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.Space;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import dualclock.ode.internal.system.DrawFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the code of terms: a number as a double, an agent as its slot, and a test as a jump. */
final class TermWriter {
    private final RuleWriter code;
    private final LoopWriter loops;
    private final SetFunctionWriter setFunctions;

    TermWriter(RuleWriter code) {
        this.code = code;
        this.loops = new LoopWriter(code, this);
        this.setFunctions = new SetFunctionWriter(code, this, loops);
    }

    LoopWriter loops() {
        return loops;
    }

    /** Pushes a number, or an agent as one. */
    void value(Term term) {
        code.push(asNumber(term));
    }

    Operand asNumber(Term term) {
        return term.type() == null ? of(term) : code.instruction(I2D, Type.DOUBLE_TYPE, of(term));
    }

    /** A number or an agent. */
    Operand of(Term term) {
        boolean hasLoop = Terms.contains(term, part -> Terms.setOf(part).isPresent());
        return term.type() == null
                ? new Operand(Type.DOUBLE_TYPE, hasLoop, () -> pushNumber(term))
                : new Operand(Type.INT_TYPE, hasLoop, () -> pushAgent(term));
    }

    /** An agent that must not be nothing, because the rule does something with it. */
    Operand somebody(Term agent, String deed, String place) {
        boolean isCertain = agent instanceof Term.Self
                || agent instanceof Term.World
                || (agent instanceof Term.Local local && code.loopMembers.contains(local.variable()));
        return isCertain
                ? of(agent)
                : code.result(RuleFunctions.class, "somebody", of(agent), code.text(deed), code.text(place));
    }

    /** Jumps if a test has a given truth. */
    void jumpIf(boolean truth, Term test, Label target) {
        if (test instanceof Term.Constant constant) {
            if ((constant.value() != 0) == truth) {
                code.jump(GOTO, target);
            }
        } else if (test instanceof Term.Exists it) {
            Operand exists = code.result(
                    Population.class, "isMember", code.population(it.agent().type()), of(it.agent()));
            code.jump(truth ? IFNE : IFEQ, target, exists);
        } else if (test instanceof Term.Same it) {
            code.jump(truth ? IF_ICMPEQ : IF_ICMPNE, target, of(it.one()), of(it.other()));
        } else if (test instanceof Term.Apply it && isTest(it)) {
            jumpIf(truth, it.op(), it.arguments(), target);
        } else {
            compare(truth ? IFNE : IFEQ, of(test), code.constant(0.0), target);
        }
    }

    void compare(int jump, Operand left, Operand right, Label target) {
        code.jump(jump, target, code.instruction(DCMPG, Type.INT_TYPE, left, right));
    }

    private void jumpIf(boolean truth, Operator op, List<Term> sides, Label target) {
        if (op == Operator.NOT) {
            jumpIf(!truth, sides.get(0), target);
        } else if (op == Operator.AND || op == Operator.OR) {
            boolean decisive = op == Operator.OR;
            Label decided = new Label();
            jumpIf(decisive, sides.get(0), decisive == truth ? target : decided);
            jumpIf(truth, sides.get(1), target);
            code.out.visitLabel(decided);
        } else {
            int ifTrue = op == Operator.LESS ? IFLT : op == Operator.AT_MOST ? IFLE : IFEQ;
            int ifFalse = op == Operator.LESS ? IFGE : op == Operator.AT_MOST ? IFGT : IFNE;
            compare(truth ? ifTrue : ifFalse, of(sides.get(0)), of(sides.get(1)), target);
        }
    }

    private static boolean isTest(Term.Apply apply) {
        return apply.op().isPiecewiseConstant() && apply.op() != Operator.FLOOR;
    }

    private void pushNumber(Term term) {
        if (term instanceof Term.Constant it) {
            code.push(code.constant(it.value()));
        } else if (term instanceof Term.Time) {
            code.call(ModelState.class, "now", code.state());
        } else if (term instanceof Term.Local it) {
            code.push(code.number(localOf(it)));
        } else if (term instanceof Term.Exists
                || term instanceof Term.Same
                || (term instanceof Term.Apply it && isTest(it))) {
            pushEither(term, Term.Constant.ONE, Term.Constant.ZERO);
        } else if (term instanceof Term.Apply it) {
            pushArithmetic(it);
        } else if (term instanceof Term.Conditional it) {
            pushEither(it.test(), it.then(), it.otherwise());
        } else if (term instanceof Term.Reduce it) {
            setFunctions.pushNumber(it);
        } else if (term instanceof Term.Kept it) {
            pushKept(it);
        } else if (term instanceof Term.With it) {
            code.variables.put(it.variable(), code.store(of(it.value())));
            code.push(of(it.body()));
        } else if (term instanceof Term.Element it) {
            pushElement(it);
        } else {
            code.push(callFor(term));
        }
    }

    private Operand callFor(Term term) {
        if (term instanceof Term.Read it) {
            Operand member = somebody(it.of(), "reads " + it.field().name() + " of", it.place());
            return code.result(Column.class, "get", code.column(it.field()), member);
        } else if (term instanceof Term.Call it) {
            return resultOf(it);
        } else if (term instanceof Term.Lookup it) {
            Operand table = code.bound(it.table(), PiecewiseCurve.class, unused -> it.table());
            return code.result(RuleFunctions.class, "lookUp", table, of(it.argument()));
        } else if (term instanceof Term.Draw it) {
            return resultOf(it);
        } else if (term instanceof Term.Traced it) {
            return resultOf(it);
        } else if (term instanceof Term.Weight it) {
            String deed = "asks for the weight of a link to";
            return code.result(
                    LinkTable.class,
                    "weightOf",
                    code.links(it.from().type(), it.to().type()),
                    somebody(it.from(), deed, it.place()),
                    somebody(it.to(), deed, it.place()));
        }
        Term.Offset offset = (Term.Offset) term;
        String deed = "measures the way to";
        return code.result(
                Space.class,
                switch (offset.axis()) {
                    case X -> "dx";
                    case Y -> "dy";
                    case DISTANCE -> "distance";
                },
                code.space(),
                code.population(offset.from().type()),
                somebody(offset.from(), deed, offset.place()),
                code.population(offset.to().type()),
                somebody(offset.to(), deed, offset.place()));
    }

    /** An auxiliary breaks its ties by the key of the member whose it is, whoever asks. */
    private Operand resultOf(Term.Call call) {
        Formula auxiliary = call.auxiliary();
        Operand member = somebody(call.of(), "reads " + auxiliary.name() + " of", call.place());
        Operand rule = code.bound(auxiliary, CompiledRule.class, linker -> linker.bind(auxiliary));
        return code.result(CompiledRule.class, "runFor", rule, code.population(auxiliary.owner()), member);
    }

    private Operand resultOf(Term.Draw draw) {
        Operand site = code.bound(new Object(), DrawSite.class, unused -> new DrawSite(draw.function(), draw.place()));
        IntFunction<Operand> argument =
                i -> i < draw.arguments().size() ? of(draw.arguments().get(i)) : code.constant(0.0);
        return draw.function() == DrawFunction.CHANCE
                ? code.result(DrawSite.class, "chance", site, code.lot(draw.site()), argument.apply(0))
                : code.result(
                        DrawSite.class,
                        "draw",
                        site,
                        code.lot(draw.site()),
                        argument.apply(0),
                        argument.apply(1),
                        argument.apply(2));
    }

    private Operand resultOf(Term.Traced traced) {
        List<Term> given = traced.arguments();
        IntFunction<Operand> argument = i -> i < given.size() ? asNumber(given.get(i)) : code.constant(0.0);
        return code.result(
                TermTracer.class,
                "at",
                code.bound("", TermTracer.class, RuleLinker::tracer),
                code.constant(traced.site()),
                argument.apply(0),
                argument.apply(1),
                argument.apply(2));
    }

    private void pushArithmetic(Term.Apply apply) {
        Operand[] operands = apply.arguments().stream().map(this::of).toArray(Operand[]::new);
        int opcode = switch (apply.op()) {
            case ADD -> DADD;
            case SUBTRACT -> DSUB;
            case MULTIPLY -> DMUL;
            case DIVIDE -> DDIV;
            case NEGATE -> DNEG;
            default -> NOP;
        };
        code.push(
                opcode == NOP
                        ? code.result(apply.op().owner(), apply.op().method(), operands)
                        : code.instruction(opcode, Type.DOUBLE_TYPE, operands));
    }

    private void pushEither(Term test, Term then, Term otherwise) {
        Label no = new Label();
        Label end = new Label();
        jumpIf(false, test, no);
        code.jump(GOTO, end, of(then));
        code.out.visitLabel(no);
        code.push(of(otherwise));
        code.out.visitLabel(end);
    }

    private void pushKept(Term.Kept kept) {
        Label known = new Label();
        Operand total = Grouping.of(kept.original())
                .map(by -> code.result(KeptValue.class, "valueFor", keptValueOf(kept), asNumber(by.askerKey())))
                .orElseGet(() -> code.result(KeptValue.class, "value", keptValueOf(kept)));
        boolean isAny = kept.original() instanceof Term.Reduce reduce && reduce.op() == Term.Reduce.Op.ANY;
        int value = code.store(isAny ? code.result(Math.class, "min", total, code.constant(1.0)) : total);
        compare(IFEQ, code.number(value), code.number(value), known);
        code.storeIn(value, of(kept.original()));
        code.out.visitLabel(known);
        code.push(code.number(value));
    }

    Operand keptValueOf(Term.Kept kept) {
        return code.bound(kept.index(), KeptValue.class, linker -> linker.kept(kept.index()));
    }

    /** Each element is a formula of its own, so that an array of any size fits in a method. */
    private void pushElement(Term.Element element) {
        List<@Nullable Formula> formulas = new ArrayList<>();
        for (Term term : element.elements()) {
            formulas.add(
                    term instanceof Term.Constant
                            ? null
                            : new Formula(element.array(), EntityType.WORLD, term, element.place()));
        }
        Operand array =
                code.bound(new Object(), ElementSite.class, linker -> new ElementSite(element, formulas, linker));
        code.call(ElementSite.class, "at", array, of(element.index()));
    }

    private void pushAgent(Term term) {
        if (term instanceof Term.Self) {
            code.push(code.whole(RuleWriter.SELF));
        } else if (term instanceof Term.World || term instanceof Term.Nothing) {
            code.push(code.constant(term instanceof Term.World ? 0 : -1));
        } else if (term instanceof Term.Local it) {
            code.push(code.whole(localOf(it)));
        } else if (term instanceof Term.Conditional it) {
            pushEither(it.test(), it.then(), it.otherwise());
        } else if (term instanceof Term.Choose it) {
            setFunctions.pushChoice(it, null);
        } else if (term instanceof Term.Kept it) {
            setFunctions.pushChoice((Term.Choose) it.original(), keptValueOf(it));
        } else {
            code.push(code.instruction(D2I, Type.INT_TYPE, callFor(term)));
        }
    }

    private int localOf(Term.Local local) {
        return Objects.requireNonNull(
                code.variables.get(local.variable()), local.variable().name());
    }
}
