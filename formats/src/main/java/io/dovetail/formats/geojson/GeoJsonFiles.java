package io.dovetail.formats.geojson;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.nested.JsonFormat;
import io.dovetail.formats.nested.NestedFiles;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** GeoJSON, also in files that are named as other JSON is. */
public final class GeoJsonFiles implements FileFormat {
  @Override
  public String label() {
    return "geojson";
  }

  @Override
  public List<String> extensions() {
    return List.of("geojson", "geojsonl", "geojsons", "geojsonseq", "ndgeojson");
  }

  @Override
  public List<String> options() {
    return List.of("format", "encoding");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean recognises(String head) {
    return RecordText.isSeparated(head);
  }

  @Override
  public boolean takesOver(FileFormat other, String head, TableOptions options) throws IOException {
    return (other == NestedFiles.JSON || other == NestedFiles.JSONL)
        && options.hasOnly(options())
        && GeoJsonSniffer.isGeoJson(head.getBytes(ISO_8859_1));
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return new GeoJsonTable(files, options, configuration);
  }

  @Override
  public List<String> resultNames() {
    return List.of("geojson");
  }

  @Override
  public ResultFormat writer() {
    return JsonFormat.GEOJSON;
  }
}
