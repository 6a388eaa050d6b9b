package org.activity.analysis.timing;

import java.util.List;

/**
 * A loop whose decisions come faster than its work is done, so that nodes queue without end.
 *
 * @param resources those of the chain of nodes that falls behind
 * @param decidingNs the long-run time of a round for the decisions, rounded down
 * @param workingNs the same for the work, rounded up
 */
public record RunAhead(Loop loop, List<String> resources, long decidingNs, long workingNs) {}
