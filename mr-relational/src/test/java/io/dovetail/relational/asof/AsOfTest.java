package io.dovetail.relational.asof;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AsOfTest {
  private static final int ORDERED_TYPES = Rows.TYPES.indexOf(Type.GEOMETRY);

  @TempDir java.nio.file.Path folder;

  @Test
  void agreesWithANestedLoop() throws IOException {
    for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      Random random = new Random(seed);
      int keys = random.nextInt(3);
      // The keys, the time, what may break ties, and a payload; the row's number follows.
      List<Integer> columns =
          random
              .ints(keys + 3, 0, ORDERED_TYPES + 3)
              .map(type -> type < ORDERED_TYPES ? type : Rows.TYPES.indexOf(Type.VARCHAR))
              .boxed()
              .toList();
      List<Type> types =
          Stream.concat(columns.stream().map(Rows.TYPES::get), Stream.of(Type.BIGINT)).toList();
      AsOf join =
          new AsOf(
              keys,
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextInt(5) == 0,
              random.nextBoolean(),
              List.of(keys + 3),
              List.of(keys + 3, keys + 2));
      int keySpread = 1 + random.nextInt(random.nextBoolean() ? 4 : 40);
      int timeSpread = 2 + random.nextInt(random.nextBoolean() ? 10 : 300);
      List<List<Object>> left = table(random, columns, keySpread, timeSpread);
      List<List<Object>> right = table(random, columns, keySpread, timeSpread);
      List<Block> sample = places(types, random.nextBoolean() ? left : right, random.nextInt(5));
      int partitions = 1 + random.nextInt(9);

      Pipeline joined =
          join.join(
              stored(types, left),
              stored(types, right),
              sample,
              partitions,
              Math.min(2, partitions));
      List<List<Object>> actual =
          Rows.read(
              Rows.runner(folder, random.nextInt(3) == 0 ? 4000 : 1 << 24, 4000).store("", joined));

      Map<Object, List<Object>> byLeft =
          actual.stream().collect(Collectors.toMap(row -> row.get(0), row -> row));
      for (List<Object> row : left) {
        assertThat(byLeft.get(row.get(keys + 3)))
            .as("seed %d, %s", seed, row)
            .isIn(allowed(join, row, right));
      }
    }
  }

  @Test
  void oneKeyOrNoneFillsEveryPartition() {
    List<Type> types = List.of(Type.BIGINT, Type.BIGINT);
    List<List<Object>> oneHeavyKey =
        LongStream.range(0, 4000)
            .mapToObj(time -> List.<Object>of(time % 4 == 0 ? time : -1L, time))
            .toList();
    for (int keys = 0; keys < 2; keys++) {
      AsOf join = new AsOf(keys, false, false, false, false, List.of(), List.of());
      List<Integer> columns = List.of(0, 1).subList(1 - keys, 2);
      List<Block> sample =
          places(types, oneHeavyKey, 8).stream().map(place -> place.select(columns)).toList();
      int[] targets = new int[4000];

      Partitioning.of(join, sample, 4)
          .assign(join, Block.of(types, oneHeavyKey).select(columns), targets, new int[4000]);

      assertThat(
              IntStream.of(targets)
                  .boxed()
                  .collect(Collectors.groupingBy(target -> target, Collectors.counting()))
                  .values())
          .hasSize(4)
          .allMatch(rows -> rows < 1200);
    }
  }

  @Test
  void wholeBlocksAndTheEndsOfTime() throws IOException {
    List<Type> types = List.of(Type.BIGINT);
    List<List<Object>> times =
        LongStream.concat(LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE), LongStream.range(0, 6000))
            .sorted()
            .mapToObj(List::<Object>of)
            .toList();
    for (boolean forwards : List.of(false, true)) {
      AsOf join = new AsOf(0, forwards, true, false, false, List.of(0), List.of(0));
      Pipeline.Mapped rows = Pipeline.of(Rows.store(folder, types, times, 1100));

      List<List<Object>> actual =
          Rows.read(
              Rows.runner(folder, 1 << 24, 4000)
                  .store("", join.join(rows, rows, places(types, times, 4), 3, 2)));

      assertThat(actual.stream().sorted(Comparator.comparing(row -> (Long) row.get(0))).toList())
          .isEqualTo(
              IntStream.range(1, times.size())
                  .mapToObj(
                      i ->
                          List.of(
                              times.get(forwards ? i - 1 : i).get(0),
                              times.get(forwards ? i : i - 1).get(0)))
                  .toList());
    }
  }

  /** The result rows of which the left row must have one; null stands for none. */
  private static List<List<Object>> allowed(
      AsOf join, List<Object> left, List<List<Object>> rights) {
    int time = join.keys();
    Comparator<Object> ascending = Rows::compare;
    Comparator<Object> later =
        Comparator.nullsFirst(join.looksForwards() ? ascending.reversed() : ascending);
    Comparator<List<Object>> better =
        Comparator.<List<Object>, Object>comparing(row -> row.get(time), later)
            .thenComparing(row -> join.breaksTies() ? row.get(time + 1) : null, later);
    List<Object> key = Rows.canonicalRow(left.subList(0, time));
    List<List<Object>> passing =
        rights.stream()
            .filter(right -> !right.subList(0, time + 1).contains(null))
            .filter(right -> Rows.canonicalRow(right.subList(0, time)).equals(key))
            .filter(
                right -> later.compare(right.get(time), left.get(time)) < (join.strict() ? 0 : 1))
            .toList();
    if (passing.isEmpty()) {
      return Collections.singletonList(
          join.keepsUnmatched() ? Arrays.asList(left.get(time + 3), null, null) : null);
    }
    List<Object> best = Collections.max(passing, better);
    return passing.stream()
        .filter(right -> better.compare(right, best) == 0)
        .map(right -> Arrays.asList(left.get(time + 3), right.get(time + 3), right.get(time + 2)))
        .toList();
  }

  /** A third of the rows share a key, and the rows may be in the order of their times. */
  private static List<List<Object>> table(
      Random random, List<Integer> columns, int keySpread, int timeSpread) {
    int keys = columns.size() - 3;
    int count = random.nextInt(12) == 0 ? 0 : random.nextInt(200);
    List<List<Object>> keyValues = Rows.random(random, count, keySpread);
    List<List<Object>> values = Rows.random(random, count, timeSpread);
    List<List<Object>> rows = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      List<Object> row = new ArrayList<>();
      for (int column : columns) {
        row.add(
            (row.size() < keys
                    ? keyValues.get(id % 3 == 0 ? 0 : id)
                    : values.get((id + row.size()) % count))
                .get(column));
      }
      row.add((long) id);
      rows.add(row);
    }
    if (random.nextBoolean()) {
      rows.sort(Comparator.comparing(row -> row.get(keys), Comparator.nullsLast(Rows::compare)));
    }
    return rows;
  }

  private static List<Block> places(List<Type> types, List<List<Object>> rows, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            place ->
                Block.of(
                    types,
                    rows.subList(place * rows.size() / count, (place + 1) * rows.size() / count)))
        .filter(block -> block.rows() > 0)
        .toList();
  }

  private Pipeline.Mapped stored(List<Type> types, List<List<Object>> rows) throws IOException {
    return Pipeline.of(Rows.store(folder, types, rows, 40));
  }
}
