package dualclock.experiments.internal.commands.playback;

import dualclock.engine.clock.Clock;
import dualclock.engine.internal.story.Scene;
import java.util.List;
import java.util.Map;

/**
 * One replication under one or two clocks, cut down to what a page can play. Columns of values are blocks of bytes,
 * which frames refer to by their index, so that a column which does not change is there once.
 *
 * @param bounds the part of the space that coordinates are shares of
 * @param cellStride only every so manieth cell of each row and column is shown
 * @param scales of the states, shared by all types and runs
 * @param cellScales the index of the scale of each state of the cells
 * @param layouts places for agents that have links but no coordinates: by their first links, and by their last if those
 *     differ
 * @param blocks in Base64
 * @param omissions what has been left out, in sentences
 */
public record Playback(
        long replication,
        Scene.Space space,
        Bounds bounds,
        int cellStride,
        List<Scale> scales,
        List<Integer> cellScales,
        List<AgentType> types,
        List<List<Node>> layouts,
        List<Recording> runs,
        List<String> blocks,
        List<String> omissions) {
    /** The index of a column that is not there. */
    public static final int NO_BLOCK = -1;

    /** Is added to the id of an agent that has not been seen in the first run. Any other has its id in that run. */
    public static final long OWN_ID = 1L << 40;

    public record Bounds(double left, double bottom, double right, double top) {}

    /** A byte b stands for {@code low + b * unit}, which is the index of a name if there are any. 255 is undefined. */
    public record Scale(String state, List<String> names, double low, double high, double unit) {}

    /** Its states are given as the indices of their scales, and only agents with names of their own have labels. */
    public record AgentType(String name, List<Integer> scales, Map<Long, String> labels) {}

    /** Both coordinates are from 0 to 1. */
    public record Node(int type, long id, double x, double y) {}

    public record Recording(Clock clock, List<Frame> frames, List<Double> times, Map<String, List<Double>> series) {}

    /**
     * The scene at one time.
     *
     * @param cells a block for each state, row by row
     * @param links a block of pairs of 16 bits, which count through the agents of all types
     */
    public record Frame(double time, List<Integer> cells, List<Agents> agents, int links) {}

    /**
     * Those of one type who are shown in a frame.
     *
     * @param count how many there are in all
     * @param ids a block of the differences between rising ids, in LEB128
     * @param xs a block of 16 bits each, the low byte first
     * @param headings a block of 255ths of a turn, and 255 at rest
     */
    public record Agents(int count, int ids, int xs, int ys, int headings, List<Integer> states) {}
}
