package dualclock.ode.internal.flow;

import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.text.NumberText;

/**
 * Detects switches that follow each other without end and are not a sliding mode that the solver can follow, as none is
 * for a quantized-state solver. They are then no longer located but checked every millionth of the run, with a warning.
 */
final class ChatterDetector {
    private static final double DWELL = 1e-6;
    private static final double NO_TIME = 1e-10;
    private static final int SWITCHES_IN_NO_TIME = 100;
    private static final int QUIET_DWELLS = 1000;

    private final FlowHost host;
    private final double until;
    private final int switchesAllowed;
    private double lastSwitch;
    private int rapidSwitches;
    private boolean hasWarned;

    ChatterDetector(FlowHost host, int guards) {
        this.host = host;
        this.until = host.until();
        this.switchesAllowed = SWITCHES_IN_NO_TIME + 4 * guards;
    }

    void noteSwitch(double time) {
        boolean rapid = time - lastSwitch <= NO_TIME * Math.max(time, DWELL * until);
        rapidSwitches = rapid || isUnderWayAt(time) ? Math.min(rapidSwitches + 1, switchesAllowed) : 0;
        lastSwitch = time;
        if (!hasWarned && isUnderWayAt(time)) {
            hasWarned = true;
            host.warn("A switch in the derivatives chatters (switches without end), so it was checked only every "
                    + NumberText.rounded(dwell(), 3)
                    + ", and the states may have drifted. Use an adaptive solver such as auto or, if you do, "
                    + "smooth the switch or let an event end the motion.");
        }
    }

    boolean isUnderWayAt(double time) {
        return rapidSwitches >= switchesAllowed && time - lastSwitch < QUIET_DWELLS * dwell();
    }

    double dwell() {
        return DWELL * until;
    }
}
