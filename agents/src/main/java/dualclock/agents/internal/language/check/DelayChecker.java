package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns each {@code delay(x, d, before)} into a hidden state of the member whose formula it stands in. */
final class DelayChecker {
    /** The input is checked last if it can be, so that an auxiliary may read its own past. */
    private record Line(
            Field field, Supplier<Formula> input, Formula lag, Formula before, RuleScope scope, SyntaxTree call) {}

    private final FormulaChecker formulas;
    private final List<Line> lines = new ArrayList<>();
    private final Map<Field, AgentProgram.Delay> delays = new LinkedHashMap<>();

    DelayChecker(FormulaChecker formulas) {
        this.formulas = formulas;
    }

    Term ofCall(SyntaxTree.Call call, RuleScope scope) {
        formulas.names().checkMayChange("delay", call, scope);
        CallArguments parts = new CallArguments(call, scope, "delay(x, d) or delay(x, d, before)", 2, 3);
        Term self = scope.owner().equals(EntityType.WORLD) ? new Term.World() : new Term.Self(scope.owner());
        RuleScope own = scope.in(scope.text(), RuleScope.Use.REPEATED).about(self);
        Formula lag = formulaOf("the lag of a delay", parts.get(1), own);
        double fixedLag = lag.body() instanceof Term.Constant it ? it.value() : Double.NaN;
        if (lag.body() instanceof Term.Constant && !(fixedLag >= 0 && Double.isFinite(fixedLag)) && !scope.isDead()) {
            throw scope.fault(
                    parts.get(1), "has a delay of " + NumberText.exact(fixedLag) + ", but a lag must be 0 or more");
        }
        Supplier<Formula> input = () -> formulaOf("the input of a delay", parts.get(0), own);
        Formula before = parts.size() == 3 ? formulaOf("the first value of a delay", parts.get(2), own) : input.get();
        String place = scope.placeOf(call);
        if (fixedLag == 0 || scope.isDead()) {
            return new Term.Call(input.get(), scope.self(), place);
        }
        Supplier<Formula> checked = parts.size() == 3 ? input : () -> before;
        Term present = fixedLag > 0 ? null : new Term.Call(checked.get(), scope.self(), place);
        Field field = Field.state(scope.owner(), "\0delay " + (lines.size() + 1));
        lines.add(new Line(field, checked, lag, before, scope, call));
        Term past = new Term.Read(field, scope.self(), place);
        return present == null ? past : new Term.Conditional(new Term.Call(lag, scope.self(), place), past, present);
    }

    /** Call when all other formulas have been checked. */
    void checkInputs() {
        // An input may bring in further lines.
        while (delays.size() < lines.size()) {
            Line line = lines.get(delays.size());
            delays.put(line.field(), new AgentProgram.Delay(line.input().get(), line.lag()));
        }
    }

    List<StartStep.Initialise> firstValues() {
        return lines.stream()
                .map(it -> new StartStep.Initialise(it.field(), it.before(), StartStep.Data.NONE))
                .toList();
    }

    /** Adds the hidden states to those that are assigned, and refuses a lag that can change. */
    Map<Field, AgentProgram.Delay> finish(Set<Field> assigned, Set<Field> continuous) {
        assigned.addAll(delays.keySet());
        for (Line line : lines) {
            new TriggerReads(assigned, continuous)
                    .changingPartOf(line.lag().body())
                    .ifPresent(part -> {
                        throw line.scope()
                                .fault(
                                        line.call(),
                                        "has a delay whose lag can change, which only model: equations follows; "
                                                + "use a parameter or a state that nothing assigns, "
                                                + "or let an event with after copy the value");
                    });
        }
        return delays;
    }

    private Formula formulaOf(String name, SyntaxTree node, RuleScope scope) {
        Term body = formulas.number(node, scope);
        List<Term> named = scope.locals().values().stream()
                .flatMap(local -> local.value() instanceof Typed.Single it ? Stream.of(it.term()) : Stream.empty())
                .toList();
        if (Terms.contains(
                body,
                part -> part instanceof Term.Local
                        ? named.contains(part)
                        : Terms.setOf(part).filter(DelayChecker::isNamed).isPresent())) {
            throw scope.fault(
                    node,
                    "has a name from let, for or in inside a delay, and such a name has no past; "
                            + "make the delay an auxiliary of the type, and read that, as in a.earlier");
        }
        return formulas.limits().formulaOf(name, scope, body);
    }

    private static boolean isNamed(SetTerm set) {
        return set instanceof SetTerm.Named || (set instanceof SetTerm.Top top && isNamed(top.set()));
    }
}
