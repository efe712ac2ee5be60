package io.dovetail.joins.bulk;

/** A side of a join. */
public enum Side {
  LEFT,
  RIGHT;

  public Side other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  public <T> T of(T left, T right) {
    return this == LEFT ? left : right;
  }
}
