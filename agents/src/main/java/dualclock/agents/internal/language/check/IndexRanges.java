package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Expands the ranges of arrays and of {@code each}, and keeps count of what that makes. */
final class IndexRanges {
    private static final int MOST_ELEMENTS = 20_000;
    private static final int MOST_RANGES = 10;

    /** One variable or event of those that a key stands for, with its indices in order and by their names. */
    record Element(List<Integer> position, Map<String, Integer> indices) {
        /** Such as {@code u[3,4]}. */
        String nameIn(String array) {
            return position.isEmpty()
                    ? array
                    : position.stream().map(String::valueOf).collect(Collectors.joining(",", array + "[", "]"));
        }
    }

    private final FormulaChecker formulas;
    private int count;

    IndexRanges(FormulaChecker formulas) {
        this.formulas = formulas;
    }

    /** The last index runs fastest. Without ranges there is one element. */
    List<Element> expand(List<SyntaxTree.Range> ranges, RuleText<?> text) {
        if (ranges.size() > MOST_RANGES) {
            throw text.fault("has more than " + MOST_RANGES + " indices");
        }
        List<Element> all = new ArrayList<>();
        expand(ranges, new Element(List.of(), Map.of()), text, all);
        return all;
    }

    private void expand(List<SyntaxTree.Range> ranges, Element chosen, RuleText<?> text, List<Element> all) {
        if (chosen.position().size() == ranges.size()) {
            if (++count > MOST_ELEMENTS) {
                throw text.fault("takes the model past its limit of " + NumberText.grouped(MOST_ELEMENTS)
                        + " variables and events; use agents in place of a large array");
            }
            all.add(chosen);
            return;
        }
        SyntaxTree.Range range = ranges.get(chosen.position().size());
        RuleScope scope = RuleScope.of(text, RuleScope.Use.PARAMETER, EntityType.WORLD, chosen.indices());
        int last = formulas.whole(range.last(), scope);
        for (int index = formulas.whole(range.first(), scope); index <= last; index++) {
            List<Integer> position = new ArrayList<>(chosen.position());
            position.add(index);
            Map<String, Integer> indices = new HashMap<>(chosen.indices());
            if (!range.name().isEmpty()) {
                indices.put(range.name(), index);
            }
            expand(ranges, new Element(position, indices), text, all);
        }
    }
}
