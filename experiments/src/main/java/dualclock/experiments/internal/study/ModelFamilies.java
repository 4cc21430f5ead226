package dualclock.experiments.internal.study;

import dualclock.agents.combat.CombatModel;
import dualclock.agents.grid.GridModel;
import dualclock.agents.internal.language.AgentModel;
import dualclock.agents.machine.MachineModel;
import dualclock.agents.mason.MasonModel;
import dualclock.agents.network.NetworkModel;
import dualclock.agents.queue.QueueModel;
import dualclock.engine.Model;
import dualclock.ode.Equations;
import java.util.Map;
import java.util.TreeMap;

/** The model families. A new one needs only a line here. */
final class ModelFamilies {
    private ModelFamilies() {}

    /** The record of each one's settings, by the name that follows {@code model:}. */
    static Map<String, Class<? extends Model>> byName() {
        Map<String, Class<? extends Model>> families = new TreeMap<>();
        families.put("agents", AgentModel.class);
        families.put("combat", CombatModel.class);
        families.put("equations", Equations.class);
        families.put("grid", GridModel.class);
        families.put("machine", MachineModel.class);
        families.put("mason", MasonModel.class);
        families.put("network", NetworkModel.class);
        families.put("queue", QueueModel.class);
        return families;
    }
}
