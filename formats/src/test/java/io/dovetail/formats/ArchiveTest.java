package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Slice;
import io.dovetail.formats.registry.ResultFormats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest extends FileTest {
  @Test
  void readsTheOneTableOfAnArchive() throws IOException {
    byte[] text = lines(500, n -> n == 0 ? "k,v" : n + ",é").getBytes(ISO_8859_1);
    Path archive = zip("a.zip", Map.of("README.txt", new byte[3], "in/t 1:2.txt", text));
    Scan scan = Scan.of(Scan.define(archive), 100, null);
    assertThat(scan.rows()).hasSize(499).endsWith(row(499L, "é"));
  }

  @ParameterizedTest
  @CsvSource({"parquet", "orc", "avro", "jsonl"})
  void readsOtherFormatsInArchives(String format) throws IOException {
    Table table = csv("k,v\n1,a\n2,b\n").table();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BlockSink sink = ResultFormats.named(format).open(table.fields(), bytes);
    Slice all = table.scan(List.of(0, 1)).slices(Scan.CONFIGURATION, Scan.WHOLE).get(0);
    try (BlockReader rows = all.open(Scan.CONFIGURATION)) {
      rows.drainTo(sink);
    }
    sink.finish();
    assertThat(Scan.of(zip("a.zip", Map.of("t." + format, bytes.toByteArray()))).rows())
        .containsExactly(row(1L, "a"), row(2L, "b"));
  }

  @Test
  void refusesDamageAndDoubt() throws IOException {
    Path archive = zip("a.zip", Map.of("t.csv", "k\n1\n".getBytes(UTF_8)));
    byte[] whole = Files.readAllBytes(archive);
    write("t.csv", "k\n1\n");
    assertRefused(() -> Scan.of(folder), "other files beside", "a.zip");
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
    assertRefused(() -> Scan.of(archive), "a.zip is truncated");
    int checksum = new String(whole, ISO_8859_1).indexOf("PK\1\2") + 16;
    whole[checksum] ^= 1;
    Files.write(archive, whole);
    assertRefused(() -> Scan.of(archive), "a.zip/t.csv", "checksum");
    assertRefused(() -> Scan.of(zip("b.zip", Map.of("a.pdf", whole))), "holds no table");
  }
}
