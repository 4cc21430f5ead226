package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.setting.BadSetting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sorts the steps of the start topologically, by depth-first search (Tarjan 1976), so that each reads only what is set.
 */
final class StartOrder {
    /** A step by what it sets: the field {@code ALIVE} for a population, {@code X} for places, or else a state. */
    private record Node(Field sets, StartStep step, String label, String key, Set<Field> needs) {}

    private record Visit(Node node, Iterator<Field> needs) {}

    private final SymbolTable symbols;
    private final Map<Field, Node> nodes = new LinkedHashMap<>();

    StartOrder(SymbolTable symbols) {
        this.symbols = symbols;
    }

    /** The key is where a cycle through the step is reported. */
    void add(StartStep step, String key) {
        EntityType type = step.type();
        Set<Field> needs = new LinkedHashSet<>();
        Node node;
        if (step instanceof StartStep.Populate populate) {
            collect(populate.count(), needs);
            node = new Node(populationOf(type), step, "the count of " + type.name(), key, needs);
        } else if (step instanceof StartStep.Initialise initialise) {
            needs.add(populationOf(type));
            collect(initialise.value(), needs);
            String owner = type.kind() == EntityType.Kind.WORLD ? "" : type.name() + ".";
            node = new Node(initialise.field(), step, owner + initialise.field().name(), key, needs);
        } else {
            StartStep.Place place = (StartStep.Place) step;
            needs.add(populationOf(type));
            Stream.of(place.x(), place.y()).filter(Objects::nonNull).forEach(formula -> collect(formula, needs));
            node = new Node(placesOf(type), step, "the place of " + type.name(), key, needs);
        }
        nodes.put(node.sets(), node);
    }

    /** As near to the order in which they were added as what they read allows. */
    List<StartStep> sorted() {
        List<StartStep> steps = new ArrayList<>();
        Set<Field> done = new HashSet<>();
        Set<Field> open = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (Node root : nodes.values()) {
            if (!done.contains(root.sets())) {
                open.add(root.sets());
                path.addLast(new Visit(root, root.needs().iterator()));
            }
            while (!path.isEmpty()) {
                Visit visit = path.getLast();
                if (!visit.needs().hasNext()) {
                    done.add(path.removeLast().node().sets());
                    steps.add(visit.node().step());
                    continue;
                }
                Node needed = nodes.get(visit.needs().next());
                if (needed != null && !done.contains(needed.sets())) {
                    if (!open.add(needed.sets())) {
                        throw cycleThrough(needed, path);
                    }
                    path.addLast(new Visit(needed, needed.needs().iterator()));
                }
            }
        }
        return steps;
    }

    private static BadSetting cycleThrough(Node first, Deque<Visit> path) {
        List<String> cycle = path.stream()
                .map(Visit::node)
                .dropWhile(node -> !node.sets().equals(first.sets()))
                .map(Node::label)
                .toList();
        boolean isOwnPlace = cycle.size() == 1 && first.step() instanceof StartStep.Place;
        return new BadSetting(
                path.getLast().node().key(),
                DefinitionChecker.closingOf(cycle)
                        + (isOwnPlace
                                ? "x and y are set together, so work out what they share in a state of its own"
                                : "start one of them without the others, and set it in an event with at: 0"));
    }

    private void collect(Formula formula, Set<Field> needs) {
        collect(formula.body(), formula.owner(), needs);
    }

    private void collect(Term term, EntityType self, Set<Field> needs) {
        if (term instanceof Term.Read read) {
            switch (read.field().kind()) {
                case X, Y, HERE -> needs.add(placesOf(read.field().owner()));
                case VACANT -> symbols.agentTypes().forEach(type -> needs.add(placesOf(type)));
                default -> needs.add(read.field());
            }
        } else if (term instanceof Term.Call call) {
            collect(call.auxiliary(), needs);
        } else if (term instanceof Term.Offset offset) {
            Collections.addAll(needs, placesOf(offset.from()), placesOf(offset.to()));
        } else if (term instanceof Term.Choose choose && choose.op() == Term.Choose.Op.NEAREST) {
            Collections.addAll(needs, placesOf(choose.set().type()), placesOf(self));
        }
        TermParts.setOf(term).ifPresent(set -> collect(set, needs));
        for (Term part : TermParts.of(term)) {
            collect(part, self, needs);
        }
    }

    private static void collect(SetTerm set, Set<Field> needs) {
        needs.add(populationOf(set.type()));
        if (set instanceof SetTerm.Near near) {
            Collections.addAll(needs, placesOf(near.type()), placesOf(near.of()));
        } else if (set instanceof SetTerm.Top top) {
            collect(top.set(), needs);
        }
    }

    private static Field populationOf(EntityType type) {
        return Field.builtIn(type, Field.Kind.ALIVE);
    }

    private static Field placesOf(Term agent) {
        return placesOf(Objects.requireNonNull(agent.type()));
    }

    private static Field placesOf(EntityType type) {
        return Field.builtIn(type, Field.Kind.X);
    }
}
