package org.activity.runtime.internal.engine;

import java.util.List;

/** Tells several listeners. */
record Listeners(List<RunListener> all) implements RunListener {
  @Override
  public void started(NodeInstance node) {
    for (RunListener listener : all) {
      listener.started(node);
    }
  }

  @Override
  public void ended(NodeInstance node) {
    for (RunListener listener : all) {
      listener.ended(node);
    }
  }

  @Override
  public void violated(Violation violation) {
    for (RunListener listener : all) {
      listener.violated(violation);
    }
  }

  @Override
  public void paused(long atNs, long forNs) {
    for (RunListener listener : all) {
      listener.paused(atNs, forNs);
    }
  }

  @Override
  public void stopping(long remainingNs) {
    for (RunListener listener : all) {
      listener.stopping(remainingNs);
    }
  }
}
