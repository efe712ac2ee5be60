package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.joins.bulk.Ranges;
import java.util.List;

/** Takes joined rows by their positions in the inputs' blocks. */
public interface Tuples {
  /** Says whose rows the coming tuples are. */
  void start(List<Block> blocks);

  void add(int leftRow, int rightRow);

  void add(Ranges ranges);

  /** Passes on what was collected. */
  void flush();

  /** For more than two inputs. */
  interface Wide extends Tuples {
    /**
     * Adds a tuple for each of the first {@code count} rows of one input, with fixed rows of the
     * rest.
     */
    void addEach(int[] fixed, int input, int[] rows, int count);

    /**
     * Adds all combinations of some rows of each of the inputs {@code order[first]} and after, with
     * fixed rows of the rest. Rows and counts are by the position in that order.
     *
     * @param fixed may be overwritten for the inputs that vary
     */
    default void addProduct(int[] fixed, int[] order, int first, int[][] rows, int[] counts) {
      if (first == order.length - 1) {
        addEach(fixed, order[first], rows[first], counts[first]);
        return;
      }
      for (int i = 0; i < counts[first]; i++) {
        fixed[order[first]] = rows[first][i];
        addProduct(fixed, order, first + 1, rows, counts);
      }
    }
  }
}
