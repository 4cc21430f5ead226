package dualclock.engine.internal.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dualclock.engine.internal.text.MessageText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row of a CSV file that names the columns. Finding it also settles the separator.
 *
 * @param end where the text below it begins
 * @param cells its cells, as they are spelt
 */
record CsvHeader(int line, int end, char separator, List<String> cells) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MOST_TITLE_LINES = 100;
    private static final Pattern UNIT = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]$");
    /**
     * A cell that is no number, and yet stands where one would: a spreadsheet's error, a missing value, or "about 2.5".
     */
    private static final Pattern SPOILT_NUMBER = Pattern.compile(
            "(?iU)#.+[!?]|#?n/?a|nan|null|[+-]?(inf|infinity|\u221E)|\\d+|(.*\\s)?\\W?\\d+[.,\uFF0E]\\d+");

    private static final Pattern UNIT_WORD = Pattern.compile(
            "(?i)-|%|(m?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|weeks?|years?|[kcm]?m|kg|k|\u00B0[cf]|"
                    + "units?|count)(/\\w+)?");

    private static final Pattern GAP = Pattern.compile("[\\s_-]+");

    /** A row of units that stands between a row of names and the first numbers. */
    static Optional<CsvHeader> rowOfUnitsIn(String text) {
        List<CsvHeader> rows = candidatesIn(text);
        int perLine = SEPARATORS.size();
        return IntStream.range(perLine, rows.size() - perLine)
                .filter(i -> rows.get(i).holdsUnitsOf(rows.get(i - perLine))
                        && rows.get(i + perLine).numbers() > 0)
                .mapToObj(rows::get)
                .findFirst();
    }

    /** The text with an empty line in place of this one, which must have lines above and below it. */
    String blankedIn(String text) {
        return text.substring(0, text.lastIndexOf('\n', end - 2) + 1) + text.substring(end - 1);
    }

    /** What a cell has in brackets at its end, or nothing. */
    static String unitIn(String cell) {
        Matcher unit = UNIT.matcher(cell);
        return unit.find() ? unit.group().replaceAll("[()\\[\\]]", "").strip() : "";
    }

    static CsvHeader find(Path file, String text, List<String> wanted) {
        CsvHeader best = new CsvHeader(1, 0, ',', List.of());
        for (CsvHeader candidate : candidatesIn(text)) {
            if (candidate.columnsOf(wanted).size() == wanted.size()) {
                candidate.checkNoneTwice(file, candidate.columnsOf(wanted));
                return candidate.cells.size() > 1 ? candidate : candidate.alone();
            }
            if (candidate.likeness(wanted) > best.likeness(wanted)) {
                best = candidate;
            }
        }
        throw best.lacking(file, wanted);
    }

    /**
     * The row of names that leads the most cells of rows with numbers. So neither a title nor a small table of settings
     * above it is taken for the header.
     */
    static CsvHeader aboveNumbers(Path file, String text) {
        List<CsvHeader> candidates =
                candidatesIn(text).stream().filter(row -> row.width() > 0).toList();
        CsvHeader best = new CsvHeader(1, 0, ',', List.of());
        long bestScore = 0;
        for (CsvHeader candidate : candidates) {
            long led = candidates.stream()
                    .filter(row -> row.separator == candidate.separator && row.line > candidate.line)
                    .takeWhile(row -> row.couldBeUnder(candidate))
                    .filter(row -> row.numbers() > 0)
                    .count();
            long score = candidate.hasValues() ? 0 : candidate.width() * (1 + led * MOST_TITLE_LINES);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        if (bestScore == 0) {
            throw new BadInput(
                    file,
                    candidates.isEmpty()
                            ? "the file is empty"
                            : "no row names the columns; put the names above the numbers");
        }
        return best.cells.size() > 1 ? best : best.alone();
    }

    /** If most lines are one number each, the line above the first of them. There may be none. */
    static Optional<CsvHeader> ofLoneColumn(String text) {
        List<CsvHeader> rows = candidatesIn(text).stream()
                .filter(row -> row.separator == '|' && row.width() > 0)
                .toList();
        List<CsvHeader> numbers = rows.stream()
                .filter(row -> row.width() == 1 && row.numbers() == 1)
                .toList();
        if (2 * numbers.size() <= rows.size()) {
            return Optional.empty();
        }
        int first = (int) rows.stream().takeWhile(row -> !row.hasValues()).count();
        CsvHeader above = first == 0 ? new CsvHeader(0, 0, '|', List.of("value")) : rows.get(first - 1);
        // Under "day,count", "1,20" is two numbers.
        boolean areTwo = above.cells.get(0).contains(",")
                && numbers.stream().allMatch(row -> row.cells.get(0).contains(","))
                && text.lines()
                        .skip(above.line - 1L)
                        .findFirst()
                        .filter(line -> cellsOf(line, ',').size() > 1)
                        .isPresent();
        return areTwo ? Optional.empty() : Optional.of(above);
    }

    /** By its whole name, or else by that without its unit, if only one column has it. */
    OptionalInt columnOf(String name) {
        int column = cells.stream().map(CsvHeader::normalizedName).toList().indexOf(normalizedName(name));
        List<String> withoutUnits = cells.stream()
                .map(CsvHeader::normalizedName)
                .map(CsvHeader::withoutUnit)
                .toList();
        if (column < 0
                && withoutUnits.indexOf(normalizedName(name)) == withoutUnits.lastIndexOf(normalizedName(name))) {
            column = withoutUnits.indexOf(normalizedName(name));
        }
        return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
    }

    Iterable<CsvRecord> rowsBelow(String text) {
        return reader(separator).ofCsvRecord(text.substring(end));
    }

    long lineOf(CsvRecord row) {
        return line + row.getStartingLineNumber();
    }

    /** A row must have the header's cells, though empty ones at the end may be left off either. */
    void checkShape(Path file, CsvRecord row) {
        int count = row.getFieldCount();
        boolean tooShort = count < cells.size() && hasText(cells.subList(count, cells.size()));
        boolean tooLong = count > cells.size() && hasText(row.getFields().subList(cells.size(), count));
        if (tooShort || tooLong) {
            String hint = tooLong && separator == ',' ? "; with decimal commas, separate cells by semicolons" : "";
            throw new BadInput(
                    file,
                    lineOf(row),
                    "this row has " + count + (count == 1 ? " cell" : " cells") + ", but the header on line " + line
                            + " has " + cells.size() + hint);
        }
    }

    /** The cell without the spaces around it, the unbreakable ones of spreadsheets included. */
    static String trimmed(String cell) {
        return cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    }

    /** A lone column has no separator, so a comma in it is part of a number. */
    private CsvHeader alone() {
        return new CsvHeader(line, end, '|', cells);
    }

    /** How much a row that lacks a column looks like the header: by the names that it has, then by its width. */
    private long likeness(List<String> wanted) {
        return ((long) columnsOf(wanted).size() << Integer.SIZE) + width();
    }

    private BadInput lacking(Path file, List<String> wanted) {
        String needs = "the header needs " + (wanted.size() == 1 ? "the column " : "the columns ")
                + MessageText.listed(wanted.stream().map(MessageText::quoted).toList(), "and");
        List<String> found = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .map(MessageText::quoted)
                .toList();
        return found.isEmpty()
                ? new BadInput(file, "the file is empty; " + needs)
                : new BadInput(file, line, needs + ", but has " + MessageText.listed(found, "and"));
    }

    private void checkNoneTwice(Path file, List<Integer> columns) {
        List<String> names = cells.stream().map(CsvHeader::normalizedName).toList();
        for (int column : columns) {
            if (names.lastIndexOf(names.get(column)) != column) {
                throw new BadInput(
                        file, line, "two columns are named " + MessageText.quoted(names.get(column)) + "; rename one");
            }
        }
    }

    private List<Integer> columnsOf(List<String> wanted) {
        return wanted.stream().flatMap(name -> columnOf(name).stream().boxed()).toList();
    }

    /** A lone word under a lone word is rather a name under a title, unless it is in brackets. */
    private boolean holdsUnitsOf(CsvHeader above) {
        return width() > 0
                && cells.size() == above.cells.size()
                && width() <= above.width()
                && !above.hasValues()
                && cells.stream()
                        .allMatch(cell -> cell.isEmpty()
                                || UNIT.matcher(cell).matches()
                                || (above.width() > 1 && UNIT_WORD.matcher(cell).matches()));
    }

    private boolean couldBeUnder(CsvHeader above) {
        boolean hasGaps = cells.size() == above.cells.size() && width() < above.width();
        return (hasValues() || hasGaps) && width() <= above.cells.size() + 1;
    }

    private boolean hasValues() {
        return cells.stream()
                .anyMatch(cell -> DecimalMark.couldRead(cell)
                        || SPOILT_NUMBER.matcher(cell).matches());
    }

    private long width() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    private long numbers() {
        return cells.stream().filter(DecimalMark::couldRead).count();
    }

    /** Each of the first lines, as each separator would split it. */
    private static List<CsvHeader> candidatesIn(String text) {
        List<String> lines = text.lines().limit(MOST_TITLE_LINES + 1).toList();
        List<CsvHeader> candidates = new ArrayList<>();
        int end = 0;
        for (int i = 0; i < lines.size(); i++) {
            end = Math.min(text.length(), end + lines.get(i).length() + 1);
            for (char separator : SEPARATORS) {
                candidates.add(new CsvHeader(i + 1, end, separator, cellsOf(lines.get(i), separator)));
            }
        }
        return candidates;
    }

    private static List<String> cellsOf(String line, char separator) {
        try {
            return reader(separator).ofCsvRecord(line).stream()
                    .flatMap(row -> row.getFields().stream())
                    .map(CsvHeader::trimmed)
                    .toList();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    private static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true);
    }

    static String normalizedName(String name) {
        return GAP.matcher(trimmed(name).toLowerCase(Locale.ROOT)).replaceAll("_");
    }

    private static String withoutUnit(String plainName) {
        String name = UNIT.matcher(plainName).replaceFirst("");
        return name.endsWith("_") ? name.substring(0, name.length() - 1) : name;
    }

    private static boolean hasText(List<String> someCells) {
        return someCells.stream().anyMatch(cell -> !trimmed(cell).isEmpty());
    }
}
