package io.dovetail.core.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.MapSplit;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.job.TaskReports;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.Serialized;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.HotGroups;
import io.dovetail.joins.engine.JoinJobs;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.JoinOutput;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.engine.PlannedJoin;
import io.dovetail.joins.equi.HashJoin;
import io.dovetail.joins.sql.LongKeys;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mapper and the reducer of a shuffled join, each by itself under MRUnit. */
class JoinTasksTest {
  private static final List<Type> TYPES = List.of(Type.BIGINT);
  private static final int PARTITIONS = 3;

  private final Configuration configuration = QuickLocalFileSystem.install(new Configuration());

  @TempDir File temporary;
  private JobFolder folder;

  @BeforeEach
  void planAHashJoin() throws IOException {
    JoinKey<Long> key = new JoinKey<>(ColumnRef.all(TYPES), LongKeys.INSTANCE);
    PlannedJoin<?, ?, ?> join =
        new KeyedJoin<>(new HashJoin(), key, key)
            .divide(request -> null, request -> null, PARTITIONS);
    Pipeline.Mapped input = Pipeline.of(new Dataset(TYPES, List.of()));
    JobPlan plan =
        new JoinJobs(join, new JoinOutput(1, List.of(), List.of(0, 1)))
            .shuffle(
                input, input, new JoinJobs.Spread(Side.LEFT, PARTITIONS, 1, HotGroups.NONE), null)
            .into("join", new StoreBlocks("pairs"));
    folder = new JobFolder(new Path(temporary.toURI()));
    Serialized.write(TaskPlan.of(plan, 1 << 20), folder.plan(), configuration);
  }

  @Test
  void theMapperShufflesOneBlockPerPartitionAndDropsNulls() throws IOException {
    List<Long> keys = new ArrayList<>(LongStream.range(0, 100).boxed().toList());
    keys.add(null);
    List<Pair<LongWritable, BlockRecord>> records =
        mapper(1)
            .withInput(NullWritable.get(), record(0, keys))
            .withInput(NullWritable.get(), record(0, keys))
            .run();

    assertThat(records)
        .extracting(Pair::getFirst)
        .containsExactly(
            ShuffleKey.of(0, 1, 0, 0), ShuffleKey.of(1, 1, 0, 1), ShuffleKey.of(2, 1, 0, 2));
    assertThat(records.stream().mapToInt(record -> record.getSecond().block().rows()).sum())
        .isEqualTo(200);
    assertThat(
            records.stream()
                .mapToLong(record -> values(record.getSecond().block()).stream().distinct().count())
                .sum())
        .as("no key in two partitions")
        .isEqualTo(100);
  }

  @Test
  void theReducerJoinsAPartitionsTwoStreams() throws IOException {
    Pair<LongWritable, BlockRecord> left =
        mapper(0).withInput(NullWritable.get(), record(0, List.of(5L, 5L))).run().get(0);
    List<Path> workFolders = new ArrayList<>();
    // MRUnit's reduce context sees no input if it is asked for before the run.
    ReduceDriver<LongWritable, BlockRecord, LongWritable, BlockRecord> reducer =
        ReduceDriver.newReduceDriver(
            new Reducer<>() {
              @Override
              public void run(Context context) throws IOException, InterruptedException {
                workFolders.add(prepare(context.getConfiguration(), context, TaskType.REDUCE));
                new BlockReducer().run(context);
              }
            });

    reducer.withInput(
        left.getFirst(),
        List.of(left.getSecond(), record(1, List.of(5L, 6L)), record(1, List.of(5L))));
    reducer.run();
    Path work = workFolders.get(0);

    JobResult result = TaskReports.read(work, 0, 1, configuration).result(null, work);
    assertThat(result.reducerLoads()).containsExactly(5L);
    try (BlockReader pairs =
        result.dataset("pairs", List.of(Type.BIGINT, Type.BIGINT)).read(configuration)) {
      assertThat(values(pairs.next())).containsExactly(5L, 5L, 5L, 5L);
    }
  }

  private MapDriver<NullWritable, BlockRecord, LongWritable, BlockRecord> mapper(int branch)
      throws IOException {
    MapDriver<NullWritable, BlockRecord, LongWritable, BlockRecord> mapper =
        MapDriver.newMapDriver(new BlockMapper());
    prepare(mapper.getConfiguration(), mapper.getContext(), TaskType.MAP);
    when(mapper.getContext().getInputSplit())
        .thenReturn(new BlockSplit(0, new MapSplit(branch, List.of())));
    return mapper;
  }

  /** Gives MRUnit's context what a real attempt has, and returns the attempt's work folder. */
  private Path prepare(
      Configuration settings, TaskInputOutputContext<?, ?, ?, ?> context, TaskType type)
      throws IOException {
    folder.announceIn(QuickLocalFileSystem.install(settings));
    when(context.getTaskAttemptID()).thenReturn(new TaskAttemptID("test", 1, type, 0, 0));
    FileOutputCommitter committer = new FileOutputCommitter(folder.output(), context);
    when(context.getOutputCommitter()).thenReturn(committer);
    return committer.getWorkPath();
  }

  private static BlockRecord record(int stream, List<Long> values) {
    return new BlockRecord()
        .set(stream, new Block(values.size(), List.of(Column.of(Type.BIGINT, values))));
  }

  private static List<Object> values(Block block) {
    return IntStream.range(0, block.rows()).mapToObj(block.column(0)::get).toList();
  }
}
