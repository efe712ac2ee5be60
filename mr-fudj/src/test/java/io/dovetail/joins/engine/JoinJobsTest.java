package io.dovetail.joins.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.job.TaskReport;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.equi.HashJoin;
import io.dovetail.joins.sql.LongKeys;
import io.dovetail.joins.theta.BlockNestedLoopJoin;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine against a nested loop, over rows of an id, a number and a group. */
class JoinJobsTest {
  private static final List<Type> TYPES = List.of(Type.BIGINT, Type.BIGINT, Type.BIGINT);
  private static final JoinKey<Long> NUMBER =
      new JoinKey<>(List.of(new ColumnRef(1, Type.BIGINT)), LongKeys.INSTANCE);
  private static final List<Expr> GROUP = List.of(new ColumnRef(2, Type.BIGINT));
  private static final Expr SAME_GROUP =
      Comparison.EQUAL.of(GROUP.get(0), new ColumnRef(5, Type.BIGINT));

  private final Configuration configuration = QuickLocalFileSystem.install(new Configuration());

  @TempDir File folder;

  @ParameterizedTest
  @EnumSource
  void aUserJoinEqualsTheNestedLoop(BandJoin.Style style) throws IOException {
    check(new KeyedJoin<>(new BandJoin(3, style), NUMBER, NUMBER), (l, r) -> Math.abs(l - r) <= 3);
  }

  @Test
  void theHashJoinEqualsTheNestedLoop() throws IOException {
    check(new KeyedJoin<>(new HashJoin(), NUMBER, NUMBER), Long::equals);
  }

  @Test
  void theBlockNestedLoopPairsAllRowsOnce() throws IOException {
    check(new KeyedJoin<>(new BlockNestedLoopJoin(), NUMBER, NUMBER), (l, r) -> true);
  }

  @Test
  void aJoinWithItsOwnMatchSendsNoSideEverywhere() throws IOException {
    List<List<Long>> rows = LongStream.range(0, 2000).mapToObj(i -> List.of(i, i, 0L)).toList();
    JobRunner runner = runner(0, 1 << 20);
    Dataset stored = store(rows, "both");
    KeyedJoin<?, ?, ?, ?, ?> join =
        new KeyedJoin<>(new BandJoin(3, BandJoin.Style.OWN_MATCH), NUMBER, NUMBER);
    Pipeline joined =
        new JoinJobs(
                divide(join, stored, stored, 100, runner), new JoinOutput(3, List.of(), List.of()))
            .shuffle(
                Pipeline.of(stored),
                Pipeline.of(stored),
                new JoinJobs.Spread(Side.LEFT, 10, 10, HotGroups.NONE),
                runner);
    assertThat(
            runner.run(joined.into("", new StoreBlocks("rows"))).counter(TaskReport.SHUFFLED_ROWS))
        .isBetween(4000L, 4500L);
  }

  private void check(KeyedJoin<?, ?, ?, ?, ?> join, BiPredicate<Long, Long> predicate)
      throws IOException {
    long spilled = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      List<List<Long>> left = rows(random);
      List<List<Long>> right = rows(random);
      boolean grouped = random.nextBoolean();
      JobRunner runner = runner(seed, seed % 3 == 0 ? 4000 : 1 << 20);
      Dataset lefts = store(left, "left" + seed);
      Dataset rights = store(right, "right" + seed);
      PlannedJoin<?, ?, ?> planned = divide(join, lefts, rights, 1 + random.nextInt(40), runner);
      JoinJobs jobs =
          new JoinJobs(
              grouped ? planned.withEqualKeys(GROUP, GROUP) : planned,
              new JoinOutput(3, grouped ? List.of(SAME_GROUP) : List.of(), List.of(0, 3)));
      Side held = random.nextBoolean() ? Side.LEFT : Side.RIGHT;
      Pipeline joined =
          seed % 4 == 1
              ? jobs.broadcast(
                  held, Pipeline.of(held.of(lefts, rights)), Pipeline.of(held.of(rights, lefts)))
              : jobs.shuffle(
                  Pipeline.of(lefts),
                  Pipeline.of(rights),
                  new JoinJobs.Spread(
                      held, 1 + random.nextInt(7), 1 + random.nextInt(3), HotGroups.NONE),
                  runner);
      JobResult result = runner.run(joined.into("join", new StoreBlocks("rows")));
      spilled += result.counter(TaskReport.SPILLED_BYTES);

      List<String> expected = new ArrayList<>();
      for (List<Long> l : left) {
        for (List<Long> r : right) {
          if (l.get(1) != null
              && r.get(1) != null
              && predicate.test(l.get(1), r.get(1))
              && (!grouped || (l.get(2) != null && l.get(2).equals(r.get(2))))) {
            expected.add(List.of(l.get(0), r.get(0)).toString());
          }
        }
      }
      List<String> actual = new ArrayList<>();
      try (BlockReader reader = result.dataset("rows", joined.types()).read(configuration)) {
        reader.drainTo(
            block ->
                IntStream.range(0, block.rows())
                    .forEach(row -> actual.add(block.row(row).toString())));
      }
      assertThat(actual.stream().sorted().toList())
          .as("seed %d", seed)
          .isEqualTo(expected.stream().sorted().toList());
    }
    assertThat(spilled).isPositive();
  }

  private static PlannedJoin<?, ?, ?> divide(
      KeyedJoin<?, ?, ?, ?, ?> join, Dataset left, Dataset right, int buckets, JobRunner runner)
      throws IOException {
    JobResult job =
        runner.run(
            JobPlan.together(
                "summarize",
                List.of(
                    Pipeline.of(left).into("", join.summaryRequest(Side.LEFT).flow("left")),
                    Pipeline.of(right).into("", join.summaryRequest(Side.RIGHT).flow("right")))));
    return join.divide(
        request -> request.result("left", job), request -> request.result("right", job), buckets);
  }

  private static List<List<Long>> rows(Random random) {
    int range = 1 + random.nextInt(200);
    boolean skewed = random.nextInt(3) == 0;
    return LongStream.range(0, random.nextInt(10) == 0 ? 0 : random.nextInt(150))
        .mapToObj(
            id ->
                Arrays.asList(
                    id,
                    orNull(random, skewed && random.nextBoolean() ? 7 : random.nextInt(range)),
                    orNull(random, random.nextInt(3))))
        .toList();
  }

  private static Long orNull(Random random, long value) {
    return random.nextInt(12) == 0 ? null : value;
  }

  private JobRunner runner(int seed, long memory) {
    return new InlineJobRunner(
        configuration, new Path(folder.getPath(), "jobs" + seed), memory, 700);
  }

  private Dataset store(List<List<Long>> rows, String name) throws IOException {
    return Dataset.write(
        TYPES, List.of(Block.of(TYPES, rows)), new Path(folder.getPath(), name), configuration);
  }
}
