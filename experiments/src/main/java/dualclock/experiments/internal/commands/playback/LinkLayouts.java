package dualclock.experiments.internal.commands.playback;

import dualclock.agents.plane.Point;
import dualclock.engine.internal.story.Portrait;
import dualclock.experiments.internal.commands.compare.portrait.ForceLayout;
import dualclock.experiments.internal.commands.playback.SceneFrame.Sample;
import dualclock.experiments.internal.commands.playback.SceneRecorder.Recorded;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives agents that have links and no coordinates a place each, which they keep throughout and under both clocks. One
 * layout follows each agent's first links. If links change, another follows their last.
 */
final class LinkLayouts {
    /** Any later agents are placed by the page, at random. */
    private static final int MOST_NODES = 6000;

    /** The id by which a playback knows a member of a sample. */
    @FunctionalInterface
    interface Ids {
        long of(int type, Sample sample, int place);
    }

    private record Member(int type, long id) {}

    private final Ids ids;
    private final Map<Member, Integer> nodes = new HashMap<>();
    private final List<Member> members = new ArrayList<>();

    private LinkLayouts(Ids ids) {
        this.ids = ids;
    }

    static List<List<Playback.Node>> of(List<Recorded> runs, Ids ids) {
        LinkLayouts layouts = new LinkLayouts(ids);
        List<SceneFrame> forwards = new ArrayList<>();
        List<SceneFrame> backwards = new ArrayList<>();
        runs.forEach(run -> forwards.addAll(run.frames()));
        runs.forEach(run -> backwards.addAll(0, run.frames()));
        Collections.reverse(backwards);
        Set<Portrait.Edge> first = layouts.earliestLinks(forwards);
        Set<Portrait.Edge> last = layouts.earliestLinks(backwards);
        return first.equals(last)
                ? List.of(layouts.laidOut(first))
                : List.of(layouts.laidOut(first), layouts.laidOut(last));
    }

    /** The links that each agent has in the first of these frames in which it has any. */
    private Set<Portrait.Edge> earliestLinks(List<SceneFrame> frames) {
        Set<Portrait.Edge> edges = new LinkedHashSet<>();
        BitSet linked = new BitSet();
        for (SceneFrame frame : frames) {
            int[] nodeAt = nodesOf(frame);
            BitSet before = (BitSet) linked.clone();
            for (long link : frame.links) {
                int from = nodeAt[(int) (link >> 16)];
                int to = nodeAt[(int) (link & 0xffff)];
                if (from >= 0 && to >= 0 && !(before.get(from) && before.get(to))) {
                    edges.add(new Portrait.Edge(Math.min(from, to), Math.max(from, to)));
                    linked.set(from);
                    linked.set(to);
                }
            }
        }
        return edges;
    }

    private int[] nodesOf(SceneFrame frame) {
        IntStream.Builder nodeAt = IntStream.builder();
        for (int type = 0; type < frame.samples.size(); type++) {
            Sample sample = frame.samples.get(type);
            for (int place = 0; place < sample.keys.length; place++) {
                Member member = new Member(type, ids.of(type, sample, place));
                if (members.size() < MOST_NODES && nodes.putIfAbsent(member, members.size()) == null) {
                    members.add(member);
                }
                nodeAt.add(nodes.getOrDefault(member, -1));
            }
        }
        return nodeAt.build().toArray();
    }

    private List<Playback.Node> laidOut(Set<Portrait.Edge> edges) {
        List<Point> places = ForceLayout.placesOf(members.size(), List.copyOf(edges));
        return IntStream.range(0, members.size())
                .mapToObj(node -> new Playback.Node(
                        members.get(node).type,
                        members.get(node).id,
                        places.get(node).x(),
                        places.get(node).y()))
                .toList();
    }
}
