package dualclock.engine.clock;

import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;

/**
 * Detects Zeno behaviour, and stops a run whose events go on while its time does not: an endless chain at one instant,
 * or events that pile up towards one. It checks only every few million events, and allows for the ones that were
 * pending, so that a great many agents may act at the same time.
 */
final class StallDetector {
    private static final long EVENTS_ALLOWED = 2_000_000;
    private static final long FOLLOW_UPS_ALLOWED = 4;

    /** Time stands still if all those events move it by less than this fraction of itself. */
    private static final double STANDSTILL = 1e-9;

    private final ClockedSimulation sim;
    private double lastTime;
    private long nextCheck;

    StallDetector(ClockedSimulation sim) {
        this.sim = sim;
    }

    /** Starts to count afresh, with this many events pending. */
    void restart(long pending) {
        lastTime = sim.now;
        nextCheck = sim.events + EVENTS_ALLOWED + FOLLOW_UPS_ALLOWED * pending;
    }

    /** Call before an event fires. */
    void check(String next) {
        if (sim.events >= nextCheck) {
            checkProgress(next);
        }
    }

    /** The same for work that does not count as an event, but can go on without end like one. */
    void checkUncounted(String next) {
        nextCheck--;
        check(next);
    }

    private void checkProgress(String next) {
        if (sim.now - lastTime <= STANDSTILL * Math.max(sim.now, STANDSTILL * sim.until)) {
            throw new RunFailure("time stands still at " + NumberText.rounded(sim.now, 9) + ", where "
                    + MessageText.quoted(next) + " fires without end; give it a delay, or a way to stop");
        }
        sim.checkNotInterrupted();
        restart(sim.pending());
    }
}
