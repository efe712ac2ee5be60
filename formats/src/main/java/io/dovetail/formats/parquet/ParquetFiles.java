package io.dovetail.formats.parquet;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Parquet and GeoParquet. */
public final class ParquetFiles implements FileFormat {
  @Override
  public String label() {
    return "parquet";
  }

  @Override
  public List<String> extensions() {
    return List.of("parquet", "geoparquet", "parq");
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("PAR1\u0015")
        || ((head.startsWith("PAR1") || head.startsWith("PARE"))
            && head.chars().limit(8).anyMatch(c -> c == 0));
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return ParquetFile.table(files, configuration);
  }

  @Override
  public List<String> resultNames() {
    return List.of("parquet", "geoparquet");
  }

  @Override
  public ResultFormat writer() {
    return new ParquetFormat();
  }
}
