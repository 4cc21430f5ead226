package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Movers by slot, each at the place where it was put in: its anchor. Each team has a layer of its own, so that a search
 * for a small team does not wade through a large one. Teams beyond the first few share the last layer.
 */
final class TeamIndex {
    private static final int OWN_LAYERS = 16;

    private final Topology topology;
    private final double side;
    private final List<PointIndex> layers = new ArrayList<>();
    private final int[] teamsOfLayers = new int[OWN_LAYERS];

    // By slot.
    private int[] teams;
    private int[] entries;
    private double[] anchors;

    TeamIndex(Topology topology, double side, int slots) {
        this.topology = topology;
        this.side = side;
        this.teams = new int[slots];
        this.entries = new int[slots];
        this.anchors = new double[2 * slots];
    }

    double xOf(int slot) {
        return anchors[2 * slot];
    }

    double yOf(int slot) {
        return anchors[2 * slot + 1];
    }

    void add(int slot, int team, double x, double y) {
        if (slot >= teams.length) {
            teams = Arrays.copyOf(teams, 2 * slot + 1);
            entries = Arrays.copyOf(entries, teams.length);
            anchors = Arrays.copyOf(anchors, 2 * teams.length);
        }
        teams[slot] = team;
        anchors[2 * slot] = x;
        anchors[2 * slot + 1] = y;
        entries[slot] = layerOf(team).add(slot, x, y);
    }

    void remove(int slot) {
        layerOf(teams[slot]).remove(entries[slot]);
    }

    /** Finds the slots of those of some teams whose anchors are within a distance of a point. */
    void findNear(double x, double y, double reach, IntPredicate wanted, FoundIds found) {
        found.setSize(0);
        if (layers.size() > OWN_LAYERS) {
            layers.get(OWN_LAYERS).findNear(x, y, reach, found);
            keepOnly(wanted, found);
        }
        for (int layer = 0; layer < Math.min(layers.size(), OWN_LAYERS); layer++) {
            if (wanted.test(teamsOfLayers[layer])) {
                layers.get(layer).findNear(x, y, reach, found);
            }
        }
    }

    private void keepOnly(IntPredicate wanted, FoundIds found) {
        int[] slots = found.withRoomFor(0);
        int kept = 0;
        for (int i = 0; i < found.size(); i++) {
            if (wanted.test(teams[slots[i]])) {
                slots[kept++] = slots[i];
            }
        }
        found.setSize(kept);
    }

    private PointIndex layerOf(int team) {
        int layer = 0;
        while (layer < Math.min(layers.size(), OWN_LAYERS) && teamsOfLayers[layer] != team) {
            layer++;
        }
        if (layer == layers.size()) {
            layers.add(new PointIndex(topology, side));
            if (layer < OWN_LAYERS) {
                teamsOfLayers[layer] = team;
            }
        }
        return layers.get(layer);
    }
}
