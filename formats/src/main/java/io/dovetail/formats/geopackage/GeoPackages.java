package io.dovetail.formats.geopackage;

import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** SQLite databases whose tables of features or attributes are layers. */
public final class GeoPackages implements FileFormat {
  static final String MAGIC = "SQLite format 3\0";

  /** The extension of the log that holds an editor's latest changes. */
  static final String LOG = "gpkg-wal";

  @Override
  public String label() {
    return "geopackage";
  }

  @Override
  public List<String> extensions() {
    return List.of("gpkg");
  }

  @Override
  public List<String> options() {
    return List.of("format", "layer");
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith(MAGIC);
  }

  @Override
  public List<String> companions() {
    return List.of(LOG);
  }

  @Override
  public boolean isSideFile(String lowerCaseName) {
    return lowerCaseName.endsWith(".aux.xml");
  }

  @Override
  public boolean needsExtension() {
    return true;
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return new GeoPackageTable(files, options, configuration);
  }
}
