package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.ode.internal.syntax.FormulaParser;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Enters one name, or each element of an array, into the {@link SymbolTable}, and refuses a name that clashes. */
final class NameDeclarer {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}\\p{M}_]*+");
    private static final Set<String> KEYWORDS =
            Set.of("and", "or", "not", "in", "let", "if", "elif", "else", "for", "while");

    private final SourceMap source;
    private final SymbolTable symbols;
    private final IndexRanges ranges;

    NameDeclarer(SourceMap source, SymbolTable symbols, IndexRanges ranges) {
        this.source = source;
        this.symbols = symbols;
        this.ranges = ranges;
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static boolean isKeyword(String text) {
        return KEYWORDS.contains(text);
    }

    /** Declares each element of a key such as {@code x} or {@code u[i = 1..n]}. */
    void declare(
            EntityType type,
            String key,
            String target,
            boolean isAuxiliary,
            BiFunction<String, Map<String, Integer>, Symbol> maker) {
        if (!target.contains("[")) {
            checkIsFreeWord(target, key);
        }
        RuleText<SyntaxTree.Target> text = RuleText.ofKey(source, key, target, FormulaParser::agentTarget);
        String name = text.root().name();
        checkIsFree(type, name, key, isAuxiliary);
        Map<String, Symbol> names = symbols.of(type);
        Symbol earlier = names.get(name) instanceof Symbol.Age ? null : names.get(name);
        boolean isArray = !text.root().ranges().isEmpty();
        if (earlier != null && !(isArray && earlier instanceof Symbol.Array)) {
            throw new BadSetting(
                    key,
                    isAuxiliary && symbols.motionNamed(type, name).isPresent()
                            ? "cannot be an auxiliary; to steer all the time, declare the states x and y, "
                                    + "each with a derivative"
                            : "has the name of " + symbols.kindOf(earlier) + "; rename one of them");
        }
        List<IndexRanges.Element> elements = ranges.expand(text.root().ranges(), text);
        if (!isArray) {
            names.put(name, maker.apply(name, Map.of()));
            return;
        }
        Symbol.Array array = earlier == null ? new Symbol.Array(new TreeMap<>()) : (Symbol.Array) earlier;
        names.put(name, array);
        if (!array.elements().isEmpty() && array.rank() != text.root().ranges().size()) {
            throw new BadSetting(
                    key, "must have " + array.rank() + " indices, as the other parts of " + name + " have");
        }
        for (IndexRanges.Element element : elements) {
            if (!array.add(element.position(), maker.apply(element.nameIn(name), element.indices()))) {
                throw new BadSetting(key, "defines " + element.nameIn(name) + " a second time");
            }
        }
    }

    /**
     * An auxiliary of the world may share its name with a value, as in
     * {@code ill: count(p in people, p.health == ill)}.
     */
    private void checkIsFree(EntityType type, String name, String key, boolean isAuxiliary) {
        checkIsFreeWord(name, key);
        boolean isWorld = type.kind() == EntityType.Kind.WORLD;
        if (!isWorld || !isAuxiliary) {
            checkIsNoValue(name, key);
        }
        Symbol global = isWorld ? null : symbols.of(EntityType.WORLD).get(name);
        if (global != null && (global instanceof Symbol.TypeName || symbols.isParameter(global))) {
            throw new BadSetting(key, "has the name of " + symbols.kindOf(global) + "; rename one of them");
        }
    }

    void checkIsNoValue(String name, String key) {
        if (symbols.isDeclaredValue(name)) {
            throw new BadSetting(
                    key, "has the name of a value of a state, which holds throughout the study; rename one of them");
        }
    }

    static void checkIsFreeWord(String name, String key) {
        if (!isName(name)) {
            throw new BadSetting(key, "must have a name of letters, digits and underscores that begins with a letter");
        }
        if (KEYWORDS.contains(name) || NameChecker.FIXED_NAMES.contains(name)) {
            throw new BadSetting(
                    key,
                    name.equals("t")
                            ? "cannot be defined, because t is the time"
                            : "cannot be called " + name + ", which is a word of the language; rename it");
        }
    }
}
