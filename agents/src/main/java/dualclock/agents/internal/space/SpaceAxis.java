package dualclock.agents.internal.space;

/**
 * One axis of a space, which is either open or wrapped into a circle.
 *
 * @param length the circle's circumference, or the part of an open axis in which most members are expected
 */
public record SpaceAxis(double length, boolean wraps) {
    /** The same place, from 0 up to the length if the axis wraps. */
    public double wrap(double coordinate) {
        if (!wraps || (coordinate >= 0 && coordinate < length)) {
            return coordinate;
        }
        double wrapped = coordinate - length * Math.floor(coordinate / length);
        return wrapped >= 0 && wrapped < length ? wrapped : 0;
    }

    /** A difference of coordinates, the short way round: the minimum-image convention. */
    public double shortest(double difference) {
        return !wraps || 2 * Math.abs(difference) <= length
                ? difference
                : difference - length * Math.rint(difference / length);
    }
}
