package dualclock.ode.internal.stock.lowering;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.stock.lowering.Place.Phase;
import dualclock.ode.internal.stock.sheet.Sheet;
import dualclock.ode.internal.stock.sheet.Term;
import dualclock.ode.internal.stock.sheet.Term.Call;
import dualclock.ode.internal.stock.sheet.Term.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns terms into expressions. Each cell is worked out once in each phase, and then shared. */
final class Expander {
    static final int MOST_TERMS = 5_000_000;

    private static final int DEEPEST = 50_000;
    private static final int DEEPEST_MACRO = 200;

    /** One call in one element. */
    record Site(int call, Block block, Map<String, String> bound) {}

    final Sheet sheet;
    final Library library;
    final Dimensions dimensions;
    final Subscripts subscripts;
    final Block model;
    final Controls controls;
    final Assembly assembly;
    final StreamNames streamNames = new StreamNames();

    private final IdentityHashMap<Call, Integer> calls = new IdentityHashMap<>();
    private final Map<Site, Block> macroCalls = new HashMap<>();
    private final Map<List<Object>, Expr> arguments = new HashMap<>();
    private final Deque<Cell> underWay = new ArrayDeque<>();
    private int depth;
    private long terms;

    Expander(Sheet sheet, Library library) {
        this.sheet = sheet;
        this.library = library;
        this.dimensions = new Dimensions(sheet);
        this.subscripts = new Subscripts(this, dimensions);
        this.model = new Block(sheet, dimensions, sheet.definitions, null);
        this.controls = new Controls(this);
        this.assembly = new Assembly(sheet, controls::start, controls::step);
    }

    /** What a cell is to those who read it. */
    Expr valueOf(Cell cell, Phase phase) {
        return controls.has(cell) ? controls.valueOf(cell, phase) : asWritten(cell, phase);
    }

    Expr asWritten(Cell cell, Phase phase) {
        Optional<Expr> known = cell.values.putIfAbsent(phase, Optional.empty());
        if (known != null) {
            return known.orElseThrow(() -> cycleThrough(cell, phase));
        }
        underWay.addLast(cell);
        Expr value = valueOf(cell.term, new Place(cell, cell.bound, phase));
        underWay.removeLast();
        cell.values.put(phase, Optional.of(value));
        return value;
    }

    Expr valueOf(Term term, Place place) {
        spend(1, place);
        if (++depth > DEEPEST) {
            throw sheet.fault(
                    place.cell().line(),
                    "equations depend on each other deeper than the limit of " + Numbers.grouped(DEEPEST));
        }
        Expr value = evaluate(term, place);
        depth--;
        return value;
    }

    /** The cell that a reference means, if its indices are fixed. */
    Optional<Cell> cellOf(Name reference, Place place) {
        return place.cell().block.find(reference, place.cell()).flatMap(variable -> {
            List<Term> indices = subscripts.indicesOf(reference, variable);
            List<String> elements = IntStream.range(0, indices.size())
                    .mapToObj(position -> subscripts
                            .elementOf(indices, position, variable, place)
                            .orElse(""))
                    .toList();
            return Optional.ofNullable(variable.cells.get(elements));
        });
    }

    Site siteOf(Call call, Place place, Map<String, String> bound) {
        return new Site(calls.computeIfAbsent(call, unused -> calls.size()), place.cell().block, bound);
    }

    void spend(double work, Place place) {
        terms += (long) Math.min(work, MOST_TERMS);
        checkRoomFor(0, place);
    }

    void checkRoomFor(double work, Place place) {
        if (terms + work >= MOST_TERMS) {
            Cell owner = place.cell().owner();
            throw sheet.fault(
                    owner.line(),
                    Words.quoted(owner.label) + " takes the model past its limit of " + Numbers.grouped(MOST_TERMS)
                            + " terms");
        }
    }

    BadInput fault(Name name, String problem) {
        return sheet.fault(name.line(), Words.quoted(name.text()) + " " + problem);
    }

    private Expr evaluate(Term term, Place place) {
        if (term instanceof Term.Literal literal) {
            return Expr.constant(literal.value());
        }
        if (term instanceof Name name) {
            return ofName(name, place);
        }
        if (term instanceof Call call) {
            return ofCall(call, place);
        }
        if (term instanceof Term.Every every) {
            return Expr.constant(subscripts
                    .numberOf(every.dimension(), "!", place)
                    .orElseThrow(() -> dimensions.unknown(every.dimension())));
        }
        throw sheet.fault(
                place.cell().line(),
                Words.quoted(place.cell().label)
                        + (term instanceof Term.Table
                                ? " is or holds a lookup, which needs an input where it is used"
                                : " has a list or a range where a number should be"));
    }

    private Expr ofName(Name name, Place place) {
        Block block = place.cell().block;
        Block.Argument argument = block.arguments.get(name.key());
        if (argument != null) {
            return ofArgument(name, argument, place);
        }
        Optional<Variable> variable = block.find(name, place.cell());
        if (variable.isPresent()) {
            return pick(name, variable.get(), subscripts.indicesOf(name, variable.get()), List.of(), place);
        }
        OptionalInt number = name.indices().isEmpty() ? subscripts.numberOf(name, "", place) : OptionalInt.empty();
        if (number.isPresent()) {
            return Expr.constant(number.getAsInt());
        }
        Name plain = Block.globalOf(name);
        return library.find(plain.key())
                .filter(entry -> entry.fewest() == 0)
                .map(entry -> entry.meaning().apply(new Invocation(this, new Call(plain, List.of()), place)))
                .orElseThrow(() -> fault(
                        name,
                        "is not defined"
                                + Words.hint(
                                        name.text(),
                                        block.variables.values().stream()
                                                .map(Variable::name)
                                                .toList())));
    }

    /** It is worked out only when it is read, since a stock in the macro may be what breaks a loop through it. */
    private Expr ofArgument(Name name, Block.Argument argument, Place place) {
        List<Object> key = List.of(place.cell().block, name.key(), place.phase());
        Expr value = arguments.get(key);
        if (value == null) {
            value = valueOf(argument.term(), argument.place().in(place.phase()));
            arguments.put(key, value);
        }
        return value;
    }

    private Expr pick(Name name, Variable variable, List<Term> indices, List<String> chosen, Place place) {
        if (chosen.size() == indices.size()) {
            return read(name, variable, chosen, place);
        }
        Function<String, Expr> at = element -> pick(
                name,
                variable,
                indices,
                Stream.concat(chosen.stream(), Stream.of(element)).toList(),
                place);
        Optional<String> element = subscripts.elementOf(indices, chosen.size(), variable, place);
        if (element.isPresent()) {
            return at.apply(element.get());
        }
        // XMILE has an index outside its dimension give 0.
        List<String> elements = variable.declared.get(chosen.size()).elements;
        Expr offset = valueOf(indices.get(chosen.size()), place).minus(Expr.ONE);
        spend(offset.isConstant() ? 0 : elements.size(), place);
        return Algebra.choose(offset, elements.size(), i -> at.apply(elements.get(i)), Expr.ZERO);
    }

    private Expr read(Name name, Variable variable, List<String> elements, Place place) {
        Cell cell = variable.cells.get(elements);
        if (cell == null) {
            throw fault(
                    name,
                    "has no equation for "
                            + elements.stream()
                                    .map(dimensions::labelOf)
                                    .map(Words::printable)
                                    .collect(Collectors.joining(",", "[", "]")));
        }
        assembly.findings.noteReading(place.cell().owner().label, cell.owner().label);
        Expr value = valueOf(cell, place.phase());
        controls.noteMention(cell, value, place.cell().owner());
        return value;
    }

    private Expr ofCall(Call call, Place place) {
        Name function = call.function();
        Sheet.Macro macro = sheet.macros.get(function.key());
        if (macro != null) {
            return ofMacro(call, macro, place);
        }
        Optional<Library.Entry> entry = library.find(function.key());
        if (entry.isEmpty()
                || (call.arguments().size() == 1 && tableOf(function, place).isPresent())) {
            checkCount(call, 1, 1);
            return ofCall(
                    Call.of(
                            " lookup",
                            function.line(),
                            function,
                            call.arguments().get(0)),
                    place);
        }
        checkCount(call, entry.get().fewest(), entry.get().most());
        return entry.get().meaning().apply(new Invocation(this, call, place));
    }

    /** The table that a term is, names, or reads its own input from. */
    Optional<Term.Table> tableOf(Term term, Place place) {
        if (!(term instanceof Name name)) {
            return term instanceof Term.Table table ? Optional.of(table) : Optional.empty();
        }
        Block.Argument argument = place.cell().block.arguments.get(name.key());
        if (argument != null) {
            return tableOf(argument.term(), argument.place());
        }
        Term inner = cellOf(name, place).map(cell -> cell.term).orElse(term);
        while (inner instanceof Call call && !call.arguments().isEmpty()) {
            inner = call.arguments().get(0);
        }
        return inner instanceof Term.Table table ? Optional.of(table) : Optional.empty();
    }

    private Expr ofMacro(Call call, Sheet.Macro macro, Place place) {
        int count = macro.parameters().size();
        checkCount(call, count - macro.defaults().size(), count);
        if (Stream.iterate(place.cell(), Objects::nonNull, cell -> cell.block.caller)
                        .count()
                > DEEPEST_MACRO) {
            throw fault(call.function(), "calls itself without end");
        }
        Block block = macroCalls.computeIfAbsent(
                siteOf(call, place, place.bound()),
                site -> new Block(sheet, dimensions, macro.body(), new Block.Origin(call, place)));
        Cell result = Optional.ofNullable(block.variables.get(macro.result()))
                .map(variable -> variable.cells.get(List.<String>of()))
                .orElseThrow(() -> fault(call.function(), "is a macro without an equation for its result"));
        for (int i = 0; i < count; i++) {
            block.arguments.put(
                    macro.parameters().get(i).key(),
                    i < call.arguments().size()
                            ? new Block.Argument(call.arguments().get(i), place)
                            : new Block.Argument(
                                    macro.defaults()
                                            .get(i - count + macro.defaults().size()),
                                    new Place(result, Map.of(), place.phase())));
        }
        return valueOf(result, place.phase());
    }

    private void checkCount(Call call, int fewest, int most) {
        int count = call.arguments().size();
        if (count < fewest || count > most) {
            throw fault(
                    call.function(),
                    "takes " + (fewest == most ? "" : fewest + " to ") + most + (most == 1 ? " argument" : " arguments")
                            + ", and has " + count);
        }
    }

    private BadInput cycleThrough(Cell cell, Phase phase) {
        List<String> cycle = new ArrayList<>(underWay.stream()
                .dropWhile(other -> !other.equals(cell))
                .map(other -> Words.printable(other.label))
                .toList());
        if (cycle.size() > 8) {
            cycle.subList(5, cycle.size() - 2).clear();
            cycle.add(5, "...");
        }
        return sheet.fault(
                cell.line(),
                (phase == Phase.START ? "initial values" : "equations") + " depend on each other in a circle, "
                        + String.join(" -> ", cycle) + " -> " + Words.printable(cell.label) + "; "
                        + (phase == Phase.START
                                ? "give one of them a number to start from"
                                : "put a stock between them"));
    }
}
