package org.activity.runtime.internal.plant;

/** What the engine needs of a machine. */
public interface Plant {
  /** Called once before Ψ, for whatever would otherwise delay the first calls. */
  default void prepare() throws Exception {}

  /** Starts an action or emission and returns at once. Called on the dispatcher's thread. */
  void start(Call call) throws Exception;

  /** Called exactly once, when the run ends for any reason, on a thread of its own. */
  void enterSafeState() throws Exception;
}
