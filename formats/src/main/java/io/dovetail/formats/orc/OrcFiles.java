package io.dovetail.formats.orc;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** ORC, for tables and results. */
public final class OrcFiles implements FileFormat {
  @Override
  public String label() {
    return "orc";
  }

  @Override
  public List<String> extensions() {
    return List.of("orc");
  }

  @Override
  public boolean isText() {
    return false;
  }

  /** Hive writes such a file for an empty bucket. */
  @Override
  public boolean mayHaveNoBytes() {
    return true;
  }

  /** Text may begin with these letters too, but has no control characters after them. */
  @Override
  public boolean recognises(String head) {
    return head.startsWith("ORC") && head.chars().limit(32).anyMatch(c -> c < '\t');
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return OrcReader.table(files, configuration);
  }

  @Override
  public List<String> resultNames() {
    return extensions();
  }

  @Override
  public ResultFormat writer() {
    return new OrcFormat(Map.of());
  }
}
