package org.activity.standin.xcps;

import java.util.Locale;

/** A top, a bottom, or the product that they make. */
final class Piece {
  /** Tops come from storage upside down. */
  enum Kind {
    UPTURNED_TOP,
    TOP,
    BOTTOM,
    UPTURNED_BOTTOM,
    PRODUCT
  }

  static final double DIAMETER = 40;

  Kind kind;

  /** Where its leading edge is on a conveyor. */
  double at;

  Piece(Kind kind) {
    this.kind = kind;
  }

  void turnOver() {
    kind =
        switch (kind) {
          case UPTURNED_TOP -> Kind.TOP;
          case TOP -> Kind.UPTURNED_TOP;
          case BOTTOM -> Kind.UPTURNED_BOTTOM;
          case UPTURNED_BOTTOM -> Kind.BOTTOM;
          case PRODUCT -> Kind.PRODUCT;
        };
  }

  boolean covers(double place) {
    return place <= at && at < place + DIAMETER;
  }

  @Override
  public String toString() {
    return (kind.name().startsWith("U") ? "an " : "a ")
        + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
