package io.dovetail.formats.bed;

import io.dovetail.formats.csv.Comments;
import io.dovetail.formats.csv.StandardFormat;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** A row for each interval. Comments, and track and browser lines, are no rows. */
public final class BedFiles extends StandardFormat {
  @Override
  public String label() {
    return "bed";
  }

  @Override
  public List<String> extensions() {
    return BedKind.extensions();
  }

  @Override
  public boolean recognises(String head) {
    return Stream.of("track name=", "track type=", "browser position ")
        .anyMatch(start -> hasFirstLine(head, start));
  }

  @Override
  protected Comments comments() {
    return new Annotations();
  }

  @Override
  protected List<String> required() {
    return List.of("chrom", "start", "end");
  }

  @Override
  protected Columns columns(Head head, TableOptions options) {
    return BedKind.columns(head, options);
  }

  private record Annotations() implements Comments {
    @Override
    public boolean mayStartWith(byte first) {
      return first == '#' || (first | 0x20) == 't' || (first | 0x20) == 'b';
    }

    @Override
    public boolean include(byte[] text, int from, int to) {
      return text[from] == '#'
          || startsWithWord(text, from, to, "track")
          || startsWithWord(text, from, to, "browser");
    }

    private static boolean startsWithWord(byte[] text, int from, int to, String word) {
      int end = from + word.length();
      return end <= to
          && Words.spells(text, from, end, word)
          && (end == to || text[end] == ' ' || text[end] == '\t');
    }
  }
}
