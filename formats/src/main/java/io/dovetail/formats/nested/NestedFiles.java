package io.dovetail.formats.nested;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** The formats of nested records. */
public enum NestedFiles implements FileFormat {
  JSON,
  JSONL,
  XML;

  /** A byte-order mark in UTF-8, and blanks. */
  private static final String LEAD = "(\u00ef\u00bb\u00bf)?\\s*+";

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> extensions() {
    return this == JSONL ? List.of("jsonl", "ndjson") : List.of(label());
  }

  @Override
  public List<String> options() {
    return NestedTable.OPTIONS;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean declaresEncoding() {
    return this == XML;
  }

  @Override
  public boolean recognises(String head) {
    String start =
        this == XML ? "<([?!]|[\\w:.-]++(\\s[^<>]*+)?>\\s*+<)" : "(\\{\\s*+\"|\\[\\s*+[\\[{])";
    return this != JSONL && Pattern.compile(LEAD + start).matcher(head).lookingAt();
  }

  @Override
  public boolean takesOver(FileFormat other, String head, TableOptions options) {
    return this == JSON && other.label().equals("geojson") && options.get("path").isPresent();
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return new NestedTable(files, NestedTable.Syntax.valueOf(name()), options, configuration);
  }

  @Override
  public List<String> resultNames() {
    return this == XML ? List.of() : extensions();
  }

  @Override
  public ResultFormat writer() {
    return JsonFormat.valueOf(name());
  }
}
