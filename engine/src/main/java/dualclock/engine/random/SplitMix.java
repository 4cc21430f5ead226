package dualclock.engine.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The SplitMix64 generator of Steele, Lea and Flood. Its whole state is one number, so every customer or agent can have
 * a stream, and one can be restarted without allocating, which no library generator offers.
 */
final class SplitMix implements UniformRandomProvider {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(this);

    long state;

    /** The key of a child of {@code parent}. Both are scrambled, so that neighbouring children are unrelated. */
    static long derive(long parent, long child) {
        return scramble(parent ^ scramble(child + GOLDEN_GAMMA));
    }

    double nextExponential() {
        return exponential.sample();
    }

    double nextNormal() {
        return normal.sample();
    }

    @Override
    public long nextLong() {
        state += GOLDEN_GAMMA;
        return scramble(state);
    }

    private static long scramble(long bits) {
        long first = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        long second = (first ^ (first >>> 27)) * 0x94d049bb133111ebL;
        return second ^ (second >>> 31);
    }
}
