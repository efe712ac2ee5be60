package io.dovetail.formats.geojson;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * A whole file, or a range of a sequence.
 *
 * @param delimiter what stands between the records of a sequence
 * @param all the table's columns
 * @param wanted the indexes of those to read
 */
record GeoJsonSlice(
    String table,
    InputFile file,
    FileRange range,
    char delimiter,
    List<FeatureColumn> all,
    List<Integer> wanted)
    implements RangeSlice {
  /** The topic of the files that one task has to read. */
  static final String UNSPLIT = "unsplit";

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    return new GeoJsonReader(this, configuration);
  }

  /**
   * A range cannot tell a fault from a record that spans lines, nor count its lines. Reading the
   * file whole does both.
   */
  RuntimeException failure(UserException fault) {
    return range.bytes() == file.length()
        ? fault
        : new RereadException(
            table,
            Map.of(TableOptions.correction(UNSPLIT, file.location()), ""),
            file + " does not have a whole feature in each record");
  }
}
