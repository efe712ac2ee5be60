package io.dovetail.formats.avro;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Avro containers. */
public final class AvroFiles implements FileFormat {
  @Override
  public String label() {
    return "avro";
  }

  @Override
  public List<String> extensions() {
    return List.of("avro");
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("Obj\1");
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return Container.table(files, configuration);
  }

  @Override
  public List<String> resultNames() {
    return extensions();
  }

  @Override
  public ResultFormat writer() {
    return new AvroFormat();
  }
}
