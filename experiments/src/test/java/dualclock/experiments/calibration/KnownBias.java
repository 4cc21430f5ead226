package dualclock.experiments.calibration;

/**
 * A model at one step, whose true bias is known from theory.
 *
 * @param keys of its study, without a tolerance
 * @param whole what a tolerance in percent is a share of
 * @param spreadRatio the standard deviation at the step over the reference's, or 1 where none is screened
 */
record KnownBias(String keys, double whole, double bias, double spreadRatio) {
    double share() {
        return Math.abs(bias / whole);
    }
}
