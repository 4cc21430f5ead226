package dualclock.agents.internal.language.bytecode;

/** The member that a loop variable stands for, where the loop is not compiled but a part of its body is. */
public final class LoopMember {
    private int slot;

    public int slot() {
        return slot;
    }

    public void set(int newSlot) {
        slot = newSlot;
    }
}
