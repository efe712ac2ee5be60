package io.dovetail.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random files, cut at every size, against FastCSV and against a single slice. */
class CsvSplitTest extends FileTest {
  private static final String[] PIECES = {
    "a", "bc", "é", "😀", " ", ",", "\"", "\n", "\r\n", "\r", "1,2\n", "0123456789"
  };
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r", "\n\n"};
  private static final String[] TEXTS = {
    "header", "false", "delimiter", ",", "empty-rows", "keep", "columns", "x VARCHAR, y VARCHAR"
  };

  private final Random random = new Random(11);

  /** The values of the text that {@link #records} made last. */
  private final List<List<String>> written = new ArrayList<>();

  @Test
  void everySliceSizeGivesTheWrittenValues() throws IOException {
    for (int round = 0; round < 25; round++) {
      String text = records(1 + random.nextInt(6), 5);
      TableDefinition table =
          Scan.define(write("t.csv", (round % 3 == 0 ? "\ufeff" : "") + text), TEXTS);
      for (int size = 1; size <= text.length() + 1; size++) {
        assertThat(texts(Scan.of(table, size, null)))
            .as("%s in slices of %d", text, size)
            .isEqualTo(written);
      }
    }
  }

  @Test
  void recordsMayCrossBuffers() throws IOException {
    for (int count : new int[] {30_000, 6}) {
      String text = records(count, 180_000 / count);
      TableDefinition table = Scan.define(write("t.csv", text), TEXTS);
      for (long size : new long[] {50_001, Scan.WHOLE}) {
        assertThat(texts(Scan.of(table, size, null)).equals(written)).isTrue();
      }
    }
  }

  @Test
  void longRunsOfPlainRowsReadLikeQuotedOnes() throws IOException {
    // Beside each byte that breaks a field lie its neighbours, and its twin with the high bit set.
    String[] plain = {
      "a", "+", "-", "!", "#", "\u000e", "\u00ac", "\u00a2", "\u008a", "0123456789"
    };
    for (int round = 0; round < 60; round++) {
      written.clear();
      int longest = round % 9 + 1;
      StringBuilder text = new StringBuilder();
      for (int row = 0; row < 400; row++) {
        boolean odd = random.nextInt(90) == 0;
        List<String> values =
            Stream.generate(
                    () ->
                        odd
                            ? value(4)
                            : random
                                .ints(random.nextInt(longest), 0, plain.length)
                                .mapToObj(i -> plain[i])
                                .collect(Collectors.joining()))
                .limit(2)
                .map(value -> random.nextInt(50) == 0 ? value : "k" + value)
                .toList();
        written.add(values);
        text.append(
            odd ? field(values.get(0)) + "," + field(values.get(1)) : String.join(",", values));
        text.append(LINE_ENDS[odd ? random.nextInt(LINE_ENDS.length) : round % 2]);
      }
      TableDefinition table = Scan.define(write("t.csv", text.toString()), TEXTS);
      for (long size : new long[] {100 + round, 999, Scan.WHOLE}) {
        assertThat(texts(Scan.of(table, size, null)))
            .as("round %d in slices of %d", round, size)
            .isEqualTo(written);
      }
    }
  }

  @Test
  void damagedFilesGiveOneOutcomeAtEverySliceSize() throws IOException {
    Set<Boolean> refused = new HashSet<>();
    for (int round = 0; round < 150; round++) {
      StringBuilder text = new StringBuilder("\nx,y\n" + records(5, 3).replace("😀", "z"));
      text.insert(5 + random.nextInt(text.length() - 5), "\",\n".charAt(random.nextInt(3)));
      TableDefinition table =
          Scan.define(write("t.csv", text.toString()), "header", "true", "delimiter", ",");
      Object whole = outcome(table, Scan.WHOLE);
      refused.add(whole instanceof String);
      assertThat(outcome(table, 1 + random.nextInt(20))).isEqualTo(whole);
    }
    assertThat(refused).hasSize(2);
  }

  @Test
  void ordinaryQuotedLineBreaksNeedNoRestart() throws IOException {
    TableDefinition table =
        Scan.define(
            write("t.csv", "id,note\n" + lines(300, i -> i + ",\"first\n" + i + ",second\"")));
    Scan scan = Scan.of(table, 101, null);
    assertThat(scan.rows()).hasSize(300).isEqualTo(Scan.of(table, Scan.WHOLE, null).rows());
    assertThat(scan.restarts()).isZero();
  }

  @Test
  void aTableQuotedInsideAValueIsNeitherRowsNorFaults() throws IOException {
    String inner = lines(30_000, i -> i == 20_000 ? "ragged" : "0.5,b");
    TableDefinition table = Scan.define(write("t.csv", "id,note\n1,\"" + inner + "\"\n2,end\n"));
    Scan scan = Scan.of(table, 40_000, null);
    assertThat(scan.rows().equals(List.of(Scan.row(1L, inner), Scan.row(2L, "end")))).isTrue();
    assertThat(scan.restarts()).isEqualTo(1);
  }

  private static Object outcome(TableDefinition table, long sliceBytes) throws IOException {
    try {
      return Scan.of(table, sliceBytes, null).rows();
    } catch (UserException e) {
      return e.getMessage();
    }
  }

  private String records(int count, int pieces) {
    written.clear();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      written.add(List.of(value(pieces), value(pieces)));
      text.append(field(written.get(i).get(0))).append(',').append(field(written.get(i).get(1)));
      text.append(
          i < count - 1 || random.nextBoolean() ? LINE_ENDS[random.nextInt(LINE_ENDS.length)] : "");
    }
    return text.toString();
  }

  private String value(int pieces) {
    return random
        .ints(random.nextInt(pieces), 0, PIECES.length)
        .mapToObj(i -> PIECES[i])
        .collect(Collectors.joining());
  }

  private String field(String value) {
    boolean needsQuotes =
        value.startsWith("\"") || value.chars().anyMatch(c -> ",\r\n".indexOf(c) >= 0);
    return needsQuotes || random.nextInt(4) == 0 ? '"' + value.replace("\"", "\"\"") + '"' : value;
  }

  private static List<List<String>> texts(Scan scan) {
    return scan.rows().stream()
        .map(row -> row.stream().map(value -> Objects.toString(value, "")).toList())
        .toList();
  }
}
