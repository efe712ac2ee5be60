package io.dovetail.formats.csv;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;

/** The formats of delimited text. */
public enum DelimitedFiles implements FileFormat {
  CSV("csv tbl psv"),
  TSV("tsv tab");

  private final String extensions;

  DelimitedFiles(String extensions) {
    this.extensions = extensions;
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> extensions() {
    return List.of(extensions.split(" ", -1));
  }

  @Override
  public List<String> options() {
    return CsvTable.OPTIONS;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return CsvTable.of(files, this == TSV, options, configuration);
  }

  @Override
  public List<String> resultNames() {
    return List.of(label());
  }

  @Override
  public ResultFormat writer() {
    return this == TSV ? CsvFormat.TSV : CsvFormat.CSV;
  }
}
