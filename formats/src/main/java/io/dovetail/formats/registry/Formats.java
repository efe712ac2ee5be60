package io.dovetail.formats.registry;

import io.dovetail.core.Suggestion;
import io.dovetail.formats.avro.AvroFiles;
import io.dovetail.formats.bed.BedFiles;
import io.dovetail.formats.csv.DelimitedFiles;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.geojson.GeoJsonFiles;
import io.dovetail.formats.geopackage.GeoPackages;
import io.dovetail.formats.gff.GffFiles;
import io.dovetail.formats.nested.NestedFiles;
import io.dovetail.formats.orc.OrcFiles;
import io.dovetail.formats.parquet.ParquetFiles;
import io.dovetail.formats.shapefile.Shapefiles;
import io.dovetail.formats.vcf.VcfFiles;
import io.dovetail.formats.xlsx.Workbooks;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every format. A new one is a package with a {@link FileFormat}, and a line here. */
final class Formats {
  /** Of those that recognise a file's content the first reads it; other text is CSV. */
  static final List<FileFormat> ALL =
      List.of(
          DelimitedFiles.CSV,
          DelimitedFiles.TSV,
          new BedFiles(),
          new VcfFiles(),
          new GffFiles(),
          new ParquetFiles(),
          new AvroFiles(),
          new OrcFiles(),
          NestedFiles.JSONL,
          NestedFiles.JSON,
          NestedFiles.XML,
          new GeoJsonFiles(),
          new Shapefiles(),
          new GeoPackages(),
          new Workbooks());

  private Formats() {}

  static Optional<FileFormat> withExtension(String extension) {
    for (FileFormat format : ALL) {
      if (format.extensions().contains(extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The one that the option {@code format} names, by its label or an extension. */
  static Optional<FileFormat> named(TableOptions options) {
    return options
        .get("format")
        .map(name -> name.strip().toLowerCase(Locale.ROOT))
        .map(
            name ->
                ALL.stream()
                    .filter(format -> format.label().equals(name))
                    .findFirst()
                    .or(() -> withExtension(name))
                    .orElseThrow(
                        () ->
                            options.badValue(
                                "format",
                                "the formats are "
                                    + labels()
                                    + Suggestion.of(
                                        name, ALL.stream().map(FileFormat::label).toList()))));
  }

  static String labels() {
    return ALL.stream().map(FileFormat::label).collect(Collectors.joining(", "));
  }
}
