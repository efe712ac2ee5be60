package io.dovetail.bench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Tables that are generated together.
 *
 * @param referenceChecksum the CRC-32 of the files at scale 1, one after another
 * @param parquet whether queries read Parquet copies of the files
 */
public record Dataset(
    List<Table> tables, Generator generator, long referenceChecksum, boolean parquet) {
  public static final Dataset INTERVALS =
      new Dataset(Spans.LONG_TAILED, Spans::longTailed, 0x48150D28L);
  public static final Dataset SPATIAL =
      new Dataset(List.of(Towns.PARKS, Towns.FIRES), Towns::write, 0x6330CC4CL);
  public static final Dataset TEXT =
      new Dataset(List.of(Reviews.TABLE), Reviews::write, 0x5310A945L);
  public static final Dataset CHAIN = new Dataset(Spans.CHAIN, Spans::chain, 0x5443B008L);
  public static final Dataset SEQUENCE = new Dataset(Spans.SEQUENCE, Spans::sequence, 0x8FE556C1L);

  public static final Dataset DENSE = new Dataset(Spans.DENSE, Spans::dense, 0x7D5C18BBL);
  public static final Dataset HYBRID = new Dataset(Spans.HYBRID, Spans::hybrid, 0x8128CC6FL);
  public static final Dataset TPC_H = new Dataset(Tpc.H, Tpc::writeH, 0x1C1138B5L);
  public static final Dataset TPC_DS = new Dataset(Tpc.DS, Tpc::writeDs, 0x1B2C66F7L);
  public static final Dataset NETWORKS =
      new Dataset(Assorted.NETWORKS, Assorted::networks, 0x5E867C8CL);
  public static final Dataset NAMES =
      new Dataset(List.of(Assorted.NAMES), Assorted::names, 0x93FE1479L);
  public static final Dataset SKEWED = new Dataset(Assorted.SKEWED, Assorted::skewed, 0x6D49599AL);

  public static final Dataset FOURFOLD_INTERVALS =
      new Dataset(Spans.FOURFOLD, Spans::fourfold, 0x0084F517L);
  public static final Dataset MARKET = new Dataset(Everyday.MARKET, Everyday::market, 0x7AC21499L);
  public static final Dataset GENOME = new Dataset(Everyday.GENOME, Everyday::genome, 0xA569FB49L);
  public static final Dataset PEOPLE =
      new Dataset(List.of(Everyday.PEOPLE), Everyday::people, 0x4B8A9987L);
  public static final Dataset TPC_H_IN_PARQUET =
      new Dataset(Tpc.H_EXACT, Tpc::writeH, TPC_H.referenceChecksum(), true);

  Dataset(List<Table> tables, Generator generator, long referenceChecksum) {
    this(tables, generator, referenceChecksum, false);
  }

  /** Two tables of equally long intervals, about one to an instant. They have no target. */
  public static Dataset evenSpans(int rows, int length) {
    return new Dataset(Spans.EVEN, (folder, unused) -> Spans.even(folder, rows, length), 0);
  }

  /** The checksum is that of the CSV file, the only one with a target. */
  public static Dataset readings(String extension) {
    Table table = Readings.table(extension);
    return new Dataset(
        List.of(table), (folder, scale) -> Readings.write(table, folder, scale), 0x321C4099L);
  }

  /** Writes all of a data set's tables; the same scale gives the same bytes. */
  public interface Generator {
    void write(Path folder, double scale) throws IOException;
  }

  public Dataset inParquet() {
    return new Dataset(tables, generator, referenceChecksum, true);
  }

  /** The tables as queries read them. */
  public List<Table> queried() {
    return parquet ? tables.stream().map(Table::inParquet).toList() : tables;
  }

  public List<Table> missingFrom(Path folder) {
    return tables.stream().filter(table -> !Files.exists(table.file(folder))).toList();
  }

  /** Adds the missing tables, each whole or not at all, and leaves existing files alone. */
  public void generateMissing(Path folder, double scale) throws IOException {
    Path scratch = Files.createTempDirectory(Files.createDirectories(folder), ".generating");
    // In reverse order of deletion. This also covers Ctrl-C.
    scratch.toFile().deleteOnExit();
    tables.forEach(table -> table.file(scratch).toFile().deleteOnExit());
    generator.write(scratch, scale);
    for (Table table : missingFrom(folder)) {
      Files.move(table.file(scratch), table.file(folder));
    }
  }

  /** Reads every byte, which also spares the first engine a cold file cache. */
  public boolean isReference(Path folder) throws IOException {
    CRC32 checksum = new CRC32();
    for (Table table : tables) {
      try (var in = new CheckedInputStream(Files.newInputStream(table.file(folder)), checksum)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    for (Table copy : parquet ? queried() : List.<Table>of()) {
      Files.copy(copy.file(folder), OutputStream.nullOutputStream());
    }
    return checksum.getValue() == referenceChecksum;
  }

  public long bytes(Path folder) throws IOException {
    long bytes = 0;
    for (Table table : queried()) {
      bytes += Files.size(table.file(folder));
    }
    return bytes;
  }
}
