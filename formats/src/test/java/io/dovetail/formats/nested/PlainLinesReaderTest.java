package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainLinesReaderTest {
  private static final Configuration CONFIGURATION =
      QuickLocalFileSystem.install(new Configuration());
  private static final String USUAL =
      "{'n':1,'x':1.5,'s':'a','d':'2024-01-31','b':true,'o':{'k':2,'l':[1]},'e':null}\n";
  private static final List<String> LINES =
      List.of(
          USUAL,
          " { 's' : 'é\\n\\u00e9\\ud83d\\ude00\\\\\\'' ,\t'n':-0, 'x':-1.25E+3 } \r\n",
          "{'d':' 2024-02-29 ','o':7,'x':'NaN','n':'','b':false,'s':12.50}\n",
          "{'o':{'l':null,'z':[{'k':1},[],'}']},'s':'','d':'NA'}\n",
          "{'s':true,'o':[{'k':5}],'x':0}\n",
          "{}\n",
          "\n");
  private static final List<String> ODD_LINES =
      List.of(
          "{'n':1,'n':2}\n",
          "{'o':{'k':1},'o':{}}\n",
          "{'\\u006e':3}\n",
          "{'n':1,}\n",
          "{'n':\n2}\n",
          "{'n':1}{'n':2}\n",
          "[1]\n",
          "{'s':'x','n':'7'}\n",
          "{'n':1.5}\n",
          "{'e':1}\n",
          "{'new':1}\n",
          "{'s':{'a':1}}\n",
          "{'s':'" + "x".repeat(300_000) + "'}\n");

  @Test
  void givesWhatTheGeneralReaderGives(@TempDir Path folder) throws Exception {
    for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      Random random = new Random(seed);
      byte[] text = text(random);
      // The types are those of a file as long, with usual lines alone.
      Path file =
          Files.writeString(
              folder.resolve(seed + ".jsonl"),
              USUAL.replace('\'', '"').repeat(2) + " ".repeat(text.length - 2 * USUAL.length()));
      Table table =
          Tables.open(
              new TableDefinition(
                  "t", file.toString(), Map.of("on-error", seed % 5 == 0 ? "skip" : "fail")),
              CONFIGURATION);
      List<Integer> columns =
          IntStream.range(0, table.fields().size())
              .filter(column -> random.nextInt(4) > 0)
              .boxed()
              .toList();

      List<Slice> slices = table.scan(columns).slices(CONFIGURATION, Long.MAX_VALUE);
      Files.write(file, text);

      for (Slice slice : slices) {
        assertThat(outcome(() -> slice.peek(7, CONFIGURATION)))
            .as("seed %d", seed)
            .isEqualTo(
                outcome(() -> new NestedReader((NestedSlice) slice, 7, null, CONFIGURATION)));
      }
    }
  }

  /** Plain lines, of which some may be odd and one damaged. */
  private static byte[] text(Random random) {
    StringBuilder text = new StringBuilder(USUAL.repeat(2));
    int sampled = text.length();
    for (int line = 0; line < 12; line++) {
      List<String> from = random.nextInt(25) == 0 ? ODD_LINES : LINES;
      text.append(from.get(random.nextInt(from.size())));
    }
    byte[] bytes =
        text.substring(0, text.length() - random.nextInt(2)).replace('\'', '"').getBytes(UTF_8);
    if (random.nextBoolean()) {
      byte[] damage = "\"\\{}[],:0-.eu \r\né".getBytes(UTF_8);
      bytes[sampled + random.nextInt(bytes.length - sampled)] =
          damage[random.nextInt(damage.length)];
    }
    return bytes;
  }

  private static Object outcome(Callable<BlockReader> opener) throws Exception {
    List<List<Object>> rows = new ArrayList<>();
    try (BlockReader reader = opener.call()) {
      reader.drainTo(
          block -> IntStream.range(0, block.rows()).forEach(row -> rows.add(block.row(row))));
      return rows;
    } catch (UserException | RereadException e) {
      return e.toString();
    }
  }
}
