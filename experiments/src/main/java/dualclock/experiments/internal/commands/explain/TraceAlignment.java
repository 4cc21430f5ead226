package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.Witness.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Gives the entries of two runs their twins. The n-th firing of a timer or a rate is the n-th under any clock, however
 * late. A condition can be missed or invented in the middle of a run, so its firings are paired by their times as well.
 * Those of an agent may be shuffled or dropped within a tick, so they are paired by their keys.
 */
final class TraceAlignment {
    private TraceAlignment() {}

    static void of(EventTrace reference, EventTrace stepped, double step) {
        Map<String, List<TraceEntry>> theirs = byWords(stepped);
        byWords(reference).forEach((words, ours) -> {
            if (ours.get(0).key == 0) {
                pair(ours, theirs.getOrDefault(words, List.of()), step);
            } else {
                pairByKey(ours, theirs.getOrDefault(words, List.of()));
            }
        });
    }

    private static void pairByKey(List<TraceEntry> reference, List<TraceEntry> stepped) {
        Map<Long, TraceEntry> unpaired = new HashMap<>();
        reference.forEach(entry -> unpaired.put(entry.key, entry));
        for (TraceEntry entry : stepped) {
            TraceEntry twin = unpaired.remove(entry.key);
            if (twin != null) {
                twin.twin = entry;
                entry.twin = twin;
                entry.ordinal = twin.ordinal;
            }
        }
        if (reference.get(0).kind == Kind.RATE) {
            // Of several that a tick has gathered, any may be the one that fires and stops the rate.
            Iterator<TraceEntry> spare =
                    stepped.stream().filter(it -> it.twin == null).toList().iterator();
            for (TraceEntry entry : reference) {
                if (entry.twin == null && spare.hasNext()) {
                    entry.twin = spare.next();
                    entry.twin.twin = entry;
                }
            }
        }
    }

    private static Map<String, List<TraceEntry>> byWords(EventTrace trace) {
        Map<String, List<TraceEntry>> byWords = new HashMap<>();
        for (TraceEntry entry : trace.entries) {
            List<TraceEntry> alike = byWords.computeIfAbsent(entry.words, words -> new ArrayList<>(1));
            alike.add(entry);
            entry.ordinal = alike.size();
        }
        return byWords;
    }

    private static void pair(List<TraceEntry> reference, List<TraceEntry> stepped, double step) {
        boolean byTime = reference.get(0).kind == Kind.CONDITION;
        double lag = 0;
        int i = 0;
        int j = 0;
        while (i < reference.size() && j < stepped.size()) {
            int surplus = (reference.size() - i) - (stepped.size() - j);
            double due = reference.get(i).time + lag;
            double time = stepped.get(j).time;
            if (byTime
                    && surplus > 0
                    && time > due + step
                    && Math.abs(reference.get(i + 1).time + lag - time) <= step) {
                i++;
            } else if (byTime && surplus < 0 && time < due && fitsBetter(stepped.get(j + 1).time, time, due)) {
                j++;
            } else {
                reference.get(i).twin = stepped.get(j);
                stepped.get(j++).twin = reference.get(i);
                // Lateness within a step is the tick's doing, and is not handed on.
                double late = reference.get(i++).lag();
                lag = late < 0 ? late : Math.max(0, late - step);
            }
        }
    }

    private static boolean fitsBetter(double next, double present, double target) {
        return Math.abs(next - target) < Math.abs(present - target);
    }
}
