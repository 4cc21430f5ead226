package dualclock.agents.internal.language.bytecode;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.LCMP;

import dualclock.agents.internal.language.bytecode.RuleWriter.Operand;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.GridSpace;
import dualclock.agents.internal.language.state.KeptValue;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.Space;
import dualclock.ode.internal.expression.Operator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the code of the functions over a set: counts, sums and choices. */
final class SetFunctionWriter {
    /** Of a whole population, so many are tried at random before all are gone through. This is rejection sampling. */
    private static final int ATTEMPTS = 24;

    private final RuleWriter code;
    private final TermWriter terms;
    private final LoopWriter loops;

    SetFunctionWriter(RuleWriter code, TermWriter terms, LoopWriter loops) {
        this.code = code;
        this.terms = terms;
        this.loops = loops;
    }

    void pushNumber(Term.Reduce reduce) {
        if (reduce.op() == Term.Reduce.Op.COUNT || reduce.op() == Term.Reduce.Op.ANY) {
            Operand count = code.whole(countOf(reduce));
            boolean isAny = reduce.op() == Term.Reduce.Op.ANY;
            code.push(code.instruction(
                    I2D, Type.DOUBLE_TYPE, isAny ? code.result(Math.class, "min", count, code.constant(1)) : count));
        } else {
            pushTotal(reduce);
        }
    }

    /** The subset, if there is one, holds those who pass the test. */
    void pushChoice(Term.Choose choice, @Nullable Operand subset) {
        int chosen = code.store(code.constant(-1));
        switch (choice.op()) {
            case ONE -> chooseOne(choice, subset, chosen);
            case BEST ->
                chooseHighest(
                        choice, choice.set(), chosen, (member, next) -> loops.scoreOf(choice.body(), choice.place()));
            case NEAREST -> chooseNearest(choice, chosen);
        }
        code.push(code.whole(chosen));
    }

    private int countOf(Term.Reduce reduce) {
        boolean countsAll = reduce.body().equals(Term.Constant.ONE);
        if (countsAll && reduce.set() instanceof SetTerm.All all) {
            return code.store(code.result(Population.class, "size", code.population(all.type())));
        }
        if (countsAll && reduce.set() instanceof SetTerm.Linked linked) {
            Operand table = code.links(linked.of().type(), linked.type());
            return code.store(code.result(LinkTable.class, "degreeOf", table, loops.ownerOf(linked)));
        }
        int count = code.store(code.constant(0));
        loops.forEach(reduce.set(), reduce.member(), reduce.body(), reduce.place(), (member, next, exit) -> {
            if (reduce.op() == Term.Reduce.Op.ANY) {
                terms.jumpIf(false, reduce.body(), next);
                code.out.visitIincInsn(count, 1);
                code.jump(GOTO, exit);
            } else {
                addTruth(count, reduce.body(), next);
            }
        });
        return count;
    }

    /** A test of a neighbour's state is as good as random, so it is counted without a branch. */
    private void addTruth(int count, Term test, Label next) {
        List<Term> sides = test instanceof Term.Apply it && it.op() == Operator.EQUAL ? it.arguments() : List.of(test);
        if (!sides.stream().allMatch(side -> side instanceof Term.Read || side instanceof Term.Constant)) {
            terms.jumpIf(false, test, next);
            code.out.visitIincInsn(count, 1);
        } else if (sides.size() == 1) {
            Operand truth = code.result(RuleFunctions.class, "oneUnlessZero", terms.of(test));
            code.storeIn(count, code.instruction(IADD, Type.INT_TYPE, code.whole(count), truth));
        } else {
            Operand truth =
                    code.result(RuleFunctions.class, "oneIfEqual", terms.of(sides.get(0)), terms.of(sides.get(1)));
            code.storeIn(count, code.instruction(IADD, Type.INT_TYPE, code.whole(count), truth));
        }
    }

    private void pushTotal(Term.Reduce reduce) {
        Term.Reduce.Op op = reduce.op();
        String function = op.name().toLowerCase(Locale.ROOT);
        boolean adds = op == Term.Reduce.Op.SUM || op == Term.Reduce.Op.MEAN;
        int count = code.store(code.constant(0));
        int total = code.store(code.constant(
                adds ? 0 : op == Term.Reduce.Op.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
        loops.forEach(reduce.set(), reduce.member(), reduce.body(), reduce.place(), (member, next, exit) -> {
            Operand term = terms.of(reduce.body());
            code.storeIn(
                    total,
                    adds
                            ? code.instruction(DADD, Type.DOUBLE_TYPE, code.number(total), term)
                            : code.result(Math.class, function, code.number(total), term));
            code.out.visitIincInsn(count, 1);
        });
        if (op == Term.Reduce.Op.MEAN) {
            Operand divisor = code.instruction(I2D, Type.DOUBLE_TYPE, code.whole(count));
            code.storeIn(total, code.instruction(DDIV, Type.DOUBLE_TYPE, code.number(total), divisor));
        }
        Term otherwise = reduce.otherwise();
        if (otherwise != null || op != Term.Reduce.Op.SUM) {
            Label some = new Label();
            code.jump(IFNE, some, code.whole(count));
            code.storeIn(
                    total,
                    otherwise != null
                            ? terms.of(otherwise)
                            : code.result(
                                    RuleFunctions.class, "ofNobody", code.text(function), code.text(reduce.place())));
            code.out.visitLabel(some);
        }
        code.push(code.number(total));
    }

    private void chooseOne(Term.Choose choice, @Nullable Operand subset, int chosen) {
        Label done = new Label();
        Operand lot = code.bits(code.store(code.lot(choice.site())));
        if (choice.set() instanceof SetTerm.Near near
                && near.type().equals(EntityType.CELLS)
                && choice.body().equals(Term.Constant.ONE)) {
            Operand grid = code.bound(
                    "", GridSpace.class, linker -> (GridSpace) linker.state().space());
            Operand centre = terms.somebody(near.of(), "looks near", near.place());
            code.storeIn(
                    chosen,
                    code.result(
                            GridSpace.class,
                            "randomCellNear",
                            grid,
                            code.population(near.of().type()),
                            centre,
                            loops.radiusOf(near),
                            lot));
            return;
        }
        if (choice.set() instanceof SetTerm.All) {
            trySome(choice, lot, chosen, done);
        }
        if (subset != null) {
            code.storeIn(chosen, code.result(KeptValue.class, "choose", subset, lot));
            code.jump(IF_ICMPGE, done, code.whole(chosen), code.constant(-1));
            code.storeIn(chosen, code.constant(-1));
        }
        drawLots(choice, lot, chosen);
        code.out.visitLabel(done);
    }

    private void trySome(Term.Choose choice, Operand lot, int chosen, Label done) {
        Operand population = code.population(choice.type());
        code.jump(IFEQ, done, code.result(Population.class, "size", population));
        Label attempt = new Label();
        Label refused = new Label();
        int attempts = code.store(code.constant(1));
        code.out.visitLabel(attempt);
        Operand pick = code.result(RuleFunctions.class, "pick", population, lot, code.whole(attempts));
        loops.with(choice.member(), pick, LoopWriter.usesChance(choice.body()), member -> {
            terms.jumpIf(false, choice.body(), refused);
            code.storeIn(chosen, member);
            code.jump(GOTO, done);
        });
        code.out.visitLabel(refused);
        code.out.visitIincInsn(attempts, 1);
        code.jump(IF_ICMPLE, attempt, code.whole(attempts), code.constant(ATTEMPTS));
    }

    /** The lowest ticket wins, so two runs whose sets are nearly the same mostly choose the same member. */
    private void drawLots(Term.Choose choice, Operand lot, int chosen) {
        int lowest = code.store(new Operand(Type.LONG_TYPE, false, () -> code.out.visitLdcInsn(Long.MAX_VALUE)));
        loops.forEach(choice.set(), choice.member(), choice.body(), choice.place(), (member, next, exit) -> {
            terms.jumpIf(false, choice.body(), next);
            Operand ticket = code.bits(code.store(
                    code.result(RuleFunctions.class, "ticketOf", code.population(choice.type()), member, lot)));
            code.jump(IFGT, next, code.instruction(LCMP, Type.INT_TYPE, ticket, code.bits(lowest)));
            code.storeIn(lowest, ticket);
            code.storeIn(chosen, member);
        });
    }

    /** Of a whole population, it searches ever wider circles. */
    private void chooseNearest(Term.Choose choice, int chosen) {
        Term self = new Term.Self(code.owner);
        BiFunction<Operand, Label, Operand> closeness = (member, next) -> {
            if (choice.type().equals(code.owner)) {
                code.jump(IF_ICMPEQ, next, member, code.whole(RuleWriter.SELF));
            }
            terms.jumpIf(false, choice.body(), next);
            Term distance =
                    new Term.Offset(Term.Offset.Axis.DISTANCE, self, new Term.Local(choice.member()), choice.place());
            return code.instruction(DNEG, Type.DOUBLE_TYPE, terms.of(distance));
        };
        if (!(choice.set() instanceof SetTerm.All) || choice.type().equals(EntityType.CELLS)) {
            chooseHighest(choice, choice.set(), chosen, closeness);
            return;
        }
        LocalVariable reach = new LocalVariable("radius", null);
        int radius = code.store(code.constant(0.0));
        code.variables.put(reach, radius);
        Label search = new Label();
        Label done = new Label();
        code.out.visitLabel(search);
        code.storeIn(
                radius,
                code.result(Space.class, "widen", code.space(), code.population(choice.type()), code.number(radius)));
        chooseHighest(
                choice,
                new SetTerm.Near(choice.type(), new Term.Local(reach), self, choice.place()),
                chosen,
                closeness);
        code.jump(IFGE, done, code.whole(chosen));
        terms.compare(IFLT, code.number(radius), code.constant(Double.POSITIVE_INFINITY), search);
        code.out.visitLabel(done);
    }

    /** The score is written for a member, and may pass that one over by a jump to the label. */
    private void chooseHighest(
            Term.Choose choice, SetTerm set, int chosen, BiFunction<Operand, Label, Operand> scoreOf) {
        int highest = code.store(code.constant(Double.NEGATIVE_INFINITY));
        Operand key = code.bits(code.key);
        loops.forEach(set, choice.member(), choice.body(), choice.place(), (member, next, exit) -> {
            Label take = new Label();
            Operand score = code.number(code.store(scoreOf.apply(member, next)));
            terms.compare(IFLT, score, code.number(highest), next);
            terms.compare(IFGT, score, code.number(highest), take);
            Operand population = code.population(choice.type());
            code.jump(
                    IFEQ,
                    next,
                    code.result(
                            RuleFunctions.class,
                            "winsTie",
                            population,
                            member,
                            code.whole(chosen),
                            code.state(),
                            key,
                            code.constant(choice.site())));
            code.out.visitLabel(take);
            code.storeIn(highest, score);
            code.storeIn(chosen, member);
        });
    }
}
