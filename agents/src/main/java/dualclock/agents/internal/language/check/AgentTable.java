package dualclock.agents.internal.language.check;

import dualclock.agents.graph.Graph;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.input.CsvFile;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data that agents start with, by column: the rows of a CSV file, or the names and attributes of a graph's nodes.
 */
record AgentTable(int rows, List<Column> columns) {
    private static final int MOST_COLUMNS = 1000;
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("[+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d{1,2})?");
    private static final Set<String> TOTALS = Set.of("total", "totals", "total:", "grand total", "sum");
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null");

    /**
     * @param values NaN where a cell is empty; in a column of text, positions among its names
     * @param names empty if it has numbers
     */
    @SuppressWarnings("ArrayRecordComponent") // It may have millions of rows, and is never compared.
    record Column(String name, double[] values, List<String> names) {
        boolean hasGaps() {
            return Arrays.stream(values).anyMatch(Double::isNaN);
        }

        /** Two of its values that look like one, as in {@code "Oak" and "oak."}. The names of agents may. */
        Optional<String> lookAlikes() {
            Map<String, String> byLook = new HashMap<>();
            for (String value : name.equalsIgnoreCase("name") ? List.<String>of() : names) {
                String look = Normalizer.normalize(value, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
                String earlier = byLook.put(look.endsWith(".") ? look.substring(0, look.length() - 1) : look, value);
                if (earlier != null) {
                    return Optional.of(MessageText.quoted(earlier) + " and " + MessageText.quoted(value));
                }
            }
            return Optional.empty();
        }
    }

    /** Takes a column's cells twice: to learn what kind they are, and then to keep them. */
    private static final class ColumnReader {
        private final String name;
        private final AgentSettings.@Nullable State declared;
        private final Map<String, Integer> names = new LinkedHashMap<>();
        private boolean hasNumber;
        private boolean hasText;
        private double[] values = new double[0];

        ColumnReader(String name, AgentSettings.@Nullable State declared) {
            this.name = name;
            this.declared = declared;
            if (declared != null && declared.values() != null) {
                declared.values().forEach(value -> names.putIfAbsent(value, names.size()));
            }
        }

        void survey(String cell, Predicate<String> isNumber) {
            boolean counts = isNumber.test(cell) || cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
            hasNumber |= counts;
            hasText |= !counts && !MISSING.contains(cell.toLowerCase(Locale.ROOT));
        }

        /** Text among the numbers of a declared state or of a coordinate is a slip. */
        boolean isText() {
            boolean isCoordinate = name.equals("x") || name.equals("y");
            return hasList() || (hasText && !(hasNumber && (declared != null || isCoordinate)));
        }

        private boolean hasList() {
            return declared != null && declared.values() != null;
        }

        void keep(int row, String cell, DoubleSupplier number, Function<String, RuntimeException> fault) {
            if (!isText()) {
                String word = cell.toLowerCase(Locale.ROOT);
                values[row] = MISSING.contains(word)
                        ? Double.NaN
                        : word.equals("true") ? 1 : word.equals("false") ? 0 : number.getAsDouble();
            } else if (cell.isEmpty()) {
                values[row] = Double.NaN;
            } else {
                String text = Normalizer.normalize(cell, Normalizer.Form.NFC);
                if (hasList() && !names.containsKey(text)) {
                    throw fault.apply(MessageText.quoted(text) + " is no value of " + name + "; "
                            + MessageText.advice(text, names.keySet()));
                }
                values[row] = names.computeIfAbsent(text, unused -> names.size());
            }
        }

        Column column() {
            return new Column(name, values, List.copyOf(names.keySet()));
        }
    }

    static boolean isPlainNumber(String text) {
        return PLAIN_NUMBER.matcher(text).matches();
    }

    /**
     * A column belongs to the declared state, or the coordinate, whose name it has in any letter case and with any
     * unit.
     */
    static AgentTable ofFile(Path file, Map<String, AgentSettings.State> states, List<String> coordinates) {
        CsvFile csv = CsvFile.aboveNumbers(file, CsvFile.textOf(file));
        Map<Integer, ColumnReader> readers = readersOf(csv, states, coordinates);
        int[] rows = {0};
        csv.read(List.of(), row -> {
            if (++rows[0] > AgentProgram.MOST_AGENTS) {
                throw row.fault("there are more rows than the limit of " + NumberText.grouped(AgentProgram.MOST_AGENTS)
                        + " agents");
            }
            readers.forEach((column, reader) -> reader.survey(row.text(column), CsvFile::isNumber));
        });
        readers.values().forEach(reader -> reader.values = new double[rows[0]]);
        int[] next = {0};
        csv.read(
                readers.keySet().stream()
                        .filter(column ->
                                !Objects.requireNonNull(readers.get(column)).isText())
                        .toList(),
                row -> {
                    if (next[0] > 0
                            && next[0] == rows[0] - 1
                            && TOTALS.contains(row.text(0).toLowerCase(Locale.ROOT))) {
                        throw row.fault("this row looks like a total, but each row is an agent; remove it");
                    }
                    readers.forEach((column, reader) ->
                            reader.keep(next[0], row.text(column), () -> row.number(column), row::fault));
                    next[0]++;
                });
        return new AgentTable(
                rows[0], readers.values().stream().map(ColumnReader::column).toList());
    }

    private static Map<Integer, ColumnReader> readersOf(
            CsvFile csv, Map<String, AgentSettings.State> states, List<String> coordinates) {
        if (csv.names().size() > MOST_COLUMNS) {
            throw csv.fault("there are more columns than the limit of " + NumberText.grouped(MOST_COLUMNS)
                    + "; each agent needs a row");
        }
        Map<Integer, String> claimed = new HashMap<>();
        Stream.concat(states.keySet().stream(), coordinates.stream())
                .forEach(name -> csv.columnOf(name).ifPresent(column -> claimed.putIfAbsent(column, name)));
        Map<Integer, ColumnReader> readers = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (int column = 0; column < csv.names().size(); column++) {
            String header = csv.names().get(column);
            String name = states.containsKey(header) ? header : claimed.getOrDefault(column, nameFor(header));
            if (!name.isEmpty()) {
                if (!names.add(name)) {
                    throw csv.fault("two columns are called " + MessageText.quoted(name) + "; rename one");
                }
                readers.put(column, new ColumnReader(name, states.get(name)));
            }
        }
        return readers;
    }

    /** A header that is no name loses its unit, and gets underscores for its gaps. */
    private static String nameFor(String header) {
        return NameDeclarer.isName(header)
                ? header
                : header.replaceFirst("[(\\[].*", "")
                        .replaceAll("[^\\p{L}\\p{N}\\p{M}_]+", " ")
                        .strip()
                        .replace(' ', '_');
    }

    static AgentTable ofNodes(Graph graph, Map<String, AgentSettings.State> states, String key) {
        Map<String, IntFunction<String>> cells = new LinkedHashMap<>();
        cells.put("name", graph::nameOf);
        graph.attributes().forEach((name, values) -> cells.putIfAbsent(nameFor(name), values::get));
        List<Column> columns = new ArrayList<>();
        cells.forEach((name, cellOf) -> {
            ColumnReader reader = new ColumnReader(name, states.get(name));
            IntStream.range(0, graph.nodes())
                    .forEach(node -> reader.survey(cellOf.apply(node), AgentTable::isPlainNumber));
            reader.values = new double[graph.nodes()];
            for (int node = 0; node < graph.nodes(); node++) {
                String cell = cellOf.apply(node);
                int row = node;
                Function<String, RuntimeException> fault = cause -> new BadSetting(
                        key + ".states." + name,
                        "does not suit the node " + MessageText.quoted(graph.nameOf(row)) + ": " + cause);
                reader.keep(node, cell, () -> numberIn(cell, fault), fault);
            }
            columns.add(reader.column());
        });
        return new AgentTable(graph.nodes(), columns);
    }

    private static double numberIn(String cell, Function<String, RuntimeException> fault) {
        if (!isPlainNumber(cell)) {
            throw fault.apply(MessageText.quoted(cell) + " is not a number");
        }
        return Double.parseDouble(cell);
    }

    /** This table of nodes, and the columns of a file that has a row for some or all of them. */
    AgentTable joinedWith(AgentTable file, Graph graph, String key) {
        Column names = Stream.of("name", "node", "id")
                .flatMap(name ->
                        file.columns.stream().filter(column -> column.name().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> new BadSetting(key, "needs a column called name, which says the node of each row"));
        int[] rowOf = new int[rows];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < file.rows; row++) {
            double cell = names.values()[row];
            String name = Double.isNaN(cell)
                    ? ""
                    : names.names().isEmpty()
                            ? NumberText.exact(cell)
                            : names.names().get((int) cell);
            int node = graph.nodeNamed(name)
                    .orElseThrow(() -> new BadSetting(
                            key,
                            "has a row for " + MessageText.quoted(name) + ", which is no node; "
                                    + graph.adviceOn(name)));
            if (rowOf[node] >= 0) {
                throw new BadSetting(key, "has two rows for the node " + MessageText.quoted(name) + "; keep one");
            }
            rowOf[node] = row;
        }
        Map<String, Column> joined = new LinkedHashMap<>();
        columns.forEach(column -> joined.put(column.name(), column));
        for (Column column : file.columns) {
            if (!column.name().equals(names.name())) {
                double[] values = Arrays.stream(rowOf)
                        .mapToDouble(row -> row < 0 ? Double.NaN : column.values()[row])
                        .toArray();
                joined.put(column.name(), new Column(column.name(), values, column.names()));
            }
        }
        return new AgentTable(rows, List.copyOf(joined.values()));
    }
}
