package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.Witness.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Accounts for the entries that have no twin. It takes them in the order of time. The first to concern an actor starts
 * a cascade, and whatever concerns that actor afterwards is part of it and spreads it to others.
 */
final class EventCascadeTracer {
    private static final String EVERYONE = "";

    /** So many extra firings, each within a few ticks of the last, are chatter. */
    private static final int CHATTER = 3;

    private static final int MOST_CASCADES = 1000;
    private static final double FEW_TICKS = 3.5;

    private record Odd(TraceEntry entry, boolean ofReference) {}

    private static final class Cascade {
        final Finding finding;
        final TraceEntry root;
        final List<TraceEntry> missing = new ArrayList<>();
        final List<TraceEntry> added = new ArrayList<>();

        /** Whether any of it can change a measure. */
        boolean counts;

        Cascade(Finding finding, TraceEntry root) {
            this.finding = finding;
            this.root = root;
        }
    }

    private final EventTrace reference;
    private final EventTrace stepped;
    private final RecordedTickTimes ticks;
    private final FindingSentences sentences;
    private final EventMismatchCauses causes;
    private final List<Cascade> cascades = new ArrayList<>();
    private final Map<String, Cascade> byActor = new HashMap<>();
    private final Map<String, List<TraceEntry>> chatter = new LinkedHashMap<>();

    EventCascadeTracer(EventTrace reference, EventTrace stepped, RecordedTickTimes ticks, boolean shuffled) {
        this.reference = reference;
        this.stepped = stepped;
        this.ticks = ticks;
        this.sentences = new FindingSentences(ticks);
        this.causes = new EventMismatchCauses(reference, stepped, ticks, shuffled);
    }

    /** Events that only move or change places are told of if the results differ, since otherwise they do not matter. */
    List<Finding> findings(boolean resultsDiffer) {
        findChatter();
        Stream.concat(oddOnesOf(reference, true), oddOnesOf(stepped, false))
                .sorted(Comparator.comparingDouble(odd -> odd.entry.time))
                .forEach(this::account);
        List<Finding> findings = new ArrayList<>(findingsThat(true));
        if (resultsDiffer && findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.DELAYED)) {
            findings.addAll(causes.ofTiming(this::isUntouched, findings.isEmpty()));
        }
        if (resultsDiffer) {
            findings.addAll(findingsThat(false));
        }
        return findings;
    }

    private List<Finding> findingsThat(boolean count) {
        return cascades.stream()
                .filter(cascade -> cascade.counts == count)
                .map(cascade -> sentences.withConsequences(cascade.finding, cascade.missing, cascade.added))
                .toList();
    }

    /** Whether an entry comes before any cascade that counts has reached its actors. */
    private boolean isUntouched(TraceEntry entry) {
        return cascadeOf(entry)
                .filter(cascade -> cascade.counts && cascade.root.time <= entry.time)
                .isEmpty();
    }

    private Stream<Odd> oddOnesOf(EventTrace trace, boolean ofReference) {
        return trace.entries.stream().filter(entry -> entry.twin == null).map(entry -> new Odd(entry, ofReference));
    }

    private void findChatter() {
        stepped.entries.stream()
                .filter(entry -> entry.twin == null && entry.kind == Kind.CONDITION)
                .forEach(entry -> chatter.computeIfAbsent(entry.words, words -> new ArrayList<>())
                        .add(entry));
        chatter.values()
                .removeIf(extra -> extra.size() < CHATTER
                        || extra.get(CHATTER - 1).time - extra.get(0).time > (CHATTER - 1) * FEW_TICKS * ticks.step());
    }

    private void account(Odd odd) {
        TraceEntry entry = odd.entry;
        Optional<Cascade> earlier = cascadeOf(entry);
        if (earlier.isPresent() && !(odd.ofReference && standsAlone(entry, earlier.get()))) {
            join(odd, earlier.get());
        } else if (cascades.size() < MOST_CASCADES && !causes.isCutOff(entry, odd.ofReference)) {
            Optional<List<TraceEntry>> swing = chatterAbout(odd);
            TraceEntry root = swing.map(extra -> extra.get(0)).orElse(entry);
            Cascade cascade = new Cascade(
                    swing.map(extra -> sentences.chatters(root, extra.size()))
                            .orElseGet(() -> odd.ofReference ? causes.ofMissing(entry) : causes.ofAdded(entry)),
                    root);
            cascades.add(cascade);
            join(odd, cascade);
        }
    }

    /**
     * A contact that is too brief is missed on its own account, as long as earlier misses have changed nothing else.
     */
    private boolean standsAlone(TraceEntry entry, Cascade earlier) {
        return causes.isBrief(entry)
                && earlier.finding.kind() == Finding.Kind.SKIPPED
                && earlier.missing.isEmpty()
                && earlier.added.isEmpty()
                && !(entry.time <= earlier.root.until && entry.actors.equals(earlier.root.actors));
    }

    /** The chatter that an entry is part of, or that begins just where a missing entry was due. */
    private Optional<List<TraceEntry>> chatterAbout(Odd odd) {
        if (!odd.ofReference) {
            return Optional.ofNullable(chatter.get(odd.entry.words));
        }
        double due = causes.dueAtStep(odd.entry) + ticks.step();
        return chatter.values().stream()
                .filter(extra -> extra.get(0).touches(odd.entry) && extra.get(0).time <= due)
                .findFirst();
    }

    private Optional<Cascade> cascadeOf(TraceEntry entry) {
        return entry.actors.isEmpty()
                ? cascades.stream().skip(Math.max(0, cascades.size() - 1)).findFirst()
                : Stream.concat(entry.actors.stream(), Stream.of(EVERYONE))
                        .map(byActor::get)
                        .filter(Objects::nonNull)
                        .findFirst();
    }

    private void join(Odd odd, Cascade cascade) {
        boolean isItself = odd.entry.equals(cascade.root)
                || (cascade.finding.kind() == Finding.Kind.OSCILLATING
                        && !odd.ofReference
                        && odd.entry.words.equals(cascade.root.words));
        cascade.counts |= odd.entry.counts;
        if (!isItself) {
            (odd.ofReference ? cascade.missing : cascade.added).add(odd.entry);
        }
        for (String actor : odd.entry.actors.isEmpty() ? List.of(EVERYONE) : odd.entry.actors) {
            byActor.put(actor, cascade);
        }
    }
}
