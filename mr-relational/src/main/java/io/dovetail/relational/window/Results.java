package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import java.io.IOException;
import java.util.List;

/** A call's values for one block, taken from its first row to its last. */
interface Results {
  /** The rows from {@code from} up to {@code to}. */
  Column take(int from, int to) throws IOException;

  /** Up to which row, at most {@code to}, the values fit in memory together. */
  default int fitting(int from, int to) {
    return to;
  }

  static Results of(Column values) {
    return (from, to) -> new Block(values.size(), List.of(values)).slice(from, to).column(0);
  }
}
