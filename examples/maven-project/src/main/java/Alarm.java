import dualclock.engine.Model;
import dualclock.engine.Tally;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;

/** An alarm that is set for 2.5, under both clocks. Run it with "mvn -q compile exec:java". */
public class Alarm {
    public static void main(String[] arguments) {
        Model model = sim -> {
            Tally rang = sim.tally("rang");
            sim.at("alarm", 2.5, () -> rang.add(sim.now()));
        };
        Run run = Run.of(model, 10);
        System.out.println("next-event: " + run.under(Clock.nextEvent()).measure("rang"));
        System.out.println("step 2: " + run.under(Clock.fixedStep(2)).measure("rang"));
    }
}
