package dualclock.agents.internal.language.state;

import java.util.Arrays;

/**
 * For each slot, the latest of the {@link PendingChanges} that concerned it. An entry counts only if that change points
 * back here, so nothing ever has to be cleared.
 */
final class Claims {
    private int[] changes = new int[0];

    int latestOf(int slot) {
        return slot < changes.length ? changes[slot] : 0;
    }

    void note(int slot, int change) {
        if (slot >= changes.length) {
            changes = Arrays.copyOf(changes, slot + slot / 2 + 16);
        }
        changes[slot] = change;
    }
}
