package dualclock.agents.internal.language.bytecode;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ISUB;

import dualclock.agents.internal.language.bytecode.RuleWriter.Operand;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.agents.internal.language.state.Space;
import java.util.Objects;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the code that builds sets on the run's stack of sets, and the loops through them. */
final class LoopWriter {
    /** Writes one turn of a loop. It may jump to the next turn, or out of the loop. */
    @FunctionalInterface
    interface Body {
        void write(Operand member, Label next, Label exit);
    }

    private final RuleWriter code;
    private final TermWriter terms;

    LoopWriter(RuleWriter code, TermWriter terms) {
        this.code = code;
        this.terms = terms;
    }

    /** Whether working a term out takes any random number, also for a tie. */
    static boolean usesChance(Term term) {
        return Terms.contains(
                term,
                part -> part instanceof Term.Draw
                        || part instanceof Term.Choose
                        || Terms.setOf(part)
                                .filter(SetTerm.Top.class::isInstance)
                                .isPresent());
    }

    Operand stackSize() {
        return code.result(SlotStack.class, "size", code.sets());
    }

    void cutStackTo(int local) {
        code.call(SlotStack.class, "cutTo", code.sets(), code.whole(local));
    }

    /** Goes through a set with a term that changes nothing. */
    void forEach(SetTerm set, LocalVariable member, Term term, String place, Body body) {
        if (set instanceof SetTerm.All) {
            Operand population = code.population(set.type());
            int from = code.store(code.constant(0));
            int to = code.store(code.result(Population.class, "size", population));
            loop(from, to, place, (index, next, exit) -> {
                Operand slot = code.result(Population.class, "memberAt", population, index);
                with(member, slot, usesChance(term), bound -> body.write(bound, next, exit));
            });
            return;
        }
        int from = code.store(stackSize());
        push(set, place);
        forEachPushed(from, member, usesChance(term), place, body);
        cutStackTo(from);
    }

    /** Goes through what has been pushed since the stack had the size that a local holds. */
    void forEachPushed(int from, LocalVariable member, boolean usesChance, String place, Body body) {
        loop(from, code.store(stackSize()), place, (index, next, exit) -> {
            Operand slot = code.result(SlotStack.class, "at", code.sets(), index);
            with(member, slot, usesChance, bound -> body.write(bound, next, exit));
        });
    }

    /** Writes code in which a variable is a member, and the random numbers are that member's if any are needed. */
    void with(LocalVariable member, Operand slot, boolean usesChance, Consumer<Operand> inside) {
        int local = code.store(slot);
        Integer outer = code.variables.put(member, local);
        code.loopMembers.add(member);
        int outerKey = code.key;
        if (usesChance) {
            Operand population = code.population(member.type());
            code.key = code.store(
                    code.result(RuleFunctions.class, "keyFor", code.bits(outerKey), population, code.whole(local)));
        }
        inside.accept(code.whole(local));
        code.key = outerKey;
        if (outer != null) {
            code.variables.put(member, outer);
        }
    }

    void push(SetTerm set, String place) {
        Operand population = code.population(set.type());
        if (set instanceof SetTerm.Near it) {
            Operand centre = terms.somebody(it.of(), "looks near", it.place());
            code.call(
                    Space.class,
                    "pushNear",
                    code.space(),
                    population,
                    code.population(it.of().type()),
                    centre,
                    radiusOf(it));
        } else if (set instanceof SetTerm.Linked it) {
            code.call(LinkTable.class, "pushLinked", code.links(it.of().type(), it.type()), ownerOf(it));
        } else if (set instanceof SetTerm.Top it) {
            pushTop(it);
        } else if (set instanceof SetTerm.Named it) {
            int from = Objects.requireNonNull(code.variables.get(it.variable()));
            code.call(
                    RuleFunctions.class, "pushAgain", population, code.sets(), code.whole(from), code.whole(from + 1));
        } else {
            spend(code.result(Population.class, "size", population), place);
            code.call(RuleFunctions.class, "pushAll", population, code.sets());
        }
    }

    Operand ownerOf(SetTerm.Linked set) {
        return terms.somebody(set.of(), "follows the links of", set.place());
    }

    Operand radiusOf(SetTerm.Near set) {
        if (set.radius() instanceof Term.Constant) {
            return terms.of(set.radius());
        }
        Operand radius = code.result(
                RuleFunctions.class, "defined", terms.of(set.radius()), code.text("radius"), code.text(set.place()));
        return code.isFormula
                ? code.result(Population.class, "noteRadius", code.population(set.type()), radius)
                : radius;
    }

    Operand scoreOf(Term score, String place) {
        return code.result(RuleFunctions.class, "defined", terms.of(score), code.text("score"), code.text(place));
    }

    /** Counts from one local up to another. The body is given the index. */
    void loop(int from, int to, String place, Body body) {
        Label test = new Label();
        Label next = new Label();
        Label exit = new Label();
        spend(code.instruction(ISUB, Type.INT_TYPE, code.whole(to), code.whole(from)), place);
        int index = code.store(code.whole(from));
        code.out.visitLabel(test);
        code.jump(IF_ICMPGE, exit, code.whole(index), code.whole(to));
        body.write(code.whole(index), next, exit);
        code.out.visitLabel(next);
        code.out.visitIincInsn(index, 1);
        code.jump(GOTO, test);
        code.out.visitLabel(exit);
    }

    private void spend(Operand turns, String place) {
        code.call(ModelState.class, "spend", code.state(), turns, code.text(place));
    }

    private void pushTop(SetTerm.Top top) {
        Operand ranking = code.bound(
                new Object(),
                Ranking.class,
                linker -> new Ranking(linker.state().populationOf(top.type()), linker.state(), top.site()));
        int count = code.store(code.result(
                RuleFunctions.class, "defined", terms.of(top.count()), code.text("count"), code.text(top.place())));
        code.call(Ranking.class, "clear", ranking);
        forEach(
                top.set(),
                top.member(),
                top.score(),
                top.place(),
                (member, next, exit) ->
                        code.call(Ranking.class, "add", ranking, member, scoreOf(top.score(), top.place())));
        code.call(Ranking.class, "pushBest", ranking, code.number(count), code.bits(code.key));
    }
}
