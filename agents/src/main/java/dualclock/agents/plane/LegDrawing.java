package dualclock.agents.plane;

import dualclock.agents.internal.space.SpaceAxis;
import dualclock.engine.internal.story.MovementListener;
import dualclock.engine.internal.story.MovementListener.TimedPosition;

/**
 * Gives legs to a replay as straight lines. One that crosses the edge of a wrapped plane is cut there, so that the
 * mover leaves on one side and comes back on the other.
 */
final class LegDrawing {
    /** A leg of more laps than this stops on an edge in the replay. */
    private static final int MOST_PIECES = 1000;

    private final MovementListener listener;
    private final Topology topology;
    private final double until;

    LegDrawing(MovementListener listener, Topology topology, double until) {
        this.listener = listener;
        this.topology = topology;
        this.until = until;
    }

    void draw(int mover, StraightLeg leg) {
        boolean moves = leg.speed() > 0;
        if (moves && topology.wraps()) {
            drawInPieces(mover, leg, Math.min(leg.end, until));
        } else {
            double end = moves && leg.end == Double.POSITIVE_INFINITY ? until : leg.end;
            listener.moves(
                    mover,
                    new TimedPosition(leg.start, leg.fromX, leg.fromY),
                    new TimedPosition(end, leg.xAt(end), leg.yAt(end)));
        }
    }

    /** Holds a mover on its old leg until the last instant, so that it does not glide to its new place. */
    void endBeforeJump(int mover, StraightLeg old, StraightLeg next) {
        if (next.start > old.start) {
            listener.moves(
                    mover,
                    new TimedPosition(
                            Math.nextDown(next.start),
                            topology.across().wrap(old.xAt(next.start)),
                            topology.up().wrap(old.yAt(next.start))),
                    new TimedPosition(next.start, next.fromX, next.fromY));
        }
    }

    private void drawInPieces(int mover, StraightLeg leg, double end) {
        double shiftX = 0;
        double shiftY = 0;
        double from = leg.start;
        for (int piece = 0; piece < MOST_PIECES; piece++) {
            double acrossAt = leg.start + timeToEdge(topology.across(), leg.fromX - shiftX, leg.vx);
            double upAt = leg.start + timeToEdge(topology.up(), leg.fromY - shiftY, leg.vy);
            double edgeAt = Math.min(acrossAt, upAt);
            double to = Math.max(from, edgeAt < end ? Math.nextDown(edgeAt) : end);
            listener.moves(mover, spotOf(leg, from, shiftX, shiftY), spotOf(leg, to, shiftX, shiftY));
            if (edgeAt >= end) {
                return;
            }
            shiftX += acrossAt == edgeAt ? Math.copySign(topology.across().length(), leg.vx) : 0;
            shiftY += upAt == edgeAt ? Math.copySign(topology.up().length(), leg.vy) : 0;
            from = edgeAt;
        }
    }

    private static double timeToEdge(SpaceAxis axis, double coordinate, double velocity) {
        return velocity == 0 ? Double.POSITIVE_INFINITY : ((velocity > 0 ? axis.length() : 0) - coordinate) / velocity;
    }

    private static TimedPosition spotOf(StraightLeg leg, double time, double shiftX, double shiftY) {
        double elapsed = time - leg.start;
        return new TimedPosition(time, leg.fromX + leg.vx * elapsed - shiftX, leg.fromY + leg.vy * elapsed - shiftY);
    }
}
