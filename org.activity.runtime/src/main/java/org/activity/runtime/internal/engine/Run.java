package org.activity.runtime.internal.engine;

import org.activity.runtime.internal.plant.Plant;
import org.activity.runtime.internal.spec.Specification;

/** What an engine is to do: a specification, on a plant, by a clock. */
public record Run(Specification specification, Plant plant, Clock clock, Settings settings) {}
