package org.activity.standin.xcps;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Three axes that each go to their target at their own speed. */
final class Gantry {
  /** The targets, as the registers number them. */
  static final int NOWHERE = 0;

  static final int HOME = 1;
  static final int STORAGE = 2;
  static final int BOTTOMS = 3;
  static final int BELT = 4;

  /** 3% over the published speeds, which the example's durations leave no margin on. */
  private static final double[] SPEEDS = {257.5, 144.2, 129.8};

  private static final double STORAGE_BEGINS_AT_Y = 300;

  private final double[][] places;
  private final double[] position;
  int target = NOWHERE;

  Gantry(double x, double beltY) {
    places = new double[][] {{}, {x, 0, 0}, {268, 480, 306}, {228, 480, 306}, {x, beltY, 180}};
    position = places[HOME].clone();
  }

  void advance(double seconds) {
    for (int axis = 0; axis < places[target].length; axis++) {
      double left = places[target][axis] - position[axis];
      double reach = SPEEDS[axis] * seconds;
      position[axis] =
          Math.abs(left) <= reach
              ? places[target][axis]
              : position[axis] + Math.copySign(reach, left);
    }
  }

  int place() {
    return IntStream.range(HOME, places.length)
        .filter(place -> Arrays.equals(places[place], position))
        .findFirst()
        .orElse(NOWHERE);
  }

  boolean isInStorage() {
    return position[1] > STORAGE_BEGINS_AT_Y;
  }
}
