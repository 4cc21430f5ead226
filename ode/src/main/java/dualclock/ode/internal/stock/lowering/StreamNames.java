package dualclock.ode.internal.stock.lowering;

import dualclock.ode.internal.stock.sheet.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Names the stream of each call of a random function: by the variable and element that it is written in, and by which call
 * of that equation it is. The order in which equations are worked out depends on who reads them, so that must not count.
 */
final class StreamNames {
    private final Map<Expander.Site, String> bySite = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final IdentityHashMap<Term, Integer> callNumbers = new IdentityHashMap<>();

    /** A name that no other site has. Only calls that stand in no equation, as a macro's defaults, need counting for that. */
    String of(Expander.Site site, Term.Call call, Place place) {
        return bySite.computeIfAbsent(site, unused -> {
            String path = pathOf(call, place);
            return path + " #" + uses.merge(path, 1, Integer::sum);
        });
    }

    /** Inside a macro, the path begins with that of the macro's call. */
    private String pathOf(Term.Call call, Place place) {
        Cell cell = place.cell();
        if (!callNumbers.containsKey(call)) {
            numberCallsIn(cell.term);
        }
        Block.Origin origin = cell.block.origin;
        String outer = origin == null ? "" : pathOf(origin.call(), origin.place()) + " > ";
        return outer + cell.key() + cell.elements + new TreeMap<>(place.bound()) + " call "
                + callNumbers.getOrDefault(call, 0);
    }

    private void numberCallsIn(Term equation) {
        int count = 0;
        Deque<Term> open = new ArrayDeque<>();
        open.push(equation);
        while (!open.isEmpty()) {
            Term term = open.pop();
            term.parts().forEach(open::push);
            if (term instanceof Term.Call) {
                callNumbers.put(term, ++count);
            }
        }
    }
}
