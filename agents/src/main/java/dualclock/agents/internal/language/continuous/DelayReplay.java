package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The method of steps (Bellman 1961) for one {@code delay} under next-event. Each member's input is recorded as
 * polynomials, and these become the pieces of the delayed value one lag later, so its readers stop wherever the input
 * jumped or bent.
 */
final class DelayReplay implements Roster.Observer {
    private static final int TERMS = PolynomialPieces.MOST_DEGREE + 1;

    // A span's numbers. Its polynomial is in (time - start) / length, and holds until the next span starts.
    private static final int START = 0;
    private static final int LENGTH = 1;
    private static final int COEFFICIENTS = 2;
    private static final int STRIDE = COEFFICIENTS + TERMS;

    /** Of a polynomial, as a share of its values. */
    private static final double TOLERANCE = 1e-10;

    private static final double MOST_LAGS = 1e7;

    /** The spans of one member that have not yet been played to their end. */
    private static final class Past {
        private final double lag;
        private double[] spans = new double[2 * STRIDE];
        private int first;
        private int size;

        Past(double lag) {
            this.lag = lag;
        }

        double startOf(int span) {
            return spans[STRIDE * span + START];
        }

        double valueAt(int span, double time) {
            int at = STRIDE * span;
            return horner(spans, at + COEFFICIENTS, (time - spans[at + START]) / spans[at + LENGTH]);
        }

        void add(double start, double length, double[] coefficients) {
            size -= size > first && startOf(size - 1) == start ? 1 : 0;
            if (STRIDE * size == spans.length) {
                double[] room = 2 * first >= size ? spans : new double[2 * spans.length];
                System.arraycopy(spans, STRIDE * first, room, 0, STRIDE * (size - first));
                spans = room;
                size -= first;
                first = 0;
            }
            spans[STRIDE * size + START] = start;
            spans[STRIDE * size + LENGTH] = length;
            System.arraycopy(coefficients, 0, spans, STRIDE * size++ + COEFFICIENTS, TERMS);
        }
    }

    private final RunServices run;
    private final ModelState state;
    private final DelayLine line;
    private final CompiledRule input;
    private final TapeWriter writer;
    private final TapeSearch search;
    private final @Nullable SwitchFinder finder;
    private final boolean isSmooth;
    private final StaleSet unrecorded;
    private final AgentAgenda.Timers recordings;
    private final AgentAgenda.Timers playings;
    private final double[] nodes = new double[TERMS];
    private final double[] fitted = new double[TERMS];
    private @Nullable Past[] pasts = new Past[0];

    DelayReplay(RunServices run, DelayLine line) {
        Formula formula = line.delay.input();
        this.run = run;
        this.state = run.state();
        this.line = line;
        this.input = run.linker().bind(run.plan().traced.of(formula).writer());
        this.writer = new TapeWriter(new StateLayout(List.of()), run.tracer(), state, false);
        this.search = new TapeSearch(writer.tape);
        this.finder = run.finderFor(formula);
        this.isSmooth = run.plan().plan.variation().of(formula) == Variation.CONTINUOUS;
        this.unrecorded = run.upkeep().follow(formula.owner(), finder != null, this::record);
        this.recordings =
                run.agenda().wakeUps(formula.name(), line.population.roster(), (slot, key) -> wakeToRecord(slot));
        this.playings = run.agenda().wakeUps("a delay", line.population.roster(), (slot, key) -> play(slot));
        // Chebyshev-Radau points, which include the start.
        Arrays.setAll(nodes, k -> (1 - Math.cos(Math.PI * k / (TERMS - 0.5))) / 2);
    }

    void arm() {
        line.population.roster().addObserver(this);
        run.plan()
                .plan
                .dependencies()
                .of(line.delay.input())
                .forEach(dependency -> state.addReader(unrecorded, dependency));
    }

    @Override
    public void grown(int capacity) {
        pasts = Arrays.copyOf(pasts, capacity);
    }

    @Override
    public void released(int slot) {
        pasts[slot] = null;
    }

    private void wakeToRecord(int slot) {
        state.catchUp();
        unrecorded.mark(slot);
        state.unsettle();
        run.upkeep().settle();
    }

    private Past pastOf(int slot) {
        Past past = pasts[slot];
        if (past == null) {
            past = new Past(line.lagOf(slot));
            if (past.lag > 0 && past.lag * MOST_LAGS < run.host().until()) {
                throw line.errorOf(
                        new RuleFailure(
                                RuleFailure.Kind.OTHER, "", "has a lag that is too small a part of the run; make it 0"),
                        slot);
            }
            pasts[slot] = past;
            publish(slot, past.lag > 0 ? state.now() + past.lag : Double.POSITIVE_INFINITY);
        }
        return past;
    }

    /** Records the input ahead, as far as it is known. A change before then starts another span. */
    private void record(int slot) {
        Past past = pastOf(slot);
        if (past.lag == 0) {
            return;
        }
        double now = state.now();
        int root;
        try {
            writer.begin();
            root = writer.append(input, slot, line.population.keyOf(slot));
            if (!Double.isFinite(writer.tape.valueOf(root))) {
                throw SolvedField.notFinite(writer.tape.valueOf(root));
            }
        } catch (RuleFailure failure) {
            throw line.errorOf(failure, slot);
        }
        Arrays.fill(fitted, 0);
        fitted[0] = writer.tape.valueOf(root);
        double end = Math.min(run.host().until(), writer.tape.knownUntil());
        if (end > now) {
            end = search.endOfSpan(end, run.shortestStep());
            end = finder == null ? end : Math.min(end, finder.nextSwitch(slot, end));
            while (!writer.tape.isConstant(root) && end - now > run.shortestStep() && !fitsTape(root, now, end)) {
                end = now + (end - now) / 2;
            }
        }
        if (end - now <= run.shortestStep()) {
            Arrays.fill(fitted, 1, TERMS, 0);
        }
        if (isSmooth || past.size == 0 || past.valueAt(past.size - 1, now) != fitted[0]) {
            past.add(now, Math.max(end - now, run.shortestStep()), fitted);
        }
        recordings.at(slot, Math.max(end, Math.nextUp(now)));
    }

    private boolean fitsTape(int root, double from, double to) {
        double largest = 0;
        for (int k = 0; k < TERMS; k++) {
            fitted[k] = sampleAt(root, from + nodes[k] * (to - from));
            largest = Math.max(largest, Math.abs(fitted[k]));
        }
        // A difference of large numbers, such as the time less a moment, is no more exact than they are.
        double rounding = 0;
        for (int node = 0; node <= root; node++) {
            rounding =
                    writer.tape.isConstant(node) ? rounding : Math.max(rounding, Math.ulp(writer.tape.valueOf(node)));
        }
        double allowed = TOLERANCE * largest
                + 64
                        * (Math.min(rounding, 1e-6 * largest + 1e-16)
                                + Math.abs(writer.tape.slopeOf(root)) * Math.ulp(to));
        interpolate();
        for (int k = 1; k <= TERMS; k++) {
            double share = k == TERMS ? 1 : (nodes[k - 1] + nodes[k]) / 2;
            if (!(Math.abs(horner(fitted, 0, share) - sampleAt(root, from + share * (to - from))) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    private double sampleAt(int root, double time) {
        writer.tape.sample(root, time);
        return writer.tape.valueOf(root);
    }

    /** Spans that one polynomial fits are played as one, or else each stop would come back after every lag for ever. */
    private void play(int slot) {
        state.catchUp();
        double now = state.now();
        Past past = pastOf(slot);
        while (past.first + 1 < past.size && past.startOf(past.first + 1) + past.lag <= now + 4 * Math.ulp(now)) {
            past.first++;
        }
        double from = Math.max(now - past.lag, past.startOf(past.first));
        int count = 1;
        while (isSmooth && past.first + 2 * count <= past.size && fitsSpans(past, from, 2 * count)) {
            count *= 2;
        }
        fitsSpans(past, from, count);
        double end = Math.max(Math.nextUp(now), endOf(past, count) + past.lag);
        line.column.propose(slot, end - now, fitted, TERMS - 1);
        publish(slot, end);
        run.upkeep().settle();
    }

    private boolean fitsSpans(Past past, double from, int count) {
        double length = endOf(past, count) - from;
        double largest = 0;
        for (int k = 0, span = past.first; k < TERMS; k++) {
            double time = from + nodes[k] * length;
            while (span + 1 < past.first + count && past.startOf(span + 1) <= time) {
                span++;
            }
            fitted[k] = past.valueAt(span, time);
            largest = Math.max(largest, Math.abs(fitted[k]));
        }
        interpolate();
        for (int k = 0; count > 1 && k < count; k++) {
            double start = Math.max(from, past.startOf(past.first + k));
            for (int quarter = 0; quarter <= 4; quarter++) {
                double time = start + quarter * (endOf(past, k + 1) - start) / 4;
                if (!(Math.abs(horner(fitted, 0, (time - from) / length) - past.valueAt(past.first + k, time))
                        <= TOLERANCE * largest)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Of so many spans from the first. The last one is sure only up to the present. */
    private double endOf(Past past, int count) {
        return past.first + count < past.size ? past.startOf(past.first + count) : state.now();
    }

    private void publish(int slot, double end) {
        line.column.endAt(slot, end);
        line.column.publish(slot);
        playings.at(slot, end);
    }

    /** Turns values at the nodes into coefficients (Björck and Pereyra 1970). Equal values give a constant exactly. */
    private void interpolate() {
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                fitted[k] = (fitted[k] - fitted[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                fitted[k] -= nodes[order] * fitted[k + 1];
            }
        }
    }

    private static double horner(double[] coefficients, int at, double share) {
        double value = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            value = value * share + coefficients[at + k];
        }
        return value;
    }
}
