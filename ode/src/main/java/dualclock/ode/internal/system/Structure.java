package dualclock.ode.internal.system;

import dualclock.ode.internal.expression.Calculus;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Graph;
import dualclock.ode.internal.expression.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What the formulas of an equation model show without a run. */
public final class Structure {
    private final Layout layout;

    Structure(Layout layout) {
        this.layout = layout;
    }

    /** The names of its events, each once. */
    public List<String> events() {
        return layout.happenings.stream().map(Happening::name).distinct().toList();
    }

    /** The variables that are only worked out from others, and are neither states nor outputs. */
    public Set<String> auxiliaries() {
        return layout.reported.entrySet().stream()
                .filter(variable -> !isSlot(variable.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The outputs that are a count, a time or a distance. */
    public Set<String> neverNegative() {
        Set<Watch.Kind> kinds = EnumSet.of(Watch.Kind.COUNT, Watch.Kind.FIRST_TIME, Watch.Kind.DRIFT);
        return layout.watches.stream()
                .filter(watch -> kinds.contains(watch.kind()))
                .map(Watch::name)
                .collect(Collectors.toSet());
    }

    /** The periods of its sines, remainders and roundings of the time, or of a state that runs like a clock. */
    public List<Double> periods() {
        Graph.Rewriter speeds = Calculus.overTime(state -> {
            Expr derivative = layout.states.get(state).derivative();
            return derivative.isConstant() ? derivative : Expr.state(state);
        });
        List<Double> periods = new ArrayList<>();
        for (Expr node : Graph.nodesOf(formulas())) {
            double turn = switch (node.op()) {
                case SIN, COS -> 2 * Math.PI;
                case TAN -> Math.PI;
                case FLOOR -> 1;
                default -> 0;
            };
            Expr speed = turn > 0 && node.flows() ? speeds.apply(node.argument(0)) : Expr.ZERO;
            if (speed.isConstant() && !speed.is(0)) {
                periods.add(turn / Math.abs(speed.number()));
            }
        }
        return periods.stream().distinct().sorted().toList();
    }

    /** The measures that no drawn parameter and no random event can reach. A model file's memory could hide such a way. */
    public Set<String> chanceFree() {
        if (!layout.memory.isEmpty() || layout.memory.beat() > 0) {
            return Set.of();
        }
        Set<Object> reached = reachedByChance();
        Predicate<Expr> random = expression -> reached.contains(keyOf(expression));
        Predicate<Happening> isRandom = event -> event.kind() == Happening.Kind.RATE || random.test(event.trigger());
        if (layout.happenings.stream().filter(Happening::stops).anyMatch(isRandom)) {
            return Set.of();
        }
        Set<String> randomEvents =
                layout.happenings.stream().filter(isRandom).map(Happening::name).collect(Collectors.toSet());
        Set<String> free = new HashSet<>(layout.reported.keySet());
        free.removeIf(name -> random.test(Objects.requireNonNull(layout.reported.get(name))));
        layout.watches.stream()
                .filter(watch -> !random.test(watch.subject()) && !randomEvents.contains(watch.event()))
                .forEach(watch -> free.add(watch.name()));
        return free;
    }

    /** The keys of all expressions whose value can depend on a random number. */
    private Set<Object> reachedByChance() {
        Map<Object, List<Object>> readers = new HashMap<>();
        BiConsumer<Expr, Expr> feeds = (from, to) -> readers.computeIfAbsent(keyOf(from), unused -> new ArrayList<>())
                .add(keyOf(to));
        Deque<Object> open = new ArrayDeque<>();
        Graph.nodesOf(formulas()).forEach(node -> node.arguments().forEach(argument -> feeds.accept(argument, node)));
        for (int state = 0; state < layout.states.size(); state++) {
            feeds.accept(layout.states.get(state).initial(), Expr.state(state));
            feeds.accept(layout.states.get(state).derivative(), Expr.state(state));
        }
        for (int value = 0; value < layout.values.size(); value++) {
            feeds.accept(layout.values.get(value).initial(), Expr.value(value));
            if (layout.values.get(value).distribution() != null) {
                open.add(keyOf(Expr.value(value)));
            }
        }
        for (Happening event : layout.happenings) {
            for (Happening.Change change : event.changes()) {
                feeds.accept(event.trigger(), change.slot());
                feeds.accept(change.value(), change.slot());
                if (event.kind() == Happening.Kind.RATE) {
                    open.add(keyOf(change.slot()));
                }
            }
        }
        Set<Object> reached = new HashSet<>(open);
        while (!open.isEmpty()) {
            readers.getOrDefault(open.pop(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached;
    }

    private List<Expr> formulas() {
        List<Expr> formulas = new ArrayList<>(layout.derivatives());
        layout.states.forEach(state -> formulas.add(state.initial()));
        layout.values.forEach(value -> formulas.add(value.initial()));
        formulas.addAll(layout.reported.values());
        layout.watches.forEach(watch -> formulas.add(watch.subject()));
        for (Happening event : layout.happenings) {
            formulas.add(event.trigger());
            event.changes().forEach(change -> formulas.add(change.value()));
        }
        return formulas;
    }

    private static boolean isSlot(Expr expression) {
        return expression.op() == Op.STATE || expression.op() == Op.VALUE;
    }

    /** Several nodes may stand for one state or value, and they have one key. */
    private static Object keyOf(Expr expression) {
        return isSlot(expression) ? List.of(expression.op(), expression.index()) : expression;
    }
}
