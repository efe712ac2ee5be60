package io.dovetail.fudj;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;

/** Runs a join in memory, step by step as the engine does, to test it without Hadoop. */
public final class InMemoryJoin {
  private InMemoryJoin() {}

  /** Positions of two joined keys in the input lists. */
  public record Pair(int left, int right) implements Comparable<Pair> {
    @Override
    public int compareTo(Pair other) {
      return left != other.left
          ? Integer.compare(left, other.left)
          : Integer.compare(right, other.right);
    }
  }

  /** The joined pairs in order; a pair that the join reports twice is there twice. */
  public static <L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>
      List<Pair> run(FlexibleJoin<L, R, SL, SR, P> join, List<L> left, List<R> right, int buckets) {
    return run((PartitionedJoin<L, R, SL, SR, P>) join, left, right, buckets);
  }

  /** The same for a join without a predicate. */
  public static <L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>
      List<Pair> run(
          PartitionedJoin<L, R, SL, SR, P> join, List<L> left, List<R> right, int buckets) {
    return runPlan(
        join,
        left,
        right,
        join.divide(
            summarize(join.leftSummarizer(), left),
            summarize(join.rightSummarizer(), right),
            buckets));
  }

  static <L, R, P extends Serializable> List<Pair> runPlan(
      PartitionedJoin<L, R, ?, ?, P> join, List<L> left, List<R> right, P plan) {
    BucketMatcher matcher = join.match(plan).orElse((l, r) -> l == r);
    Assigned<L> lefts = new Assigned<>(left, (key, ids) -> join.assignLeft(key, plan, ids));
    Assigned<R> rights = new Assigned<>(right, (key, ids) -> join.assignRight(key, plan, ids));
    List<Pair> pairs = new ArrayList<>();
    long[] leftIds = lefts.members.keySet().stream().mapToLong(Long::longValue).toArray();
    long[] rightIds = rights.members.keySet().stream().mapToLong(Long::longValue).toArray();
    matcher.matchAll(
        leftIds,
        rightIds,
        (leftAt, rightAt) -> {
          long l = leftIds[leftAt];
          long r = rightIds[rightAt];
          join.joinBuckets(
              lefts.bucket(l),
              rights.bucket(r),
              plan,
              (i, j) -> {
                Pair pair = new Pair(lefts.membersOf(l).get(i), rights.membersOf(r).get(j));
                boolean kept =
                    switch (join.deduplication()) {
                      case NONE, ELIMINATE -> true;
                      case CUSTOM ->
                          join.dedup(l, left.get(pair.left()), r, right.get(pair.right()), plan);
                      case FIRST_MATCH ->
                          isFirstMatch(
                              lefts.ids.get(pair.left()),
                              rights.ids.get(pair.right()),
                              matcher,
                              l,
                              r);
                    };
                if (kept) {
                  pairs.add(pair);
                }
              });
        });
    Collections.sort(pairs);
    return join.deduplication() == Deduplication.ELIMINATE
        ? pairs.stream().distinct().toList()
        : pairs;
  }

  private static boolean isFirstMatch(
      Set<Long> lefts, Set<Long> rights, BucketMatcher matcher, long left, long right) {
    for (long l : lefts) {
      for (long r : rights) {
        if (matcher.matches(l, r)) {
          return l == left && r == right;
        }
      }
    }
    return false;
  }

  /** Summarizes in two halves, so that merging is exercised. */
  static <K, S extends Serializable> S summarize(Summarizer<K, S> summarizer, List<K> keys) {
    S even = summarizer.empty();
    S odd = summarizer.empty();
    for (int i = 0; i < keys.size(); i++) {
      if (i % 2 == 0) {
        even = summarizer.add(even, keys.get(i));
      } else {
        odd = summarizer.add(odd, keys.get(i));
      }
    }
    return summarizer.merge(even, odd);
  }

  private static final class Assigned<K> {
    private final List<K> keys;
    private final List<Set<Long>> ids = new ArrayList<>();
    private final Map<Long, List<Integer>> members = new TreeMap<>();

    Assigned(List<K> keys, BiConsumer<K, LongConsumer> assign) {
      this.keys = keys;
      for (K key : keys) {
        Set<Long> buckets = new TreeSet<>();
        assign.accept(key, buckets::add);
        buckets.forEach(
            id -> members.computeIfAbsent(id, unused -> new ArrayList<>()).add(ids.size()));
        ids.add(buckets);
      }
    }

    List<Integer> membersOf(long id) {
      return requireNonNull(members.get(id));
    }

    Bucket<K> bucket(long id) {
      return Bucket.of(id, membersOf(id).stream().map(keys::get).toList());
    }
  }
}
