package io.dovetail.formats.bed;

import io.dovetail.core.data.Type;
import io.dovetail.formats.csv.StandardFormat;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.TableOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** BED and its kin, each of which has so many of BED's columns and then its own. */
enum BedKind {
  BED("bed bed3 bed4 bed5 bed6 bed9 bed12 tagalign", 12, ""),
  BEDGRAPH("bedgraph bdg bg", 3, "value"),
  NARROWPEAK("narrowpeak", 6, "signal_value p_value q_value peak"),
  BROADPEAK("broadpeak", 6, "signal_value p_value q_value"),
  GAPPEDPEAK("gappedpeak", 12, "signal_value p_value q_value"),
  BEDMETHYL("bedmethyl", 9, "coverage percent_modified"),
  BEDPE("bedpe", 0, "chrom1 start1 end1 chrom2 start2 end2 name score strand1 strand2");

  private static final List<String> STANDARD =
      words(
          "chrom chrom_start chrom_end name score strand thick_start thick_end item_rgb block_count block_sizes block_starts");
  private static final List<String> WHOLE =
      words("chrom_start chrom_end peak start1 end1 start2 end2");
  private static final List<String> REAL =
      words("value signal_value p_value q_value percent_modified");
  private static final List<String> TEXT =
      words("chrom name strand item_rgb block_sizes block_starts chrom1 chrom2 strand1 strand2");
  private static final String NUMBER = "-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";

  private final String extensions;
  private final int shared;
  private final String own;

  BedKind(String extensions, int shared, String own) {
    this.extensions = extensions;
    this.shared = shared;
    this.own = own;
  }

  static List<String> extensions() {
    List<String> all = new ArrayList<>();
    for (BedKind kind : values()) {
      all.addAll(words(kind.extensions));
    }
    return all;
  }

  /**
   * By the option format, the extension, the track line or the values. A file named as plain BED
   * keeps BED's names as aliases.
   */
  static StandardFormat.Columns columns(StandardFormat.Head head, TableOptions options) {
    Optional<BedKind> claimed =
        options.get("format").flatMap(BedKind::named).or(() -> named(head.file().extension()));
    BedKind kind = claimed.or(() -> ofTrack(head)).orElseGet(() -> ofValues(head));
    List<String> names = new ArrayList<>(STANDARD.subList(0, kind.shared));
    names.addAll(words(kind.own));
    List<DeclaredColumns.Entry> entries = new ArrayList<>();
    Map<String, String> aliases = new LinkedHashMap<>();
    for (int field = 0; field < head.width(kind == BED ? 6 : names.size()); field++) {
      String name = field < names.size() ? names.get(field) : "";
      // Many tools put measurements where BED has text.
      boolean text = TEXT.contains(name) && !(field > 2 && hasFractions(head, field));
      entries.add(
          new DeclaredColumns.Entry(
              name,
              WHOLE.contains(name)
                  ? Type.BIGINT
                  : REAL.contains(name) ? Type.DOUBLE : text ? Type.VARCHAR : null));
      if (claimed.isEmpty() && !name.isEmpty() && field < STANDARD.size()) {
        aliases.put(STANDARD.get(field), name);
      }
    }
    return new StandardFormat.Columns(entries, aliases);
  }

  /** Empty also for plain BED, as which its kin are often named. */
  private static Optional<BedKind> named(String name) {
    String extension = name.strip().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(kind -> kind != BED && words(kind.extensions).contains(extension))
        .findFirst();
  }

  private static Optional<BedKind> ofTrack(StandardFormat.Head head) {
    Pattern type = Pattern.compile("(?i)track\\s(?:.*\\s)?type=\"?(\\w+)");
    return head.lines().stream()
        .map(type::matcher)
        .filter(Matcher::lookingAt)
        .findFirst()
        .flatMap(line -> named(line.group(1)));
  }

  /** A thick part has no fractions and is never -1, which in peaks stands for no value. */
  private static BedKind ofValues(StandardFormat.Head head) {
    int width = head.width(0);
    boolean peaks =
        (width == 9 || width == 10)
            && cells(head, 5).allMatch(strand -> strand.matches("[-+.]"))
            && Stream.of(6, 7, 8, width - 1)
                .flatMap(field -> cells(head, field))
                .allMatch(cell -> cell.matches(NUMBER))
            && Stream.of(6, 7)
                .flatMap(field -> cells(head, field))
                .anyMatch(cell -> !cell.matches("\\d+"));
    return !peaks ? BED : width == 10 ? NARROWPEAK : BROADPEAK;
  }

  private static boolean hasFractions(StandardFormat.Head head, int field) {
    return cells(head, field).allMatch(cell -> cell.matches(NUMBER))
        && cells(head, field).anyMatch(cell -> !cell.matches("-?\\d+"));
  }

  private static Stream<String> cells(StandardFormat.Head head, int field) {
    return head.rows().stream().filter(row -> field < row.size()).map(row -> row.get(field));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }
}
