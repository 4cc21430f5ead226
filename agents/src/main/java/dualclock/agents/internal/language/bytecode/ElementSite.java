package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.text.NumberText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an array of the world by an index that is known only in a run. */
public final class ElementSite {
    private final Term.Element element;
    private final @Nullable CompiledRule[] rules;

    /** The formulas are those of the elements, and null for a constant. */
    ElementSite(Term.Element element, List<@Nullable Formula> formulas, RuleLinker linker) {
        this.element = element;
        this.rules = new CompiledRule[formulas.size()];
        for (int i = 0; i < rules.length; i++) {
            Formula formula = formulas.get(i);
            rules[i] = formula == null ? null : linker.bind(formula);
        }
    }

    public double at(double index) {
        int position = (int) index - element.firstIndex();
        if (index != Math.rint(index) || Math.abs(index) > 1e9 || position < 0 || position >= rules.length) {
            throw new RuleFailure(
                    RuleFailure.Kind.OTHER,
                    element.place(),
                    "reads " + element.array() + " at the index " + NumberText.exact(index)
                            + ", which must be a whole number from " + element.firstIndex() + " to "
                            + (element.firstIndex() + rules.length - 1));
        }
        CompiledRule rule = rules[position];
        return rule == null ? ((Term.Constant) element.elements().get(position)).value() : rule.run(0, 0);
    }
}
