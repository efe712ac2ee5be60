package io.dovetail.formats.shapefile;

import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** ESRI Shapefiles, each of which is several files of one name. */
public final class Shapefiles implements FileFormat {
  @Override
  public String label() {
    return "shapefile";
  }

  @Override
  public List<String> extensions() {
    return List.of("shp");
  }

  @Override
  public List<String> options() {
    return List.of("format", "encoding");
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("\0\0'\n\0\0\0\0");
  }

  @Override
  public List<String> companions() {
    return List.of("dbf", "shx", "cpg", "prj");
  }

  @Override
  public boolean isSideFile(String lowerCaseName) {
    return lowerCaseName.endsWith(".xml") || lowerCaseName.endsWith("metadata.json");
  }

  @Override
  public boolean needsExtension() {
    return true;
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return new ShapefileTable(files, options, configuration);
  }
}
