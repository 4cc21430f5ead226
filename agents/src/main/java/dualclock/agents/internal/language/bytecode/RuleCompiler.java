package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Statement;
import dualclock.engine.internal.input.BadInput;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Compiles each formula and action of a model to a class, when it is first needed. Rules that differ only in what they
 * are bound to share a class. Any number of threads may share a compiler.
 */
public final class RuleCompiler {
    private final Map<Formula, RuleClass> formulas = new ConcurrentHashMap<>();
    private final Map<Object, RuleClass> parts = new ConcurrentHashMap<>();
    private final Map<ByteBuffer, Constructor<? extends CompiledRule>> constructors = new ConcurrentHashMap<>();
    private final SpaceShape space;

    public RuleCompiler(SpaceShape space) {
        this.space = space;
    }

    /** A compiled action, not yet bound to a run. */
    public Function<RuleLinker, CompiledRule> compile(EntityType owner, List<Statement> action, String place) {
        RuleWriter code = new RuleWriter(owner, space, false);
        new StatementWriter(code).write(action);
        return define(code, place)::boundTo;
    }

    RuleClass classOf(Formula formula) {
        return formulas.computeIfAbsent(formula, unused -> {
            RuleWriter code = new RuleWriter(formula.owner(), space, true);
            new TermWriter(code).value(formula.body());
            return define(code, formula.place());
        });
    }

    /** Of a part of a formula. Those with equal identities are one. */
    RuleClass classOf(Object identity, EntityType owner, Consumer<RuleWriter> write) {
        return parts.computeIfAbsent(identity, unused -> {
            RuleWriter code = new RuleWriter(owner, space, true);
            write.accept(code);
            return define(code, "");
        });
    }

    private RuleClass define(RuleWriter code, String place) {
        try {
            return new RuleClass(
                    constructors.computeIfAbsent(ByteBuffer.wrap(code.finish()), RuleCompiler::load), code.bindings());
        } catch (MethodTooLargeException | ClassTooLargeException e) {
            throw new BadInput(
                    place, "this is too long to compile; give parts of it names, as auxiliaries, or split the event");
        }
    }

    private static Constructor<? extends CompiledRule> load(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(copy, true)
                    .lookupClass()
                    .asSubclass(CompiledRule.class)
                    .getConstructor(Object[].class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class cannot be loaded", e);
        }
    }
}
