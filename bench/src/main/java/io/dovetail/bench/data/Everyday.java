package io.dovetail.bench.data;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Quotes and trades, genome tracks, and people's names. */
final class Everyday {
  static final List<Table> MARKET = List.of(ticks("quotes"), ticks("trades"));
  static final List<Table> GENOME = List.of(track("reads"), track("features"));
  static final Table PEOPLE = new Table("people", "id BIGINT", "name STRING");

  private static final List<String> SYLLABLES =
      List.of(
          "an be car do el fi gu ha in jo ka li mo ne or pa ri sa te ul son man berg ski ez ov"
              .split(" "));

  private Everyday() {}

  /** Both in time order, over 500 symbols of very unequal weight. */
  static void market(Path folder, double scale) throws IOException {
    Draws draws = new Draws("market/1");
    for (Table table : MARKET) {
      int offset = MARKET.indexOf(table);
      table.write(
          folder,
          (int) (5_000_000 * scale),
          id ->
              id
                  + ",S"
                  + (int) (500 * StrictMath.pow(draws.uniform(), 3))
                  + ","
                  + (2L * id + offset)
                  + ","
                  + BigDecimal.valueOf(Math.round(draws.uniform() * 10_000), 2));
    }
  }

  /** On 20 chromosomes, and sorted as BED files usually are. */
  static void genome(Path folder, double scale) throws IOException {
    Draws draws = new Draws("genome/1");
    writeTrack(GENOME.get(0).file(folder), 250_000, scale, draws);
    writeTrack(GENOME.get(1).file(folder), 50_000, scale, draws);
  }

  /** Made-up full names, in which some first and last names are common. */
  static void people(Path folder, double scale) throws IOException {
    Draws draws = new Draws("people/1");
    String[] first = names(3_000, 3, draws);
    String[] last = names((int) (60_000 * scale), 4, draws);
    PEOPLE.write(
        folder,
        (int) (300_000 * scale),
        id -> id + "," + pick(first, draws) + " " + pick(last, draws));
  }

  private static void writeTrack(Path file, int perChromosome, double scale, Draws draws)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (String chromosome :
          IntStream.rangeClosed(1, 20).mapToObj(n -> "chr" + n).sorted().toList()) {
        long[] starts = new long[(int) (perChromosome * scale)];
        Arrays.setAll(starts, i -> (long) (draws.uniform() * 50_000_000 * scale));
        Arrays.sort(starts);
        for (long start : starts) {
          out.write(
              chromosome + "\t" + start + "\t" + (start + 1 + (long) draws.logNormal(6, 1)) + "\n");
        }
      }
    }
  }

  private static String[] names(int count, int mostSyllables, Draws draws) {
    String[] names = new String[count];
    for (int i = 0; i < count; i++) {
      StringBuilder name = new StringBuilder();
      for (int left = draws.between(2, mostSyllables); left > 0; left--) {
        name.append(SYLLABLES.get(draws.below(SYLLABLES.size())));
      }
      names[i] = name.toString();
    }
    return names;
  }

  private static String pick(String[] names, Draws draws) {
    double rank = draws.uniform();
    return names[(int) (names.length * (rank * rank))];
  }

  private static Table ticks(String name) {
    return new Table(name, "id BIGINT", "symbol STRING", "t BIGINT", "price DOUBLE");
  }

  private static Table track(String name) {
    return new Table(
        name, '\t', List.of("chrom STRING", "chrom_start BIGINT", "chrom_end BIGINT"), "bed");
  }
}
