package dualclock.agents.internal.language.check;

import dualclock.engine.internal.text.MessageText;
import java.util.Collection;
import java.util.Locale;

/** Advice on names that other languages and simulators have, and this one does not. */
final class UsualSlips {
    private UsualSlips() {}

    /** A clause to end a sentence with, or nothing. */
    static String onFunction(String name, Collection<String> known) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "random", "rand" -> "; draw with uniform(a, b) or chance(p), and pick an agent with one(SET)";
            case "randint" -> "; write floor(uniform(a, b + 1))";
            case "bernoulli" -> "; write chance(p)";
            case "choice", "one_of", "pick", "sample" -> "; write one(SET), or top(k, a in SET, 0) for k of them";
            case "len", "size" -> "; write count(SET)";
            case "avg", "average" -> "; write mean(a in SET, TERM)";
            case "all" -> "; write not any(a in SET, not TEST)";
            case "degree" -> "; write count(linked(TYPE))";
            case "neighbours", "neighbors" -> "; write near(TYPE, r) or linked(TYPE)";
            case "range" -> "; write for i in 1..n:";
            case "die", "kill", "delete" -> "; write remove(self) or remove(a)";
            case "spawn", "hatch", "new" -> "; write create(TYPE)";
            case "move" -> "; write move_to(a), or assign x and y";
            case "print" -> "; record(NAME, f) makes a measure, and run --trace shows each event";
            case "wait", "wait_until", "send", "seize", "release", "use" ->
                "; an action cannot wait or send, so set a state, "
                        + "and let an event with while and after go on from there";
            default -> MessageText.hint(name, known);
        };
    }

    /** The same for a name without parentheses. */
    static String onName(String name, Collection<String> known) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "null", "none", "nobody", "nil" -> "; write nothing";
            case "time", "now", "ticks" -> "; the time is t";
            case "this", "me", "myself" -> "; write self";
            case "dt" -> "; a model cannot see the step, so give the state a derivative or the event a rate";
            case "break", "continue", "return", "pass" -> "; put what should be skipped under an if";
            case "stop" -> "; write stop()";
            default -> MessageText.hint(name, known);
        };
    }
}
