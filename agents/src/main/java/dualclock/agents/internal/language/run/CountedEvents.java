package dualclock.agents.internal.language.run;

import java.util.List;

/**
 * An instrument that gives a run a measure for each of some events: a prefix and its name, and how often it has fired.
 */
public record CountedEvents(String prefix, List<String> events) {}
