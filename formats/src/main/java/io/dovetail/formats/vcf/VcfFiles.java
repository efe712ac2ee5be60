package io.dovetail.formats.vcf;

import io.dovetail.core.data.Type;
import io.dovetail.formats.csv.Comments;
import io.dovetail.formats.csv.StandardFormat;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A row for each variant: the eight fixed columns, then FORMAT and a column for each sample. */
public final class VcfFiles extends StandardFormat {
  private static final List<String> FIXED =
      List.of("CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO");

  @Override
  public String label() {
    return "vcf";
  }

  @Override
  public List<String> extensions() {
    return List.of("vcf", "gvcf");
  }

  @Override
  public boolean recognises(String head) {
    return hasFirstLine(head, "##fileformat=VCF");
  }

  @Override
  protected Comments comments() {
    return Comments.startingWith("#");
  }

  @Override
  protected Comments commentsAboveHeader() {
    return new MetaLines();
  }

  @Override
  protected List<String> required() {
    return FIXED;
  }

  @Override
  protected Optional<String> nullText() {
    return Optional.of(".");
  }

  @Override
  protected Columns columns(Head head, TableOptions options) {
    boolean named = !head.rows().isEmpty() && head.rows().get(0).get(1).equalsIgnoreCase("POS");
    List<DeclaredColumns.Entry> entries = new ArrayList<>();
    for (String name : FIXED) {
      Type type =
          name.equals("POS") ? Type.BIGINT : name.equals("QUAL") ? Type.DOUBLE : Type.VARCHAR;
      entries.add(new DeclaredColumns.Entry(name, type));
    }
    for (int field = FIXED.size(); field < head.width(FIXED.size()); field++) {
      String name = named ? head.rows().get(0).get(field) : field == FIXED.size() ? "FORMAT" : "";
      entries.add(new DeclaredColumns.Entry(name, Type.VARCHAR));
    }
    return new Columns(entries, Map.of("#CHROM", "CHROM"));
  }

  /** All lines with a number sign but the header. */
  private record MetaLines() implements Comments {
    private static final Comments HEADER = Comments.startingWith("#CHROM");

    @Override
    public boolean mayStartWith(byte first) {
      return first == '#';
    }

    @Override
    public boolean include(byte[] text, int from, int to) {
      return text[from] == '#' && !HEADER.include(text, from, to);
    }
  }
}
