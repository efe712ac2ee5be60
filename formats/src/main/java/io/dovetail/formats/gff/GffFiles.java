package io.dovetail.formats.gff;

import io.dovetail.core.data.Type;
import io.dovetail.formats.csv.Comments;
import io.dovetail.formats.csv.StandardFormat;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.TableOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A row for each feature. Directives, comments and the sequences at the end are no rows. */
public final class GffFiles extends StandardFormat {
  private static final List<String> NAMES =
      List.of("seqid", "source", "type", "start", "end", "score", "strand", "phase", "attributes");
  private static final Map<String, Type> NUMBERS =
      Map.of("start", Type.BIGINT, "end", Type.BIGINT, "score", Type.DOUBLE, "phase", Type.BIGINT);

  @Override
  public String label() {
    return "gff";
  }

  @Override
  public List<String> extensions() {
    return List.of("gff", "gff2", "gff3", "gtf", "gvf");
  }

  @Override
  public boolean recognises(String head) {
    return hasFirstLine(head, "##gff-version");
  }

  @Override
  protected Comments comments() {
    return new NoFeatures();
  }

  /** GFF2 may leave out the attributes. */
  @Override
  protected List<String> required() {
    return NAMES.subList(0, NAMES.size() - 1);
  }

  @Override
  protected Optional<String> nullText() {
    return Optional.of(".");
  }

  /** The columns also keep the names that they have in a TSV file without a header. */
  @Override
  protected Columns columns(Head head, TableOptions options) {
    List<DeclaredColumns.Entry> entries = new ArrayList<>();
    Map<String, String> aliases = new LinkedHashMap<>();
    for (int field = 0; field < head.width(NAMES.size()); field++) {
      String name = field < NAMES.size() ? NAMES.get(field) : "";
      entries.add(
          new DeclaredColumns.Entry(
              name, name.isEmpty() ? null : NUMBERS.getOrDefault(name, Type.VARCHAR)));
      if (!name.isEmpty()) {
        aliases.put("c" + (field + 1), name);
      }
    }
    return new Columns(entries, aliases);
  }

  /** A sequence's lines are told by their letters, as a task may start below {@code ##FASTA}. */
  private record NoFeatures() implements Comments {
    private static final List<Comments> MARKED =
        List.of(
            Comments.startingWith("#"),
            Comments.startingWith(">"),
            Comments.startingWith("track "),
            Comments.startingWith("browser "));

    @Override
    public boolean mayStartWith(byte first) {
      return first > ' ';
    }

    @Override
    public boolean include(byte[] text, int from, int to) {
      for (Comments marked : MARKED) {
        if (marked.mayStartWith(text[from]) && marked.include(text, from, to)) {
          return true;
        }
      }
      int at = from;
      while (at < to && (Character.isLetter(text[at]) || text[at] == '*' || text[at] == '-')) {
        at++;
      }
      while (at < to && text[at] == ' ') {
        at++;
      }
      return at == to;
    }
  }
}
