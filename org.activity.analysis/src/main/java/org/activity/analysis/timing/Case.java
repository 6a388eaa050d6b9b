package org.activity.analysis.timing;

import java.util.List;

/** A makespan, and the outcomes that give it in the order in which they are processed. */
public record Case(long makespanNs, List<Choice> choices) {}
