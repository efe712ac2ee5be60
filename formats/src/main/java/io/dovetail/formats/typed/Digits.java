package io.dovetail.formats.typed;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** The most digits that a DECIMAL column has before the point, and after it. */
public record Digits(int whole, int scale) implements Serializable {
  /** Those of a column without values. */
  public static final Digits LEAST = new Digits(1, 0);

  /** What other tools' decimals hold. */
  public static final int USUAL_PRECISION = 38;

  /** By column, for formats that must know them before the first row. */
  public static Map<Integer, Digits> of(BlockReader rows) throws IOException {
    return of(rows, block -> {});
  }

  /** Also shows the rows to another survey. */
  public static Map<Integer, Digits> of(BlockReader rows, BlockSink other) throws IOException {
    Map<Integer, Digits> most = new HashMap<>();
    rows.drainTo(
        block -> {
          other.accept(block);
          for (int i = 0; i < block.columns().size(); i++) {
            for (int row = 0; block.column(i).type() == Type.DECIMAL && row < block.rows(); row++) {
              if (block.column(i).get(row) instanceof BigDecimal value) {
                most.merge(i, of(value), Digits::widened);
              }
            }
          }
        });
    return most;
  }

  public int precision() {
    return whole + scale;
  }

  private static Digits of(BigDecimal value) {
    return new Digits(Math.max(0, value.precision() - value.scale()), Math.max(0, value.scale()));
  }

  private Digits widened(Digits other) {
    return new Digits(Math.max(whole, other.whole), Math.max(scale, other.scale));
  }
}
