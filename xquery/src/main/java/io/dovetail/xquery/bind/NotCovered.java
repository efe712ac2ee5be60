package io.dovetail.xquery.bind;

/** No rule covers an expression, so Saxon evaluates it whole. The message says why. */
final class NotCovered extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotCovered(String why) {
    super(why, null, false, false);
  }
}
