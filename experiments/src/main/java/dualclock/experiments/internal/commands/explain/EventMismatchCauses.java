package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.Witness.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Works out why one entry is missing, new or moved, from the entries about it in both runs. */
final class EventMismatchCauses {
    /** How many entries on from one to look for another that it has changed places with. */
    private static final int NEARBY = 50;

    private final EventTrace reference;
    private final EventTrace stepped;
    private final RecordedTickTimes ticks;
    private final boolean shuffled;
    private final FindingSentences sentences;

    /** The reference's entries that have twins, under each of their actors, and under nobody if they have none. */
    private final Map<String, List<TraceEntry>> paired = new HashMap<>();

    private double mostLate;
    private double mostEarly;

    EventMismatchCauses(EventTrace reference, EventTrace stepped, RecordedTickTimes ticks, boolean shuffled) {
        this.reference = reference;
        this.stepped = stepped;
        this.ticks = ticks;
        this.shuffled = shuffled;
        this.sentences = new FindingSentences(ticks);
        for (TraceEntry entry : reference.entries) {
            if (entry.twin != null) {
                keysOf(entry)
                        .forEach(actor -> paired.computeIfAbsent(actor, unused -> new ArrayList<>())
                                .add(entry));
                mostLate = Math.max(mostLate, entry.lag());
                mostEarly = Math.max(mostEarly, -entry.lag());
            }
        }
    }

    /** Whether the chance for an entry lasts a while, but less than a step. */
    boolean isBrief(TraceEntry entry) {
        return TraceEntry.isBefore(entry.time, entry.until) && entry.until - entry.time < ticks.step();
    }

    /** The tick on which an entry of the reference would come, with what leads to it as late as it is. */
    double dueAtStep(TraceEntry entry) {
        return ticks.atOrAfter(entry.time + lagBefore(entry));
    }

    /** Whether an entry lacks a twin only because the other run, or its count of a rate, ended before that came. */
    boolean isCutOff(TraceEntry entry, boolean ofReference) {
        if (entry.kind == Kind.RATE && entry.actors.isEmpty() && entry.ordinal > 1) {
            return true;
        }
        if (!ofReference) {
            return TraceEntry.isBefore(reference.end, entry.time + (entry.actors.isEmpty() ? mostEarly : 0));
        }
        boolean inChain = entry.actors.isEmpty() && !isBrief(entry);
        return TraceEntry.isBefore(stepped.end, entry.time + (inChain ? mostLate : lagBefore(entry)));
    }

    Finding ofMissing(TraceEntry entry) {
        double lag = lagBefore(entry);
        boolean brief = isBrief(entry);
        if (brief && (lag == 0 || entry.actors.isEmpty()) && ticks.atOrAfter(entry.time) > entry.until) {
            return sentences.betweenTicks(entry);
        }
        Optional<Finding> atItsRoot = swapBehind(entry, reference);
        if (atItsRoot.isPresent()) {
            return atItsRoot.get();
        }
        double due = dueAtStep(entry);
        Optional<TraceEntry> rival = within(stepped, Math.min(entry.time, due) - ticks.step(), due)
                .filter(other -> brief
                        ? !other.actors.isEmpty() && entry.actors.containsAll(other.actors)
                        : other.touches(entry))
                .filter(other -> other.twin == null || other.twin.index > entry.index)
                .min(Comparator.comparingDouble((TraceEntry other) -> other.time)
                        .thenComparing(other -> other.twin == null));
        if (rival.isPresent() && TraceEntry.coincide(rival.get().time, due)) {
            return sentences.merged(headOf(entry), rival.get());
        }
        if (rival.isPresent() && (rival.get().twin != null || lag == 0)) {
            return sentences.overtaken(entry, rival.get());
        }
        if (brief && rival.isEmpty() && lag != 0 && !entry.actors.isEmpty()) {
            return sentences.betweenTicks(entry);
        }
        return lag == 0
                ? sentences.skipped(entry)
                : sentences.tooLate(
                        entry, lag, firstMovedBefore(entry), rival.stream().toList());
    }

    /** An entry of the step's may have slipped in beside, or ahead of, one that had come in time to prevent it. */
    Finding ofAdded(TraceEntry added) {
        Optional<TraceEntry> late = within(reference, added.time - ticks.step() - mostLate, added.time)
                .filter(entry -> entry.touches(added) && TraceEntry.isBefore(entry.time, added.time))
                .filter(entry -> entry.twin != null && !TraceEntry.isBefore(entry.twin.time, added.time))
                .findFirst();
        Optional<Finding> atItsRoot = swapBehind(added, stepped);
        if (atItsRoot.isPresent() || late.isEmpty()) {
            return atItsRoot.orElseGet(() -> sentences.spurious(added));
        }
        return TraceEntry.coincide(twinOf(late.get()).time, added.time)
                ? sentences.merged(late.get(), added)
                : sentences.overtaken(late.get(), added);
    }

    /** What there is to say of entries that both runs have. Beside a cascade, that is only lateness which adds up. */
    List<Finding> ofTiming(Predicate<TraceEntry> untouched, boolean alone) {
        List<TraceEntry> entries = reference.entries.stream()
                .filter(entry -> entry.twin != null && untouched.test(entry))
                .toList();
        List<TraceEntry> moved =
                entries.stream().filter(entry -> entry.lag() != 0).toList();
        Optional<TraceEntry> worst = moved.stream().max(Comparator.comparingDouble(entry -> Math.abs(entry.lag())));
        boolean addsUp =
                worst.filter(entry -> ticks.isMoreThanAStep(entry.lag())).isPresent();
        List<Finding> findings = new ArrayList<>();
        if (alone) {
            firstClash(entries, moved.isEmpty()).ifPresent(findings::add);
        }
        boolean toldAlready = !findings.isEmpty() && moved.size() <= 2;
        if (worst.isPresent() && !toldAlready && (addsUp || alone)) {
            findings.add(addsUp ? 0 : findings.size(), sentences.delayed(moved, worst.get()));
        }
        return findings;
    }

    /**
     * The change of places that whatever armed an entry was part of, as an arrival is that finds a server still busy.
     */
    private Optional<Finding> swapBehind(TraceEntry entry, EventTrace its) {
        Stream<TraceEntry> armers = Double.isNaN(entry.since) ? Stream.of() : within(its, entry.since, entry.since);
        return armers.filter(armer -> armer.twin != null)
                .map(armer -> its.equals(reference) ? armer : twinOf(armer))
                .flatMap(armer -> reference
                        .entries
                        .subList(
                                Math.max(0, armer.index - NEARBY),
                                Math.min(reference.entries.size(), armer.index + NEARBY))
                        .stream()
                        .filter(other -> other.twin != null && !other.event().equals(armer.event()))
                        .filter(other -> other.index < armer.index != twinOf(other).index < twinOf(armer).index)
                        .map(other -> other.index < armer.index ? swapOf(other, armer) : swapOf(armer, other)))
                .findFirst();
    }

    /** Two that chance has swapped within a tick are merged. Any others are reordered. */
    private Finding swapOf(TraceEntry first, TraceEntry second) {
        boolean byChance = shuffled
                && first.priority == second.priority
                && TraceEntry.coincide(twinOf(first).time, twinOf(second).time);
        return byChance && !TraceEntry.coincide(first.time, second.time)
                ? sentences.merged(first, twinOf(second))
                : sentences.overtaken(first, twinOf(second));
    }

    /** The first two that share a tick or change places. Those of one instant count only if nothing else differs. */
    private Optional<Finding> firstClash(List<TraceEntry> entries, boolean ofOneInstant) {
        for (int i = 0; i < entries.size(); i++) {
            TraceEntry first = entries.get(i);
            for (TraceEntry second : entries.subList(i + 1, Math.min(entries.size(), i + NEARBY))) {
                boolean sameInstant = TraceEntry.coincide(first.time, second.time);
                boolean sameTick = TraceEntry.coincide(twinOf(first).time, twinOf(second).time);
                boolean swapped = twinOf(second).index < twinOf(first).index;
                if (!first.touches(second) || sameInstant != ofOneInstant) {
                    continue;
                }
                if (swapped || (sameTick && !sameInstant)) {
                    return Optional.of(swapped ? swapOf(first, second) : sentences.merged(first, twinOf(second)));
                }
            }
        }
        return Optional.empty();
    }

    /** The largest lag of what leads to an entry. */
    private double lagBefore(TraceEntry entry) {
        return keysOf(entry).stream()
                .flatMap(actor -> leadingTo(entry, paired.getOrDefault(actor, List.of())).stream())
                .map(TraceEntry::lag)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
    }

    /**
     * What armed an entry or, where that is not known, the last thing that an actor did. A contact that a tick notices
     * late leaves its actors where they were, and so does not hold up their next one.
     */
    private static Optional<TraceEntry> leadingTo(TraceEntry entry, List<TraceEntry> earlier) {
        int last = countWhile(earlier, other -> other.index < entry.index && !(other.time > entry.since)) - 1;
        while (last >= 0
                && entry.kind == Kind.CONDITION
                && earlier.get(last).kind == Kind.CONDITION
                && !entry.actors.isEmpty()) {
            last--;
        }
        return last < 0 || earlier.get(last).time < entry.since ? Optional.empty() : Optional.of(earlier.get(last));
    }

    private TraceEntry firstMovedBefore(TraceEntry entry) {
        return keysOf(entry).stream()
                .flatMap(actor -> paired.getOrDefault(actor, List.of()).stream()
                        .filter(other -> other.lag() != 0)
                        .limit(1))
                .min(Comparator.comparingInt(other -> other.index))
                .orElseThrow();
    }

    /** The first of the entries of its instant that lead up to one, such as the detection before a shot. */
    private TraceEntry headOf(TraceEntry entry) {
        return within(reference, entry.time, entry.time)
                .filter(other -> !entry.actors.isEmpty() && other.actors.equals(entry.actors))
                .findFirst()
                .orElse(entry);
    }

    private static Stream<TraceEntry> within(EventTrace trace, double from, double to) {
        List<TraceEntry> entries = trace.entries;
        int first = countWhile(entries, entry -> TraceEntry.isBefore(entry.time, from));
        return entries
                .subList(first, Math.max(first, countWhile(entries, entry -> !TraceEntry.isBefore(to, entry.time))))
                .stream();
    }

    /** How many entries at the start pass a test that no later one does. */
    private static int countWhile(List<TraceEntry> entries, Predicate<TraceEntry> test) {
        int low = 0;
        int high = entries.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(entries.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static List<String> keysOf(TraceEntry entry) {
        return entry.actors.isEmpty() ? List.of("") : entry.actors;
    }

    private static TraceEntry twinOf(TraceEntry entry) {
        return Objects.requireNonNull(entry.twin);
    }
}
