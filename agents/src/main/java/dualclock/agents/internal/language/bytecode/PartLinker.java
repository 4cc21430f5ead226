package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.ModelState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Binds parts of formulas to one run, for a caller that goes through the rest of the formula itself. */
public final class PartLinker {
    private final RuleCompiler compiler;
    private final RuleLinker linker;
    private final Map<LocalVariable, LoopMember> members = new HashMap<>();

    public PartLinker(RuleCompiler compiler, RuleLinker linker) {
        this.compiler = compiler;
        this.linker = linker;
    }

    /** Whether each turn of a loop over this term has a key of its own. */
    public static boolean usesChance(Term body) {
        return LoopWriter.usesChance(body);
    }

    public ModelState state() {
        return linker.state();
    }

    /** Where the parts read a loop variable. */
    public LoopMember memberOf(LocalVariable variable) {
        return members.computeIfAbsent(variable, unused -> new LoopMember());
    }

    /** A term that stands within the loops of some variables. */
    public CompiledRule bind(EntityType owner, List<LocalVariable> variables, Term term) {
        return bind(owner, variables, term, code -> new TermWriter(code).value(term));
    }

    /** A rule that pushes the members of a set on the stack of sets. */
    public CompiledRule bind(EntityType owner, List<LocalVariable> variables, SetTerm set) {
        return bind(owner, variables, set, code -> {
            new TermWriter(code).loops().push(set, "");
            code.push(code.constant(0.0));
        });
    }

    /** The variables are the first objects that the class is bound to. */
    private CompiledRule bind(
            EntityType owner, List<LocalVariable> variables, Object part, Consumer<RuleWriter> write) {
        RuleClass compiled = compiler.classOf(List.of(owner, variables, part), owner, code -> {
            for (LocalVariable variable : variables) {
                RuleWriter.Operand member = code.bound(new Object(), LoopMember.class, unused -> new LoopMember());
                code.variables.put(variable, code.store(code.result(LoopMember.class, "slot", member)));
            }
            write.accept(code);
        });
        List<Function<RuleLinker, Object>> bindings = new ArrayList<>(compiled.bindings());
        for (int i = 0; i < variables.size(); i++) {
            LoopMember member = memberOf(variables.get(i));
            bindings.set(i, unused -> member);
        }
        return new RuleClass(compiled.constructor(), bindings).boundTo(linker);
    }
}
