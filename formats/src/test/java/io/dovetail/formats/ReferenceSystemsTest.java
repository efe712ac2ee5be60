package io.dovetail.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.avro.AvroFiles;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.geojson.GeoJsonFiles;
import io.dovetail.formats.orc.OrcFiles;
import io.dovetail.formats.parquet.ParquetFiles;
import io.dovetail.formats.registry.Tables;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class ReferenceSystemsTest extends FileTest {
  private static final String UTM =
      "PROJCS[\"WGS_1984_UTM_Zone_33N\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000.0],PARAMETER[\"Central_Meridian\",15.0],PARAMETER[\"Scale_Factor\",0.9996],UNIT[\"Meter\",1.0]]";

  @Test
  void findsTheCodeOfEsriText() {
    assertThat(ReferenceSystem.stated(UTM).srid()).isEqualTo(32633);
    assertThat(
            ReferenceSystem.stated(UTM.replace("WGS_1984", "ETRS_1989").replace("223563", "222101"))
                .srid())
        .isEqualTo(25833);
    assertThat(ReferenceSystem.stated(UTM.replace("15.0", "15.5")).srid()).isZero();
  }

  @Test
  void resultsKeepTheirSystem() throws IOException {
    ReferenceSystem custom = ReferenceSystem.stated(UTM.replace("15.0", "15.5"));
    for (String format : List.of("parquet", "avro", "orc", "geojson")) {
      for (ReferenceSystem system :
          List.of(
              ReferenceSystem.of(2263),
              ReferenceSystem.of(7855),
              custom,
              ReferenceSystem.UNKNOWN)) {
        assertThat(read(result("t", format, system), Map.of())).as(format).isEqualTo(system);
      }
    }
  }

  @Test
  void filesMustAgreeUnlessTheOptionSettlesIt() throws IOException {
    result("a", "avro", ReferenceSystem.of(3857));
    result("b", "avro", ReferenceSystem.WGS84);
    assertRefused(() -> read(folder, Map.of()), "EPSG:3857", "EPSG:4326");
    assertThat(read(folder, Map.of("crs", "27700")).srid()).isEqualTo(27700);
    assertRefused(() -> read(folder, Map.of("crs", "EPSG:1234")), "1234");
  }

  private Path result(String name, String format, ReferenceSystem system) throws IOException {
    Path file = folder.resolve(name + "." + format);
    ResultFormat writer =
        Stream.<FileFormat>of(
                new ParquetFiles(), new AvroFiles(), new OrcFiles(), new GeoJsonFiles())
            .filter(one -> one.resultNames().contains(format))
            .findFirst()
            .orElseThrow()
            .writer();
    try (OutputStream out = Files.newOutputStream(file)) {
      BlockSink sink = writer.open(List.of(new Field("g", Type.GEOMETRY, system)), out);
      sink.accept(
          new Block(1, List.of(Column.of(Type.GEOMETRY, List.of(wkt("POINT (5000 6000)"))))));
      sink.finish();
    }
    return file;
  }

  private static ReferenceSystem read(Path file, Map<String, String> options) throws IOException {
    TableDefinition definition = new TableDefinition("t", file.toString(), options);
    return Tables.system(definition, Tables.open(definition, new Configuration()), 0);
  }
}
