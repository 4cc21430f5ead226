package dualclock.experiments.internal.output.json;

import dualclock.engine.internal.text.NumberText;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Writes the members of a JSON object. A number that is undefined or not finite becomes null. */
final class JsonWriter {
    private final JsonGenerator out;

    private JsonWriter(JsonGenerator out) {
        this.out = out;
    }

    /** The text of one object. */
    static String document(Consumer<JsonWriter> members) {
        return written(new Indented(), members) + "\n";
    }

    /** The same without any spaces. */
    static String line(Consumer<JsonWriter> members) {
        return written(ObjectWriteContext.empty(), members);
    }

    private static String written(ObjectWriteContext layout, Consumer<JsonWriter> members) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(layout, text)) {
            JsonWriter json = new JsonWriter(out);
            json.writeObject(() -> members.accept(json));
        }
        return text.toString();
    }

    void put(String name, String value) {
        out.writeStringProperty(name, value);
    }

    void put(String name, Optional<String> value) {
        value.ifPresentOrElse(text -> put(name, text), () -> out.writeNullProperty(name));
    }

    void put(String name, boolean value) {
        out.writeBooleanProperty(name, value);
    }

    void put(String name, long value) {
        out.writeNumberProperty(name, value);
    }

    void put(String name, double value) {
        out.writeName(name);
        if (Double.isFinite(value)) {
            out.writeNumber(NumberText.exact(value));
        } else {
            out.writeNull();
        }
    }

    void object(String name, Runnable members) {
        out.writeName(name);
        writeObject(members);
    }

    <T> void objects(String name, List<T> items, Consumer<T> members) {
        out.writeArrayPropertyStart(name);
        items.forEach(item -> writeObject(() -> members.accept(item)));
        out.writeEndArray();
    }

    /** Finite numbers, with no more digits than a picture needs. */
    void numbers(String name, DoubleStream numbers) {
        out.writeArrayPropertyStart(name);
        numbers.forEachOrdered(number -> out.writeNumber(NumberText.rounded(number, 9)));
        out.writeEndArray();
    }

    /** An array of arrays of such numbers, which may be undefined. */
    void rows(String name, Collection<List<Double>> rows) {
        out.writeArrayPropertyStart(name);
        for (List<Double> row : rows) {
            out.writeStartArray();
            for (double number : row) {
                if (Double.isFinite(number)) {
                    out.writeNumber(NumberText.rounded(number, 9));
                } else {
                    out.writeNull();
                }
            }
            out.writeEndArray();
        }
        out.writeEndArray();
    }

    void texts(String name, List<String> items) {
        out.writeArrayPropertyStart(name);
        items.forEach(out::writeString);
        out.writeEndArray();
    }

    /** A value that may be nested maps and lists of strings and booleans. */
    void tree(String name, Object value) {
        out.writeName(name);
        writeTree(value);
    }

    private void writeTree(Object value) {
        if (value instanceof Map<?, ?> members) {
            writeObject(() -> members.forEach((name, member) -> tree(name.toString(), member)));
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            items.forEach(this::writeTree);
            out.writeEndArray();
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    private void writeObject(Runnable members) {
        out.writeStartObject();
        members.run();
        out.writeEndObject();
    }

    private static final class Indented extends ObjectWriteContext.Base {
        @Override
        public PrettyPrinter getPrettyPrinter() {
            DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
            return new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter);
        }
    }
}
