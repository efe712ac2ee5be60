package io.dovetail.joins.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.joins.bulk.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellGridTest {
  @ParameterizedTest
  @CsvSource({"1,1", "1,5", "4,1", "3,4"})
  void eachPairMeetsInOneCell(int rows, int columns) {
    CellGrid grid = new CellGrid(rows, columns);
    Set<Integer> used = new HashSet<>();
    for (int left = 0; left < 40; left++) {
      for (int right = 0; right < 40; right++) {
        List<Integer> shared = cells(grid, Side.LEFT, left);
        shared.retainAll(cells(grid, Side.RIGHT, right));
        assertThat(shared).hasSize(1);
        used.addAll(shared);
      }
    }
    assertThat(used).hasSize(grid.cells()).allMatch(cell -> cell >= 0 && cell < grid.cells());
  }

  private static List<Integer> cells(CellGrid grid, Side side, int ticket) {
    List<Integer> cells = new ArrayList<>();
    for (int copy = 0; copy < grid.copies(side); copy++) {
      cells.add(grid.cell(side, ticket, copy));
    }
    return cells;
  }
}
