package io.dovetail.engine.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Places a graph in layers, each node just above the first one that reads it. An edge that passes a
 * layer has a narrow slot there, so none runs behind a box.
 */
final class PlanLayout {
  static final int WIDTH = 270;
  static final int HEIGHT = 74;
  private static final int BETWEEN_LAYERS = 24;
  private static final int BETWEEN_SLOTS = 22;

  /** A node's box, or its rows on their way through a layer. */
  static final class Slot {
    final int node;
    final boolean isBox;
    final int top;

    /** The slots of the next layer that its rows go to. */
    final List<Slot> readers = new ArrayList<>();

    int centre;

    private Slot(int node, boolean isBox, int top) {
      this.node = node;
      this.isBox = isBox;
      this.top = top;
    }

    int halfWidth() {
      return isBox ? WIDTH / 2 : 0;
    }

    private int wantedCentre() {
      return (int) readers.stream().mapToInt(reader -> reader.centre).average().orElse(0);
    }
  }

  private final List<Slot> slots = new ArrayList<>();

  /** The inputs of each node are positions in the list, before its own. */
  PlanLayout(List<List<Integer>> inputs) {
    int[] levels = new int[inputs.size()];
    for (int node = levels.length - 1; node >= 0; node--) {
      for (int input : inputs.get(node)) {
        levels[input] = Math.max(levels[input], levels[node] + 1);
      }
    }
    int highest = IntStream.of(levels).max().orElse(0);
    List<Slot> layer =
        IntStream.range(0, levels.length)
            .filter(node -> levels[node] == 0)
            .mapToObj(node -> new Slot(node, true, top(highest)))
            .toList();
    for (int level = 1; !layer.isEmpty(); level++) {
      Map<Integer, Slot> above = new LinkedHashMap<>();
      for (Slot slot : spread(layer)) {
        slots.add(slot);
        for (int input : slot.isBox ? inputs.get(slot.node) : List.of(slot.node)) {
          above.putIfAbsent(input, new Slot(input, levels[input] == level, top(highest - level)));
          requireNonNull(above.get(input)).readers.add(slot);
        }
      }
      layer = List.copyOf(above.values());
    }
    int left = slots.stream().mapToInt(slot -> slot.centre - slot.halfWidth()).min().orElse(0);
    slots.forEach(slot -> slot.centre += BETWEEN_SLOTS / 2 - left);
  }

  List<Slot> slots() {
    return slots;
  }

  int width() {
    return BETWEEN_SLOTS / 2
        + slots.stream().mapToInt(slot -> slot.centre + slot.halfWidth()).max().orElse(0);
  }

  int height() {
    return slots.stream().mapToInt(slot -> slot.top + HEIGHT).max().orElse(0);
  }

  private static int top(int layer) {
    return layer * (HEIGHT + BETWEEN_LAYERS);
  }

  /** Side by side in the order of their readers, and on average right above those. */
  private static List<Slot> spread(List<Slot> layer) {
    List<Slot> ordered =
        layer.stream().sorted(Comparator.comparingInt(Slot::wantedCentre)).toList();
    int free = Integer.MIN_VALUE / 2;
    int pushed = 0;
    for (Slot slot : ordered) {
      slot.centre = Math.max(slot.wantedCentre(), free + slot.halfWidth());
      free = slot.centre + slot.halfWidth() + BETWEEN_SLOTS;
      pushed += slot.centre - slot.wantedCentre();
    }
    for (Slot slot : ordered) {
      slot.centre -= pushed / ordered.size();
    }
    return ordered;
  }
}
