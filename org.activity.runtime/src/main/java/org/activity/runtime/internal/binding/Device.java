package org.activity.runtime.internal.binding;

import java.util.List;

/**
 * A server and its signals.
 *
 * @param batch the most registers, or OPC UA variables, that one request may read
 * @param watchdogNs 0 if it has no watchdog
 * @param secure whether an OPC UA session is signed and encrypted
 * @param user empty for an anonymous session
 */
public record Device(
    String name,
    Address address,
    int unit,
    int batch,
    long timeoutNs,
    long pollNs,
    long watchdogNs,
    boolean secure,
    String user,
    List<Signal> signals) {

  /** The same device at another address. */
  public Device at(Address other) {
    return new Device(
        name, other, unit, batch, timeoutNs, pollNs, watchdogNs, secure, user, signals);
  }

  /** The signals that have a value to read. */
  public List<Signal> variables() {
    return signals.stream().filter(signal -> signal.role() != Signal.Role.METHOD).toList();
  }

  @Override
  public String toString() {
    return "device '" + name + "' at " + address;
  }
}
