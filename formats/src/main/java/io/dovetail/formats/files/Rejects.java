package io.dovetail.formats.files;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Source;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The rows that on-error=skip leaves out of a file, as a table of their own. */
public final class Rejects {
  public static final List<Field> FIELDS =
      List.of(
          new Field("file", Type.VARCHAR),
          new Field("line", Type.BIGINT),
          new Field("problem", Type.VARCHAR),
          new Field("text", Type.VARCHAR));

  private final InputFile file;
  private final PendingBlock block = new PendingBlock(Field.types(FIELDS));

  /** Opens a reader of a whole file that reports what it skips. */
  public interface Pass extends Serializable {
    BlockReader open(FileRange whole, InputFile file, Rejects rejects, Configuration configuration)
        throws IOException;
  }

  private Rejects(InputFile file) {
    this.file = file;
  }

  /** One task reads each file, as only that way it knows the lines' numbers. */
  public static Source of(List<InputFile> files, Pass pass) {
    return ofEach(files, file -> pass);
  }

  /** As {@link #of}, for files that are not all read alike. */
  public static Source ofEach(List<InputFile> files, Function<InputFile, Pass> passes) {
    return new FileSource(
        Field.types(FIELDS),
        files,
        (file, targetBytes, configuration) ->
            List.of(
                new Whole(
                    file, file.split(Long.MAX_VALUE, configuration).get(0), passes.apply(file))));
  }

  /**
   * Notes a row. The problem is a message's part after the line's number; its advice is dropped.
   */
  public void add(long line, String problem, String text) {
    int advice = problem.lastIndexOf("; ");
    block.column(0).add(file.toString());
    block.column(1).addLong(line);
    block
        .column(2)
        .add((advice < 0 ? problem : problem.substring(0, advice)).replaceFirst("^[:,] ", ""));
    block.column(3).add(text);
    block.addedRows(1);
  }

  /** Whether the reader should hand over what it has, so that the rejects can be passed on. */
  public boolean isFull() {
    return block.room() <= Block.TARGET_ROWS / 2;
  }

  private record Whole(InputFile file, FileRange range, Pass pass) implements RangeSlice {

    @Override
    public BlockReader open(Configuration configuration) throws IOException {
      Rejects rejects = new Rejects(file);
      BlockReader rows = pass.open(range, file, rejects, configuration);
      return new BlockReader() {
        @Override
        public @Nullable Block next() throws IOException {
          boolean more = true;
          while (more && !rejects.isFull()) {
            more = rows.next() != null;
          }
          return rejects.block.take();
        }

        @Override
        public void close() throws IOException {
          rows.close();
        }
      };
    }
  }
}
