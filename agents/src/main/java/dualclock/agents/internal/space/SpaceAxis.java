package dualclock.agents.internal.space;

/** One axis of a space, which is either open or wrapped into a circle. */
public final class SpaceAxis {
    private final double length;
    private final boolean wraps;
    private final double inverseLength;

    /** The length is the circle's circumference, or the part of an open axis in which most members are expected. */
    public SpaceAxis(double length, boolean wraps) {
        this.length = length;
        this.wraps = wraps;
        this.inverseLength = 1 / length;
    }

    public double length() {
        return length;
    }

    public boolean wraps() {
        return wraps;
    }

    /** The same place, from 0 up to the length if the axis wraps. */
    public double wrap(double coordinate) {
        if (!wraps || (coordinate >= 0 && coordinate < length)) {
            return coordinate;
        }
        double wrapped = coordinate - length * Math.floor(coordinate / length);
        return wrapped >= 0 && wrapped < length ? wrapped : 0;
    }

    /**
     * A difference of coordinates, the short way round: the minimum-image convention. It does not ask first whether
     * that is another way, since the answer would often be guessed wrong.
     */
    public double shortest(double difference) {
        return wraps ? difference - length * lapsIn(difference) : difference;
    }

    /** The whole number of lengths that is nearest to a difference. */
    public double lapsIn(double difference) {
        return Math.rint(difference * inverseLength);
    }
}
