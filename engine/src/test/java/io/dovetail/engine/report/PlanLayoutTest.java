package io.dovetail.engine.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.planner.logical.Lists;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlanLayoutTest {
  @Test
  void everyEdgeIsDrawnAndNothingOverlaps() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<List<Integer>> inputs =
          IntStream.range(0, 1 + random.nextInt(25))
              .mapToObj(
                  node ->
                      node == 0
                          ? List.<Integer>of()
                          : random.ints(random.nextInt(4), 0, node).distinct().boxed().toList())
              .toList();
      PlanLayout layout = new PlanLayout(inputs);
      List<PlanLayout.Slot> boxes = Lists.filter(layout.slots(), slot -> slot.isBox);

      assertThat(boxes).hasSameSizeAs(inputs);
      for (PlanLayout.Slot box : boxes) {
        assertThat(readers(box))
            .containsExactlyInAnyOrderElementsOf(
                IntStream.range(0, inputs.size())
                    .filter(node -> inputs.get(node).contains(box.node))
                    .boxed()
                    .toList());
        assertThat(box.centre).isBetween(box.halfWidth(), layout.width() - box.halfWidth());
        assertThat(box.top).isBetween(0, layout.height() - PlanLayout.HEIGHT);
        assertThat(box.readers).allMatch(reader -> reader.top > box.top + PlanLayout.HEIGHT);
        assertThat(layout.slots())
            .filteredOn(
                slot ->
                    slot.top == box.top
                        && Math.abs(slot.centre - box.centre) <= slot.halfWidth() + box.halfWidth())
            .containsExactly(box);
      }
    }
  }

  private static List<Integer> readers(PlanLayout.Slot slot) {
    return slot.readers.stream()
        .flatMap(next -> next.isBox ? Stream.of(next.node) : readers(next).stream())
        .toList();
  }
}
