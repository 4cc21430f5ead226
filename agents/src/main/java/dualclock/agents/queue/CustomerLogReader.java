package dualclock.agents.queue;

import dualclock.agents.queue.CustomerLog.Unit;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.input.CsvFile;
import dualclock.engine.internal.input.DateTimeParser;
import dualclock.engine.internal.text.MessageText;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads a customer log as a spreadsheet or a ticket system exports it, and converts it to one unit of time. */
final class CustomerLogReader {
    private static final String ASK_FOR_UNIT =
            "; say in which unit the study counts time, as in customers: {file: ..., unit: minutes}";

    private final CsvFile csv;
    private final int arrival;
    private final int service;
    private final Optional<Unit> unit;
    private final Optional<Unit> arrivalUnit;
    private final Optional<Unit> serviceUnit;
    private @Nullable String firstArrival;

    CustomerLogReader(Path file, String arrivalName, String serviceName, Optional<Unit> unit) {
        String text = CsvFile.textOf(file);
        try {
            this.csv = CsvFile.withAll(file, text, List.of(arrivalName, serviceName));
        } catch (BadInput fault) {
            throw fault.with("name your own columns with customers: {file: ..., arrival: NAME, service: NAME}");
        }
        this.arrival = csv.columnOf(arrivalName).orElseThrow();
        this.service = csv.columnOf(serviceName).orElseThrow();
        this.unit = unit;
        this.arrivalUnit = unitOf(arrival);
        this.serviceUnit = unitOf(service);
        if (unit.isEmpty() && arrivalUnit.isPresent() && serviceUnit.isPresent() && !arrivalUnit.equals(serviceUnit)) {
            throw csv.fault("arrivals are in " + csv.unitOf(arrival) + " and services in " + csv.unitOf(service)
                    + ASK_FOR_UNIT);
        }
    }

    CustomerLog read() {
        DoubleStream.Builder arrivals = DoubleStream.builder();
        DoubleStream.Builder services = DoubleStream.builder();
        LongStream.Builder lines = LongStream.builder();
        csv.read(List.of(arrival, service), row -> {
            arrivals.add(arrivalIn(row));
            services.add(
                    DateTimeParser.isDateOrTime(row.text(service))
                            ? clockTimeIn(row, service, DateTimeParser::parseDuration)
                            : numberIn(row, service, serviceUnit));
            lines.add(row.line());
        });
        long[] lineOf = lines.build().toArray();
        return new CustomerLog(
                arrivals.build().toArray(), services.build().toArray(), (row, cause) -> csv.fault(lineOf[row], cause));
    }

    /** Clock times count from the first. */
    private double arrivalIn(CsvFile.Row row) {
        String cell = row.text(arrival);
        String first = Objects.requireNonNullElse(firstArrival, cell);
        firstArrival = first;
        if (!DateTimeParser.isDateOrTime(first)) {
            return numberIn(row, arrival, arrivalUnit);
        }
        double since = clockTimeIn(row, arrival, text -> momentOf(text) - momentOf(first));
        if (DateTimeParser.hasDate(cell) != DateTimeParser.hasDate(first)) {
            throw row.fault("only some arrivals have a date; give all of them one");
        }
        if (since < 0) {
            throw row.fault("this arrival is earlier than the first; sort the rows from the earliest, "
                    + "with dates if they pass midnight");
        }
        return since;
    }

    private double momentOf(String cell) {
        return DateTimeParser.parseInstant(cell, csv.dateOrder());
    }

    private double clockTimeIn(CsvFile.Row row, int column, ToDoubleFunction<String> toSeconds) {
        double seconds = row.parse(column, toSeconds);
        return seconds
                / unit.orElseThrow(() ->
                                row.fault(MessageText.quoted(row.text(column)) + " is a clock time" + ASK_FOR_UNIT))
                        .seconds();
    }

    private double numberIn(CsvFile.Row row, int column, Optional<Unit> own) {
        return unit.isEmpty() || own.isEmpty() || unit.equals(own)
                ? row.number(column)
                : row.number(column) * own.get().seconds() / unit.get().seconds();
    }

    private Optional<Unit> unitOf(int column) {
        return Optional.ofNullable(
                switch (csv.unitOf(column).toLowerCase(Locale.ROOT)) {
                    case "ms", "msec", "milliseconds" -> Unit.MILLISECONDS;
                    case "s", "sec", "secs", "second", "seconds" -> Unit.SECONDS;
                    case "m", "min", "mins", "minute", "minutes" -> Unit.MINUTES;
                    case "h", "hr", "hrs", "hour", "hours" -> Unit.HOURS;
                    case "d", "day", "days" -> Unit.DAYS;
                    default -> null;
                });
    }
}
