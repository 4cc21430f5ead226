package dualclock.agents.internal.language.bytecode;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A generated class, and how to find in a run each of the objects that its code calls. */
record RuleClass(Constructor<? extends CompiledRule> constructor, List<Function<RuleLinker, Object>> bindings) {
    CompiledRule boundTo(RuleLinker linker) {
        Object[] objects = new Object[bindings.size()];
        Arrays.setAll(objects, index -> bindings.get(index).apply(linker));
        try {
            return constructor.newInstance((Object) objects);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class cannot be made", e);
        }
    }
}
