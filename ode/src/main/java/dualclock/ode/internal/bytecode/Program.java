package dualclock.ode.internal.bytecode;

import dualclock.ode.internal.bytecode.Statements.Statement;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compiled lists of expressions, each list a part that can be run alone. Any number of threads may share it. */
public final class Program {
    /** In instructions. It keeps a kernel far below the 8,000 bytes above which the JIT compiler leaves it alone. */
    private static final int LONGEST_KERNEL = 300;

    private static final int FEWEST_IN_A_LOOP = 12;

    private record Call(Kernel kernel, int from, int to) {}

    private record Plan(Batch batch, int from, int to) {}

    private final Call[][] parts;
    private final int scratchSize;

    private Program(Call[][] parts, int scratchSize) {
        this.parts = parts;
        this.scratchSize = scratchSize;
    }

    /** A program of one part. */
    public static Program of(List<Expr> outputs) {
        return ofParts(List.of(outputs));
    }

    public static Program ofParts(List<List<Expr>> parts) {
        Map<String, Batch> batches = new HashMap<>();
        List<List<Plan>> plans = new ArrayList<>();
        int scratchSize = 0;
        for (List<Expr> outputs : parts) {
            Statements statements = new Statements(outputs);
            plans.add(plan(statements.all(), batches));
            scratchSize = Math.max(scratchSize, statements.scratchSize());
        }
        Map<Batch, Kernel> kernels = new HashMap<>();
        Call[][] calls = plans.stream()
                .map(part -> part.stream()
                        .map(plan -> new Call(kernels.computeIfAbsent(plan.batch, Batch::compile), plan.from, plan.to))
                        .toArray(Call[]::new))
                .toArray(Call[][]::new);
        return new Program(calls, scratchSize);
    }

    /** The program for one run, which reads that run's store. */
    public Evaluator on(Store store) {
        return new Evaluator(store);
    }

    /** Many statements of one level and shape become a loop. The others are strung together. */
    private static List<Plan> plan(List<Statement> statements, Map<String, Batch> batches) {
        Map<Integer, Map<String, List<Code>>> byLevel = new TreeMap<>();
        for (Statement statement : statements) {
            byLevel.computeIfAbsent(statement.level(), level -> new LinkedHashMap<>())
                    .computeIfAbsent(statement.code().shape(), shape -> new ArrayList<>())
                    .add(statement.code());
        }
        List<List<Code>> runs = new ArrayList<>();
        for (Map<String, List<Code>> level : byLevel.values()) {
            for (List<Code> alike : level.values()) {
                if (alike.size() >= FEWEST_IN_A_LOOP) {
                    runs.add(alike);
                } else {
                    alike.forEach(code -> stringOn(runs, code));
                }
            }
        }
        return runs.stream().map(run -> planOf(run, batches)).toList();
    }

    private static void stringOn(List<List<Code>> runs, Code code) {
        List<Code> last = runs.isEmpty() ? List.of() : runs.get(runs.size() - 1);
        if (last.size() == 1 && last.get(0).size() + code.size() <= LONGEST_KERNEL) {
            last.get(0).addAll(code);
        } else {
            runs.add(List.of(code));
        }
    }

    private static Plan planOf(List<Code> run, Map<String, Batch> batches) {
        Batch batch = batches.computeIfAbsent(run.get(0).shape(), Batch::new);
        int end = 0;
        for (Code code : run) {
            end = batch.add(code) + 1;
        }
        return new Plan(batch, end - run.size(), end);
    }

    /** Runs the program without allocating. It is for one thread. */
    public final class Evaluator {
        private final Store store;
        private final double[] scratch = new double[scratchSize];

        private Evaluator(Store store) {
            this.store = store;
        }

        /** Works out the expressions of the first part. */
        public void run(double time, double[] states, double[] out) {
            run(0, time, states, out);
        }

        public void run(int part, double time, double[] states, double[] out) {
            Call[] calls = parts[part];
            // Most parts are one call, which is cheaper without a loop about it.
            if (calls.length == 1) {
                run(calls[0], time, states, out);
                return;
            }
            for (Call call : calls) {
                run(call, time, states, out);
            }
        }

        private void run(Call call, double time, double[] states, double[] out) {
            call.kernel.run(time, states, store.values, scratch, out, store, call.from, call.to);
        }
    }
}
