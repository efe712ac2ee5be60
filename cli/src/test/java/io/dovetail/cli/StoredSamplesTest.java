package io.dovetail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.core.sketch.KeySketches;
import io.dovetail.core.store.RecordFile;
import io.dovetail.schemas.Checkpoint;
import io.dovetail.schemas.StageStatistics;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.StoredPart;
import io.dovetail.schemas.Submission;
import io.dovetail.schemas.SubmittedTable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

/** Files as version 1 wrote them, which every release must open. */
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
}
