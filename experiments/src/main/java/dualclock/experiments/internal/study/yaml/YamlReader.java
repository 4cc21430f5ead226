package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into nodes. It works from the parser's events, so that no value is ever given a type by its appearance,
 * and so that nesting and aliases are counted before they can do harm.
 */
public final class YamlReader {
    private static final int DEEPEST = 50;
    private static final long MOST_VALUES = 2_000_000;
    private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

    private static final String MERGE = "<<";

    private record Anchored(YamlNode node, long values) {}

    private final String text;
    private final IntFunction<String> placeOfLine;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Deque<Event> unread = new ArrayDeque<>();
    private long values;

    private YamlReader(String text, IntFunction<String> placeOfLine) {
        // Text pasted from a page or a word processor is often indented with unbreakable spaces.
        this.text = text.replace('\u00A0', ' ');
        this.placeOfLine = placeOfLine;
        this.events = parsed().iterator();
    }

    /** The one document in the text of a file. */
    public static YamlNode ofFile(Path file, String text) {
        return new YamlReader(text, line -> file + ":" + line).document();
    }

    /** A value given with an option. */
    public static YamlNode ofOption(String option, String text) {
        return new YamlReader(text, line -> option).document();
    }

    private Iterable<Event> parsed() {
        return new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .parseString(text);
    }

    /** Nodes take far more room than their text, so a text that could hold too many is counted before any is made. */
    private void countAhead() {
        if (text.length() > MOST_VALUES) {
            for (Event event : parsed()) {
                if (event instanceof NodeEvent) {
                    count(1, placeOf(event));
                }
            }
            values = 0;
        }
    }

    private YamlNode document() {
        try {
            countAhead();
            Optional<YamlNode> document = Optional.empty();
            while (events.hasNext()) {
                if (events.next() instanceof NodeEvent start && !isEmpty(start)) {
                    if (document.isPresent()) {
                        throw new BadInput(placeOf(start), "a second document begins here; keep one study in a file");
                    }
                    document = Optional.of(node(start, placeOf(start), 0));
                }
            }
            return document.orElse(new YamlNode.Scalar(placeOfLine.apply(1), ""));
        } catch (MarkedYamlEngineException e) {
            throw syntaxError(e);
        } catch (ReaderException e) {
            int offset = text.indexOf(e.getCodePoint());
            int line = 1
                    + (int) text.substring(0, Math.max(0, offset))
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInput(placeOfLine.apply(line), "there is a control character here; remove it");
        } catch (YamlEngineException e) {
            throw new BadInput(placeOfLine.apply(1), "this is not YAML: " + MessageText.printable(e.toString()));
        }
    }

    private YamlNode node(Event start, String place, int depth) {
        if (depth > DEEPEST) {
            throw new BadInput(place, "values are nested more than " + DEEPEST + " deep");
        }
        if (start instanceof AliasEvent alias) {
            return aliased(alias, place);
        }
        long valuesBefore = values;
        count(1, place);
        YamlNode node;
        if (start instanceof ScalarEvent scalar) {
            boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
            node = isNull
                    ? new YamlNode.Absent(place)
                    : new YamlNode.Scalar(
                            place, scalar.getValue(), lineOf(scalar.getStartMark()), columnOf(scalar.getStartMark()));
        } else {
            node = start instanceof MappingStartEvent mapping ? keys(place, depth, mapping) : items(place, depth);
        }
        Anchored anchored = new Anchored(node, values - valuesBefore);
        ((NodeEvent) start).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return node;
    }

    private YamlNode items(String place, int depth) {
        List<YamlNode> items = new ArrayList<>();
        for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
            items.add(node(event, placeOf(event), depth + 1));
        }
        return new YamlNode.Sequence(place, items);
    }

    private YamlNode keys(String place, int depth, MappingStartEvent start) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
            if (!(event instanceof ScalarEvent key)) {
                throw new BadInput(placeOf(event), "a key must be a plain name");
            }
            YamlNode value = node(start.isFlow() ? withItsCommas(next()) : next(), placeOf(key), depth + 1);
            YamlNode earlier = entries.put(key.getValue(), value);
            if (earlier != null) {
                throw new BadInput(
                        placeOf(key),
                        "the key " + MessageText.quoted(key.getValue()) + " is given twice, first at " + earlier.place()
                                + "; keep one");
            }
        }
        Optional.ofNullable(entries.remove(MERGE)).ifPresent(shared -> merge(shared, entries));
        return new YamlNode.Mapping(place, entries, columnOf(start.getStartMark()));
    }

    /** {@code <<: *name} brings in the keys of an anchor, or of a list of them, that have not been given. */
    private static void merge(YamlNode shared, Map<String, YamlNode> entries) {
        for (YamlNode source : shared instanceof YamlNode.Sequence list ? list.items() : List.of(shared)) {
            if (!(source instanceof YamlNode.Mapping keys)) {
                throw new BadInput(shared.place(), MERGE + " needs keys to bring in, such as " + MERGE + ": *name");
            }
            keys.entries().forEach(entries::putIfAbsent);
        }
    }

    /**
     * Between braces YAML cuts {@code max(a, b)} at its comma, and makes the rest a key. This puts it together again.
     */
    private Event withItsCommas(Event start) {
        if (!(start instanceof ScalarEvent first) || !first.isPlain() || unclosed(first.getValue()) <= 0) {
            return start;
        }
        StringBuilder whole = new StringBuilder(first.getValue());
        for (long open = unclosed(first.getValue()); open > 0; ) {
            Event key = next();
            if (!(key instanceof ScalarEvent piece)) {
                unread.addFirst(key);
                break;
            }
            Event value = next();
            if (!isEmpty(value)) {
                unread.addFirst(value);
                unread.addFirst(key);
                break;
            }
            whole.append(", ").append(piece.getValue());
            open += unclosed(piece.getValue());
        }
        return new ScalarEvent(
                first.getAnchor(),
                first.getTag(),
                first.getImplicit(),
                whole.toString(),
                first.getScalarStyle(),
                first.getStartMark(),
                first.getEndMark());
    }

    private static long unclosed(String text) {
        return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }

    private Event next() {
        return unread.isEmpty() ? events.next() : unread.removeFirst();
    }

    private YamlNode aliased(AliasEvent alias, String place) {
        String name = alias.getAlias().getValue();
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new BadInput(place, "no anchor named " + MessageText.quoted(name) + " comes before this alias");
        }
        count(anchored.values, place);
        return anchored.node;
    }

    private void count(long more, String place) {
        values += more;
        if (values > MOST_VALUES) {
            throw new BadInput(
                    place,
                    "the study has more than " + NumberText.grouped(MOST_VALUES)
                            + " values, which is the limit; keep data in files that it names");
        }
    }

    private BadInput syntaxError(MarkedYamlEngineException e) {
        int line = lineOf(e.getProblemMark());
        int begun = e.getContextMark().isPresent() ? lineOf(e.getContextMark()) : line;
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("TAB")) {
            return new BadInput(
                    placeOfLine.apply(line),
                    "YAML is indented with spaces, and this line has a tab; put spaces in its place");
        }
        if (problem.endsWith("but got [")) {
            return new BadInput(
                    placeOfLine.apply(line), "between braces, a name or formula with [ needs quotes, as in \"u[i]\"");
        }
        String advice = ActionAdvice.onYamlError(text, line);
        if (!advice.isEmpty()) {
            return new BadInput(placeOfLine.apply(line), advice);
        }
        String where = begun == line ? "" : " (in what begins on line " + begun + ")";
        return new BadInput(
                placeOfLine.apply(line),
                "this is not valid YAML: " + MessageText.printable(problem) + where
                        + "; check brackets, quotes, indents and the space after each colon");
    }

    private String placeOf(Event event) {
        return placeOfLine.apply(lineOf(event.getStartMark()));
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    private static int columnOf(Optional<Mark> mark) {
        return mark.map(Mark::getColumn).orElse(0) + 1;
    }

    private static boolean isEmpty(Event event) {
        return event instanceof ScalarEvent scalar && scalar.getValue().isEmpty();
    }
}
