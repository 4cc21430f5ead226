package dualclock.experiments.internal.output.json;

import dualclock.engine.clock.Clock;
import dualclock.experiments.internal.commands.playback.Playback;
import java.util.List;

/** A playback as the JSON that the report's script reads. A layout's coordinates are in thousandths. */
public final class PlaybackJson {
    private PlaybackJson() {}

    /** The parting is when two runs first differ, or NaN. */
    public static String of(Playback playback, double parting) {
        return JsonWriter.line(json -> {
            json.put("parting", parting);
            writeSpace(playback, json);
            json.objects("scales", playback.scales(), scale -> {
                json.put("state", scale.state());
                json.texts("names", scale.names());
                json.put("low", scale.low());
                json.put("high", scale.high());
                json.put("unit", scale.unit());
            });
            json.objects("types", playback.types(), type -> {
                json.put("name", type.name());
                write("scales", type.scales(), json);
                json.tree("labels", type.labels());
            });
            json.texts("series", List.copyOf(playback.runs().get(0).series().keySet()));
            json.objects("runs", playback.runs(), run -> write(run, json));
            json.texts("blocks", playback.blocks());
        });
    }

    private static void writeSpace(Playback playback, JsonWriter json) {
        json.object("space", () -> {
            json.put("shape", playback.space().shape().name());
            json.put("width", playback.space().width());
            json.put("height", playback.space().height());
            json.put("wraps", playback.space().wraps());
        });
        json.object("bounds", () -> {
            json.put("left", playback.bounds().left());
            json.put("bottom", playback.bounds().bottom());
            json.put("right", playback.bounds().right());
            json.put("top", playback.bounds().top());
        });
        json.put("cellStride", playback.cellStride());
        write("cellScales", playback.cellScales(), json);
        json.objects("layouts", playback.layouts(), nodes -> {
            json.numbers("types", nodes.stream().mapToDouble(Playback.Node::type));
            json.texts("ids", nodes.stream().map(it -> Long.toString(it.id())).toList());
            json.numbers("xs", nodes.stream().mapToDouble(it -> Math.rint(1000 * it.x())));
            json.numbers("ys", nodes.stream().mapToDouble(it -> Math.rint(1000 * it.y())));
        });
    }

    private static void write(Playback.Recording run, JsonWriter json) {
        json.put("clock", run.clock().toString());
        json.put("step", run.clock() instanceof Clock.FixedStep fixed ? fixed.step() : Double.NaN);
        write("times", run.times(), json);
        json.rows("series", run.series().values());
        json.objects("frames", run.frames(), frame -> {
            json.put("time", frame.time());
            json.put("links", frame.links());
            write("cells", frame.cells(), json);
            json.objects("agents", frame.agents(), agents -> {
                json.put("count", agents.count());
                json.put("ids", agents.ids());
                json.put("xs", agents.xs());
                json.put("ys", agents.ys());
                json.put("headings", agents.headings());
                write("states", agents.states(), json);
            });
        });
    }

    private static void write(String name, List<? extends Number> numbers, JsonWriter json) {
        json.numbers(name, numbers.stream().mapToDouble(Number::doubleValue));
    }
}
