package dualclock.agents.internal.language.bytecode;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;

import dualclock.agents.internal.language.bytecode.RuleWriter.Operand;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.Space;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the code of an action. */
final class StatementWriter {
    private final RuleWriter code;
    private final TermWriter terms;
    private final LoopWriter loops;
    private final Label end = new Label();

    /** The sets that have been named so far. */
    private final Set<LocalVariable> namedSets = new HashSet<>();

    StatementWriter(RuleWriter code) {
        this.code = code;
        this.terms = new TermWriter(code);
        this.loops = terms.loops();
    }

    void write(List<Statement> action) {
        Terms.forEachStatement(action, this::declare);
        writeBlock(action);
        code.out.visitLabel(end);
        code.push(code.constant(0.0));
    }

    private void declare(Statement statement) {
        LocalVariable variable = statement instanceof Statement.Let let
                ? let.variable()
                : statement instanceof Statement.Create create ? create.newborn() : null;
        if (variable != null && !code.variables.containsKey(variable)) {
            code.variables.put(variable, code.store(variable.type() == null ? code.constant(0.0) : code.constant(-1)));
        } else if (statement instanceof Statement.LetSet let && !code.variables.containsKey(let.variable())) {
            code.variables.put(let.variable(), code.store(code.constant(0)));
            code.store(code.constant(0));
        }
    }

    private void writeBlock(List<Statement> block) {
        block.forEach(this::writeStatement);
    }

    private void writeStatement(Statement statement) {
        if (statement instanceof Statement.Let it) {
            code.storeIn(localOf(it.variable()), terms.of(it.value()));
        } else if (statement instanceof Statement.LetSet it) {
            int from = code.store(loops.stackSize());
            loops.push(it.set(), "");
            code.storeIn(localOf(it.variable()), code.whole(from));
            code.storeIn(localOf(it.variable()) + 1, loops.stackSize());
            namedSets.add(it.variable());
        } else if (statement instanceof Statement.Assign it) {
            writeChange("assign", it.field(), it.of(), it.value(), it.place());
        } else if (statement instanceof Statement.Increase it) {
            writeChange("increase", it.field(), it.of(), it.amount(), it.place());
        } else if (statement instanceof Statement.If it) {
            writeIf(it);
        } else if (statement instanceof Statement.ForEach it) {
            writeLoop(it);
        } else if (statement instanceof Statement.ForRange it) {
            writeLoop(it);
        } else {
            writeCall(statement);
        }
    }

    private void writeCall(Statement statement) {
        if (statement instanceof Statement.Create it) {
            writeBirth(it);
        } else if (statement instanceof Statement.Remove it) {
            Operand agent = code.whole(code.store(terms.of(it.agent())));
            code.call(Population.class, "remove", code.population(it.agent().type()), agent);
            if (code.owner.equals(it.agent().type())) {
                code.jump(IF_ICMPEQ, end, agent, code.whole(RuleWriter.SELF));
            }
        } else if (statement instanceof Statement.MoveTo it) {
            Operand movers = code.population(code.owner);
            Operand targets = code.population(it.target().type());
            code.call(
                    Space.class,
                    "moveTo",
                    code.space(),
                    movers,
                    code.whole(RuleWriter.SELF),
                    targets,
                    terms.of(it.target()));
        } else if (statement instanceof Statement.Link it) {
            Operand table = code.links(it.from().type(), it.to().type());
            code.call(LinkTable.class, it.makes() ? "link" : "unlink", table, terms.of(it.from()), terms.of(it.to()));
        } else if (statement instanceof Statement.Observe it) {
            code.call(
                    ModelState.class,
                    "observe",
                    code.state(),
                    code.constant(it.index()),
                    terms.of(it.value()),
                    code.text(it.place()));
        } else {
            code.call(ModelState.class, "stop", code.state());
        }
    }

    private void writeChange(String method, Field field, Term of, Term value, String place) {
        Operand member = terms.somebody(of, "sets " + field.name() + " of", place);
        code.call(Column.class, method, code.column(field), member, terms.asNumber(value), code.text(place));
    }

    private void writeIf(Statement.If statement) {
        Label otherwise = new Label();
        Label after = new Label();
        terms.jumpIf(false, statement.test(), otherwise);
        writeBlock(statement.then());
        code.jump(GOTO, after);
        code.out.visitLabel(otherwise);
        writeBlock(statement.otherwise());
        code.out.visitLabel(after);
    }

    private void writeLoop(Statement.ForEach loop) {
        boolean freesSets = !renamesASet(loop.body());
        int from = code.store(loops.stackSize());
        loops.push(loop.set(), loop.place());
        loops.forEachPushed(from, loop.member(), usesChance(loop.body()), loop.place(), (member, next, exit) -> {
            code.jump(
                    IFEQ,
                    next,
                    code.result(
                            Population.class,
                            "isMember",
                            code.population(loop.set().type()),
                            member));
            writeTurn(loop.body());
        });
        if (freesSets) {
            loops.cutStackTo(from);
        }
    }

    private void writeLoop(Statement.ForRange loop) {
        Operand first = code.number(code.store(terms.of(loop.first())));
        int turns = code.store(
                code.result(RuleFunctions.class, "turnsOf", first, terms.of(loop.last()), code.text(loop.place())));
        loops.loop(code.store(code.constant(0)), turns, loop.place(), (turn, next, exit) -> {
            int index = code.store(
                    code.instruction(DADD, Type.DOUBLE_TYPE, first, code.instruction(I2D, Type.DOUBLE_TYPE, turn)));
            code.variables.put(loop.index(), index);
            int outerKey = code.key;
            code.key = code.store(code.result(RuleFunctions.class, "keyFor", code.bits(outerKey), code.number(index)));
            writeTurn(loop.body());
            code.key = outerKey;
        });
    }

    /** Sets that are named within a turn are freed after it, unless a name from outside the loop may hold one. */
    private void writeTurn(List<Statement> body) {
        boolean freesSets = !renamesASet(body);
        int size = code.store(loops.stackSize());
        writeBlock(body);
        if (freesSets) {
            loops.cutStackTo(size);
        }
    }

    private boolean renamesASet(List<Statement> body) {
        Set<LocalVariable> named = new HashSet<>();
        Terms.forEachStatement(body, statement -> {
            if (statement instanceof Statement.LetSet let) {
                named.add(let.variable());
            }
        });
        return !Collections.disjoint(named, namedSets);
    }

    private static boolean usesChance(List<Statement> body) {
        List<Object> sources = new ArrayList<>();
        Terms.forEachStatement(body, statement -> {
            if (statement instanceof Statement.Create
                    || statement instanceof Statement.LetSet
                    || statement instanceof Statement.ForEach) {
                sources.add(statement);
            }
        });
        Terms.withTerms(body, term -> {
            if (LoopWriter.usesChance(term)) {
                sources.add(term);
            }
            return term;
        });
        return !sources.isEmpty();
    }

    private void writeBirth(Statement.Create create) {
        Operand site = code.bound(new Object(), BirthSite.class, linker -> new BirthSite(create, linker));
        for (int i = 0; i < create.given().size(); i++) {
            code.call(
                    BirthSite.class,
                    "give",
                    site,
                    code.constant(i),
                    terms.asNumber(create.given().get(i).value()));
        }
        Operand at = create.at() == null ? code.constant(-1) : terms.of(create.at());
        int newborn = code.store(code.result(BirthSite.class, "create", site, code.bits(code.key), at));
        if (create.newborn() != null) {
            code.storeIn(localOf(create.newborn()), code.whole(newborn));
        }
    }

    private int localOf(LocalVariable variable) {
        return Objects.requireNonNull(code.variables.get(variable));
    }
}
