package dualclock.benchmarks.race;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sim.engine.RandomSequence;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.grid.DenseGrid2D;
import sim.field.grid.IntGrid2D;
import sim.util.Bag;

/**
 * Wolves, sheep and grass on MASON. Nobody looks for a wolf, so only the sheep are in a field. One steppable grows all
 * the grass.
 */
final class MasonWolvesAndSheep extends MasonModel {
    private static final double GRASS_GIVES = 5;
    private static final double SHEEP_GIVES = 13;

    record Size(int side, int flock, int pack, int regrowth, double sheepBirths, double wolfBirths) {
        List<String> parameters() {
            return List.of(
                    "side=" + side,
                    "flock=" + flock,
                    "pack=" + pack,
                    "regrowth=" + regrowth,
                    "sheep_births=" + sheepBirths,
                    "wolf_births=" + wolfBirths);
        }
    }

    private final Size size;

    /** How many more times the grass of each cell has to grow before it can be eaten. */
    private final IntGrid2D growthLeft;

    private final DenseGrid2D pasture;
    private final Species sheep;
    private final Species wolves;

    MasonWolvesAndSheep(Size size, long seed, Scheduling scheduling) {
        super(seed, scheduling);
        this.size = size;
        this.growthLeft = new IntGrid2D(size.side, size.side);
        this.pasture = new DenseGrid2D(size.side, size.side);
        this.sheep = new Species(1, size.sheepBirths);
        this.wolves = new Species(2, size.wolfBirths);
    }

    @Override
    public void start() {
        super.start();
        pasture.removeEmptyBags = false;
        pasture.replaceLargeBags = false;
        for (int[] column : growthLeft.field) {
            for (int y = 0; y < column.length; y++) {
                column[y] = random.nextBoolean() ? 0 : 1 + random.nextInt(size.regrowth);
            }
        }
        for (int number = 0; number < size.flock; number++) {
            new Sheep().enterAnywhere(2 * GRASS_GIVES);
        }
        for (int number = 0; number < size.pack; number++) {
            new Wolf().enterAnywhere(2 * SHEEP_GIVES);
        }
        schedule.scheduleRepeating(1, 0, state -> {
            sheep.animalTurns += sheep.count;
            wolves.animalTurns += wolves.count;
        });
        if (scheduling == Scheduling.RANDOM_SEQUENCE) {
            sheep.scheduleAsSequence();
            wolves.scheduleAsSequence();
        }
        schedule.scheduleRepeating(1, 3, state -> growGrass());
    }

    @Override
    double measure(String name) {
        return switch (name) {
            case "sheep" -> sheep.count;
            case "wolf" -> wolves.count;
            case "mean_sheep" -> sheep.animalTurns / schedule.getSteps();
            case "mean_wolves" -> wolves.animalTurns / schedule.getSteps();
            case "grown" ->
                (double) Stream.of(growthLeft.field)
                        .flatMapToInt(IntStream::of)
                        .filter(left -> left == 0)
                        .count();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private void growGrass() {
        for (int[] column : growthLeft.field) {
            for (int y = 0; y < column.length; y++) {
                column[y] = Math.max(0, column[y] - 1);
            }
        }
    }

    private final class Species {
        private final int ordering;
        private final double births;

        /** It is used only with a random sequence. */
        private final List<Animal> members = new ArrayList<>();

        private int count;
        private double animalTurns;

        Species(int ordering, double births) {
            this.ordering = ordering;
            this.births = births;
        }

        /** Replacing a sequence's steppables takes one pass, where each removal would take a search. */
        void scheduleAsSequence() {
            RandomSequence sequence = new RandomSequence(new Steppable[0]);
            schedule.scheduleRepeating(1, ordering, state -> {
                members.removeIf(animal -> animal.isDead);
                sequence.replaceSteppables(members);
                sequence.step(state);
            });
        }
    }

    private abstract class Animal implements Steppable {
        private final Species species;
        private boolean isDead;
        int x;
        int y;
        double energy;

        Animal(Species species) {
            this.species = species;
        }

        abstract Animal young();

        abstract void eat();

        final void enterAnywhere(double mostEnergy) {
            enter(random.nextInt(size.side), random.nextInt(size.side), mostEnergy * random.nextDouble(), 1);
        }

        void enter(int atX, int atY, double firstEnergy, double firstTurn) {
            x = atX;
            y = atY;
            energy = firstEnergy;
            species.count++;
            if (scheduling == Scheduling.RANDOM_SEQUENCE) {
                species.members.add(this);
            } else {
                schedule.scheduleOnce(firstTurn, species.ordering, this);
            }
        }

        void moveTo(int newX, int newY) {
            x = newX;
            y = newY;
        }

        void die() {
            isDead = true;
            species.count--;
        }

        @Override
        public final void step(SimState state) {
            if (isDead) {
                return;
            }
            wander();
            energy -= 1;
            eat();
            if (energy <= 0) {
                die();
                return;
            }
            if (random.nextBoolean(species.births)) {
                energy /= 2;
                young().enter(x, y, energy, schedule.getTime() + 1);
            }
            if (scheduling == Scheduling.EACH_AGENT) {
                schedule.scheduleOnce(this, species.ordering);
            }
        }

        /** It draws one of the eight directions until that stays on the grid. */
        private void wander() {
            int newX;
            int newY;
            do {
                int direction = random.nextInt(8);
                int cell = direction < 4 ? direction : direction + 1;
                newX = x + cell % 3 - 1;
                newY = y + cell / 3 - 1;
            } while (newX < 0 || newY < 0 || newX >= size.side || newY >= size.side);
            moveTo(newX, newY);
        }
    }

    private final class Sheep extends Animal {
        Sheep() {
            super(sheep);
        }

        @Override
        Animal young() {
            return new Sheep();
        }

        @Override
        void eat() {
            if (growthLeft.field[x][y] == 0) {
                energy += GRASS_GIVES;
                // The grass also grows at the end of this turn.
                growthLeft.field[x][y] = size.regrowth + 1;
            }
        }

        @Override
        void enter(int atX, int atY, double firstEnergy, double firstTurn) {
            super.enter(atX, atY, firstEnergy, firstTurn);
            pasture.addObjectToLocation(this, x, y);
        }

        @Override
        void moveTo(int newX, int newY) {
            pasture.moveObject(this, x, y, newX, newY);
            super.moveTo(newX, newY);
        }

        @Override
        void die() {
            super.die();
            pasture.removeObjectAtLocation(this, x, y);
        }
    }

    private final class Wolf extends Animal {
        Wolf() {
            super(wolves);
        }

        @Override
        Animal young() {
            return new Wolf();
        }

        @Override
        void eat() {
            Bag prey = pasture.getObjectsAtLocation(x, y);
            if (prey != null && prey.numObjs > 0) {
                ((Sheep) prey.objs[random.nextInt(prey.numObjs)]).die();
                energy += SHEEP_GIVES;
            }
        }
    }
}
