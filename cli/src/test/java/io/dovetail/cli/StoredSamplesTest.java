package io.dovetail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.core.sketch.KeySketches;
import io.dovetail.core.store.RecordFile;
import io.dovetail.planner.logical.Lists;
import io.dovetail.schemas.Checkpoint;
import io.dovetail.schemas.StageStatistics;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.StoredPart;
import io.dovetail.schemas.Submission;
import io.dovetail.schemas.SubmittedTable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as each version wrote them, which every release must open. */
class StoredSamplesTest {
  private static final String SAMPLES = "src/test/resources/version-1/";

  private final Configuration configuration = QuickLocalFileSystem.install(new Configuration());

  @Test
  void opensACatalog() {
    assertThat(
            CommandRun.of("sql", "-D", "dovetail.catalog=" + SAMPLES + "catalog", "SHOW JOINS")
                .result())
        .contains("near,\"a BIGINT, b BIGINT, reach BIGINT\",demo.Near");
  }

  @Test
  void opensAParquetResult() {
    assertThat(
            CommandRun.of("sql", "-t", "t=" + SAMPLES + "result.parquet", "SELECT * FROM t")
                .result())
        .isEqualTo("k,d,day,g\n1,1.50,2024-01-31,POINT (1 2)\n");
  }

  @Test
  void opensASubmission() throws IOException {
    Submission submission =
        RecordFile.read(
            new Submission(),
            StoredFormat.SUBMISSION,
            new Path(SAMPLES + "submission.avro"),
            configuration);
    assertThat(submission.getSql()).isEqualTo("SELECT * FROM t WHERE k = :k");
    assertThat(submission.getParameters()).containsEntry("k", "1");
    assertThat(submission.getTables())
        .extracting(SubmittedTable::getLocation)
        .containsExactly("hdfs:///data/t.csv");
  }

  @Test
  void opensACheckpointAndItsStatistics() throws IOException {
    Checkpoint checkpoint =
        RecordFile.read(
            new Checkpoint(),
            StoredFormat.CHECKPOINT,
            new Path(SAMPLES + "checkpoint.avro"),
            configuration);
    assertThat(checkpoint.getTypes()).containsExactly("BIGINT");
    assertThat(checkpoint.getParts()).extracting(StoredPart::getRows).containsExactly(3L);
    StageStatistics statistics =
        RecordFile.read(
            new StageStatistics(),
            StoredFormat.STATISTICS,
            new Path(SAMPLES + "statistics.avro"),
            configuration);
    byte[] sample = RecordFile.bytes(statistics.getSample());
    assertThat(new BlockCodec().decode(sample, 0, sample.length).rows()).isEqualTo(3);
    assertThat(new KeySketches(statistics.getKeys().get(0)).stored("k").getValues()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void resumesARunThatAnotherBuildLeft(int version, @TempDir File folder) throws IOException {
    FileSystem files = FileSystem.getLocal(configuration);
    FileUtil.copy(
        files,
        new Path("src/test/resources/version-" + version + "/run"),
        files,
        new Path(folder.getPath(), "dovetail-checkpoints"),
        false,
        configuration);
    File weights = new File(folder, "weights.csv");
    Files.writeString(weights.toPath(), "x,weight\n1,100\n2,10\n3,1\n");
    List<String> resume =
        List.of("sql", "--resume", "--checkpoint", folder.getPath(), "-t", "weights=" + weights);

    CommandRun.of(Lists.append(resume, "SELECT 1").toArray(String[]::new))
        .isRefusedWith("query or a parameter has changed");
    assertThat(
            CommandRun.of(
                    Lists.concat(resume, List.of("-f", "src/test/resources/unfinished.sql"))
                        .toArray(String[]::new))
                .result())
        .isEqualTo("total\n21\n");
  }
}
