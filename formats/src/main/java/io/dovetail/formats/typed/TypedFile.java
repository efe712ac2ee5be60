package io.dovetail.formats.typed;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.files.InputFile;
import io.dovetail.schemas.StoredFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** An open file that states its columns. */
public interface TypedFile extends Closeable {
  /** The property of a geometry column in Avro and ORC that holds its reference system. */
  String CRS = "dovetail.crs";

  FileColumns columns();

  long estimatedRows();

  /** Opens the files of one format. */
  @FunctionalInterface
  interface Opener {
    TypedFile open(InputFile file, Configuration configuration) throws IOException;
  }

  /** Makes the slices of one format. */
  @FunctionalInterface
  interface Slicer {
    /**
     * The rows that belong to a range of one file.
     *
     * @param columns positions among the file's own
     * @param conditions over those columns; rows that fail one may be left out
     */
    Slice slice(InputFile file, FileRange range, List<Integer> columns, List<Expr> conditions);
  }

  /**
   * Refuses a result of a later release.
   *
   * @param version what the file's metadata has under the key of results, if anything
   */
  static void requireKnownVersion(InputFile file, @Nullable String version) {
    if (version != null && !StoredFormat.RESULT.opens(version)) {
      throw new UserException(file + " was written by a later Dovetail; use a newer release");
    }
  }
}
