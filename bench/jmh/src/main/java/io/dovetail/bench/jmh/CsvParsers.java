package io.dovetail.bench.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.registry.Tables;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.apache.hadoop.conf.Configuration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** A file of 200,000 rows of two integers, a real and a text, read into blocks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init")
public class CsvParsers {
  private static final int ROWS = 200_000;
  private static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.BIGINT, Type.DOUBLE, Type.VARCHAR);

  private final Configuration configuration = new Configuration();

  @Param({"false", "true"})
  public boolean quoted;

  private Path file;
  private Slice slice;

  @Setup
  public void write() throws IOException {
    file = Files.createTempFile("rows", ".csv");
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < ROWS; row++) {
        String street = "Street " + random.nextInt(100_000);
        out.write(
            row
                + ","
                + random.nextInt(1 << 30)
                + ","
                + (1 + random.nextInt(100_000_000) / 1000)
                + "."
                + random.nextInt(1000)
                + ",");
        out.write(quoted ? "\"" + street + ", Springfield\"\n" : street + " Springfield\n");
      }
    }
    Source source =
        Tables.open(
                new TableDefinition("rows", file.toString(), Map.of("header", "false")),
                configuration)
            .scan(List.of(0, 1, 2, 3));
    if (!source.types().equals(TYPES)) {
      throw new IllegalStateException("the columns were read as " + source.types());
    }
    slice = source.slices(configuration, Long.MAX_VALUE).get(0);
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public void dovetail(Blackhole blocks) throws IOException {
    try (BlockReader reader = slice.open(configuration)) {
      reader.drainTo(blocks::consume);
    }
  }

  @Benchmark
  public void fastCsv(Blackhole blocks) throws IOException {
    PendingBlock block = new PendingBlock(TYPES);
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      for (CsvRecord row : reader) {
        add(row::getField, block, blocks);
      }
    }
    blocks.consume(block.take());
  }

  /** What the library costs before any field is converted. */
  @Benchmark
  public void fastCsvStrings(Blackhole rows) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      reader.forEach(rows::consume);
    }
  }

  @Benchmark
  public void univocity(Blackhole blocks) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setReadInputOnSeparateThread(false);
    settings.trimValues(false);
    PendingBlock block = new PendingBlock(TYPES);
    for (String[] row : new CsvParser(settings).iterate(file.toFile(), UTF_8)) {
      add(field -> row[field], block, blocks);
    }
    blocks.consume(block.take());
  }

  private static void add(IntFunction<String> fields, PendingBlock block, Blackhole blocks) {
    block.column(0).addLong(Long.parseLong(fields.apply(0)));
    block.column(1).addLong(Long.parseLong(fields.apply(1)));
    block.column(2).addDouble(Double.parseDouble(fields.apply(2)));
    byte[] text = fields.apply(3).getBytes(UTF_8);
    block.column(3).addBytes(text, 0, text.length);
    block.addedRows(1);
    if (block.column(0).size() == Block.TARGET_ROWS) {
      blocks.consume(block.take());
    }
  }
}
