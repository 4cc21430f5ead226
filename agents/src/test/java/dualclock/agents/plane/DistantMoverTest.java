package dualclock.agents.plane;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistantMoverTest {
    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void moversFarAwayLeaveTheOrderOfCrossingsAndArrivalsAsItIs(Clock clock) {
        assertThat(storyOf(List.of("far", "near"), clock))
                .hasSizeGreaterThan(12)
                .isEqualTo(storyOf(List.of("near"), clock));
    }

    /** Four movers of one name make for one spot, so that they do all things at the same time. */
    private static List<String> storyOf(List<String> names, Clock clock) {
        List<String> story = new ArrayList<>();
        Model model = sim -> {
            Plane<Integer> plane = new Plane<>(sim);
            for (String name : names) {
                List<String> lines = name.equals("near") ? story : new ArrayList<>();
                Point centre = new Point(name.equals("near") ? 0 : 1e4, 0);
                for (int corner = 0; corner < 4; corner++) {
                    Mover<Integer> mover =
                            plane.add(corner, name, 0, centre.plus(corner % 2 == 0 ? -10 : 10, corner < 2 ? -10 : 10));
                    mover.watch(
                            "sight",
                            List.of(5.0),
                            team -> true,
                            (other, within) -> lines.add(mover.subject() + " sees " + other.subject()));
                    mover.goTo(centre, 1, () -> lines.add(mover.subject() + " arrives"));
                }
            }
            plane.start();
        };
        Run.of(model, 20).under(clock);
        return story;
    }
}
