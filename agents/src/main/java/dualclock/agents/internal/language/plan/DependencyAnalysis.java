package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.plan.Dependency.Hop;
import dualclock.agents.internal.language.plan.Dependency.Way;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Finds all that a formula can read, which makes the dependency graph of Gibson and Bruck's next reaction method (2000)
 * for a population that changes. Any number of threads may share it.
 */
public final class DependencyAnalysis {
    /** Of a formula's result. With more, it counts as anyone. */
    private static final int MOST_WAYS = 16;

    private final AgentProgram program;
    private final Map<Formula, Walk> walks = new ConcurrentHashMap<>();

    public DependencyAnalysis(AgentProgram program) {
        this.program = program;
    }

    public Set<Dependency> of(Formula formula) {
        return Collections.unmodifiableSet(walkOf(formula).found);
    }

    /** The fields, of any member, that an event reads in its trigger, its {@code while} or its action. */
    public Set<Field> fieldsReadBy(EventRule event) {
        Walk walk = new Walk(event.owner());
        walk.visit(event.trigger().body());
        if (event.guard() != null) {
            walk.visit(event.guard().body());
        }
        Terms.withTerms(event.action(), term -> {
            walk.visit(term);
            return term;
        });
        return walk.found.stream().map(Dependency::field).collect(Collectors.toSet());
    }

    private Walk walkOf(Formula formula) {
        Walk walk = walks.get(formula);
        if (walk == null) {
            walk = new Walk(formula.owner());
            walk.result = walk.visit(formula.body());
            walks.put(formula, walk);
        }
        return walk;
    }

    /** One pass over a formula. Visiting an agent or a set gives the ways that can lead to it. */
    private final class Walk {
        private final EntityType owner;
        private final Set<Dependency> found = new LinkedHashSet<>();
        private final Map<LocalVariable, Set<Way>> variables = new HashMap<>();
        private Set<Way> result = Set.of();

        Walk(EntityType owner) {
            this.owner = owner;
        }

        Set<Way> visit(Term term) {
            if (term instanceof Term.Self) {
                return Set.of(Way.OWN);
            } else if (term instanceof Term.World) {
                return Set.of(Way.ANYWHERE);
            } else if (term instanceof Term.Local it) {
                return variables.getOrDefault(it.variable(), Set.of(Way.ANYWHERE));
            } else if (term instanceof Term.Read it) {
                return visitRead(it);
            } else if (term instanceof Term.Call it) {
                return visitCall(it);
            } else if (term instanceof Term.Conditional it) {
                visit(it.test());
                Set<Way> either = new LinkedHashSet<>(visit(it.then()));
                either.addAll(visit(it.otherwise()));
                return either;
            } else if (term instanceof Term.Choose it) {
                return visitChoice(it);
            }
            visitNumber(term);
            return Set.of();
        }

        private void visitNumber(Term term) {
            if (term instanceof Term.Offset it) {
                note(it.from(), Field.Kind.X);
                note(it.to(), Field.Kind.X);
            } else if (term instanceof Term.Weight it) {
                note(it.from(), Field.Kind.LINKS);
                visit(it.to());
            } else if (term instanceof Term.Reduce it) {
                variables.put(it.member(), visit(it.set()));
                visit(it.body());
                visit(Objects.requireNonNullElse(it.otherwise(), Term.Constant.ZERO));
            } else if (term instanceof Term.Kept it && it.type() == null) {
                note(Dependency.signalOfKept(it.index()), Set.of(Way.ANYWHERE));
                Grouping.of(it.original()).ifPresent(grouping -> noteGroup(it.index(), grouping.askerKey()));
                if (it.original() instanceof Term.Reduce reduce && reduce.otherwise() != null) {
                    visit(reduce.otherwise());
                }
            } else {
                Terms.partsOf(term).forEach(this::visit);
            }
        }

        private void noteGroup(int kept, Term key) {
            visit(key);
            Term asker = key instanceof Term.Read read ? read.of() : key;
            Hop hop = new Hop.Keyed(typeOf(asker), key instanceof Term.Read read ? read.field() : null);
            note(Dependency.signalOfGroups(kept), join(visit(asker), Set.of(Way.of(hop))));
        }

        private Set<Way> visitRead(Term.Read read) {
            Set<Way> ways = visit(read.of());
            note(read.field(), ways);
            EntityType held = read.field().holds();
            if (held == null) {
                return Set.of();
            }
            Hop hop = read.field().kind() == Field.Kind.HERE
                    ? new Hop.Near(read.field().owner(), held, 0)
                    : new Hop.Held(read.field());
            Set<Way> further = join(ways, Set.of(Way.of(hop)));
            note(Field.builtIn(held, Field.Kind.ALIVE), further);
            return further;
        }

        private Set<Way> visitCall(Term.Call call) {
            Set<Way> ways = visit(call.of());
            Walk inner = walkOf(call.auxiliary());
            inner.found.forEach(read -> note(read.field(), join(ways, Set.of(read.way()))));
            return join(ways, inner.result);
        }

        private Set<Way> visitChoice(Term.Choose choice) {
            Set<Way> ways = visit(choice.set());
            variables.put(choice.member(), ways);
            visit(choice.body());
            if (choice.op() == Term.Choose.Op.NEAREST) {
                note(Field.builtIn(owner, Field.Kind.X), Set.of(Way.OWN));
                note(Field.builtIn(choice.type(), Field.Kind.X), ways);
            }
            return ways;
        }

        private Set<Way> visit(SetTerm set) {
            if (set instanceof SetTerm.Top it) {
                visit(it.count());
                Set<Way> ways = visit(it.set());
                variables.put(it.member(), ways);
                visit(it.score());
                return ways;
            }
            if (set instanceof SetTerm.Linked it) {
                Hop hop = new Hop.Link(typeOf(it.of()), it.type());
                return join(note(it.of(), Field.Kind.LINKS), Set.of(Way.of(hop)));
            }
            Set<Way> ways = Set.of(Way.ANYWHERE);
            if (set instanceof SetTerm.Near it) {
                visit(it.radius());
                double radius = it.radius() instanceof Term.Constant fixed ? fixed.value() : Double.NaN;
                Hop hop = new Hop.Near(typeOf(it.of()), it.type(), radius);
                ways = join(note(it.of(), Field.Kind.X), Set.of(Way.of(hop)));
                note(Field.builtIn(it.type(), Field.Kind.X), ways);
                noteLinksWithin(it, radius);
            }
            note(Field.builtIn(set.type(), Field.Kind.ALIVE), ways);
            return ways;
        }

        /** On a graph, a link of anyone on the way can bring a member near. */
        private void noteLinksWithin(SetTerm.Near near, double radius) {
            if (program.space() instanceof SpaceShape.Network) {
                Set<Way> centre = visit(near.of());
                for (EntityType type : program.types()) {
                    Way within =
                            Double.isNaN(radius) ? Way.ANYWHERE : Way.of(new Hop.Near(typeOf(near.of()), type, radius));
                    note(Field.builtIn(type, Field.Kind.LINKS), join(centre, Set.of(within)));
                }
            }
        }

        private Set<Way> note(Term agent, Field.Kind kind) {
            Set<Way> ways = visit(agent);
            note(Field.builtIn(typeOf(agent), kind), ways);
            return ways;
        }

        private void note(Field field, Set<Way> ways) {
            for (Way way : ways) {
                found.add(new Dependency(Dependency.signalOf(field), way));
            }
        }

        private static Set<Way> join(Set<Way> ways, Set<Way> further) {
            Set<Way> joined = new LinkedHashSet<>();
            ways.forEach(way -> further.forEach(rest -> joined.add(way.then(rest))));
            return joined.size() > MOST_WAYS ? Set.of(Way.ANYWHERE) : joined;
        }

        private static EntityType typeOf(Term agent) {
            return Objects.requireNonNull(agent.type());
        }
    }
}
