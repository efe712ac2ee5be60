package io.dovetail.fudj;

import io.dovetail.fudj.InMemoryJoin.Pair;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tests a join against the nested loop over its own {@code verify}, with no Hadoop and no test
 * library.
 */
public final class JoinCheck {
  private static final List<Integer> BUCKET_COUNTS = List.of(1, 2, 7, 64);

  private JoinCheck() {}

  /**
   * Runs the join with few and with many buckets, and returns how many pairs it has.
   *
   * @throws AssertionError naming the first pair that was lost, doubled or wrongly reported, or a
   *     key with more partners than the join's traits allow
   */
  public static <L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>
      int check(FlexibleJoin<L, R, SL, SR, P> join, List<L> left, List<R> right) {
    List<Pair> expected = List.of();
    for (int buckets : BUCKET_COUNTS) {
      SL leftSummary = InMemoryJoin.summarize(join.leftSummarizer(), left);
      SR rightSummary = InMemoryJoin.summarize(join.rightSummarizer(), right);
      P plan = join.divide(leftSummary, rightSummary, buckets);
      Stream.of(
              join, join.leftSummarizer(), join.rightSummarizer(), leftSummary, rightSummary, plan)
          .forEach(JoinCheck::requireSerializable);
      expected = nestedLoop(join, left, right, plan);
      Map<Pair, Integer> surplus = new TreeMap<>();
      InMemoryJoin.runPlan(join, left, right, plan)
          .forEach(pair -> surplus.merge(pair, 1, Integer::sum));
      expected.forEach(pair -> surplus.merge(pair, -1, Integer::sum));
      for (Map.Entry<Pair, Integer> pair : surplus.entrySet()) {
        if (pair.getValue() != 0) {
          throw new AssertionError(
              "asked for "
                  + buckets
                  + " buckets, "
                  + describe(
                      join,
                      left.get(pair.getKey().left()),
                      right.get(pair.getKey().right()),
                      plan,
                      pair.getValue()));
        }
      }
    }
    requireAtMost(join.traits().partnersPerLeft(), "left", left, expected.stream().map(Pair::left));
    requireAtMost(
        join.traits().partnersPerRight(), "right", right, expected.stream().map(Pair::right));
    return expected.size();
  }

  private static void requireAtMost(
      OptionalInt bound, String side, List<?> keys, Stream<Integer> paired) {
    int[] partners = new int[keys.size()];
    paired.forEach(position -> partners[position]++);
    for (int i = 0; bound.isPresent() && i < partners.length; i++) {
      if (partners[i] > bound.getAsInt()) {
        throw new AssertionError(
            "the %s key %s has %s partners, though the join's traits allow %s"
                .formatted(side, keys.get(i), partners[i], bound.getAsInt()));
      }
    }
  }

  private static <L, R, P extends Serializable> List<Pair> nestedLoop(
      FlexibleJoin<L, R, ?, ?, P> join, List<L> left, List<R> right, P plan) {
    List<Pair> pairs = new ArrayList<>();
    for (int l = 0; l < left.size(); l++) {
      for (int r = 0; r < right.size(); r++) {
        if (join.verify(left.get(l), right.get(r), plan)) {
          pairs.add(new Pair(l, r));
        }
      }
    }
    return pairs;
  }

  private static <L, R, P extends Serializable> String describe(
      FlexibleJoin<L, R, ?, ?, P> join, L left, R right, P plan, int surplus) {
    Set<Long> lefts = new TreeSet<>();
    Set<Long> rights = new TreeSet<>();
    join.assignLeft(left, plan, lefts::add);
    join.assignRight(right, plan, rights::add);
    String fault =
        surplus < 0
            ? "lost"
            : join.verify(left, right, plan) ? "doubled" : "reported, though verify refuses it,";
    return join.getClass().getName()
        + " "
        + fault
        + " the pair ("
        + left
        + ", "
        + right
        + "); the left key is in the buckets "
        + lefts
        + " and the right key in "
        + rights;
  }

  private static void requireSerializable(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new AssertionError(value.getClass().getName() + " cannot be sent to a task: " + e, e);
    }
  }
}
