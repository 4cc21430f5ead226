package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.List;

/**
 * Watches by the anchors of their owners, to find those that a newcomer concerns. It is a hierarchical grid: watches
 * whose reaches are within a factor of two share a layer, so that a few long ones do not widen the search for all.
 */
final class WatchIndex {
    private static final class Layer {
        final int exponent;
        final PointIndex points;
        double reach;

        Layer(Topology topology, double reach) {
            this.exponent = Math.getExponent(reach);
            this.points = new PointIndex(topology, reach);
        }
    }

    private final Topology topology;
    private final double margin;
    private final List<Layer> layers = new ArrayList<>();

    WatchIndex(Topology topology, double margin) {
        this.topology = topology;
        this.margin = margin;
    }

    void add(int id, RangeWatch<?> watch, double x, double y) {
        Layer layer = layerOf(watch);
        layer.reach = Math.max(layer.reach, watch.radii.reach + margin);
        watch.entry = layer.points.add(id, x, y);
    }

    void remove(RangeWatch<?> watch) {
        layerOf(watch).points.remove(watch.entry);
    }

    /** Finds the ids of all watches that have a point within their reach and the margin, and of some more. */
    void findAround(double x, double y, FoundIds found) {
        found.setSize(0);
        for (Layer layer : layers) {
            layer.points.findNear(x, y, layer.reach, found);
        }
    }

    private Layer layerOf(RangeWatch<?> watch) {
        double reach = watch.radii.reach + margin;
        for (Layer layer : layers) {
            if (layer.exponent == Math.getExponent(reach)) {
                return layer;
            }
        }
        Layer layer = new Layer(topology, reach);
        layers.add(layer);
        return layer;
    }
}
