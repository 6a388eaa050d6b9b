package org.activity.standin;

/** A stand-in that listens on loopback. */
public record Server(StandIn standIn, String address) {}
