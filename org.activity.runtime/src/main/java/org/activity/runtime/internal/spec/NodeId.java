package org.activity.runtime.internal.spec;

/** A node of a specification, by the index of its activity and its index there. */
public record NodeId(int activity, int node) {}
