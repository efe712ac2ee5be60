package io.dovetail.xquery.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.InputFile;
import io.dovetail.planner.logical.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** An {@link ItemScan} as a table. A task reads whole files. */
public record ItemTable(ItemScan scan, String format) implements Table {
  private static final int USUAL_ITEM_BYTES = 100;
  private static final int PEEKED_BATCHES = 2;

  @Override
  public List<Field> fields() {
    return IntStream.range(0, scan.types().size())
        .mapToObj(i -> new Field("column" + i, scan.types().get(i)))
        .toList();
  }

  @Override
  public long estimatedRows() {
    return InputFile.textLength(files()) / USUAL_ITEM_BYTES + 1;
  }

  @Override
  public Source scan(List<Integer> columns) {
    return new Source() {
      @Override
      public List<Type> types() {
        return Lists.map(columns, scan.types()::get);
      }

      @Override
      public long bytes() {
        // What is evaluated once may read any of the query's files.
        return InputFile.totalLength(scan.files().isEmpty() ? scan.program().files() : files());
      }

      @Override
      public List<Slice> slices(Configuration configuration, long targetBytes) throws IOException {
        Evaluator.of(scan.program()).use(configuration);
        List<Slice> slices = new ArrayList<>();
        for (int number : scan.files()) {
          FileRange whole =
              scan.program().files().get(number).split(Long.MAX_VALUE, configuration).get(0);
          slices.add(new FileSlice(scan, number, whole.bytes(), whole.hosts(), columns));
        }
        return slices.isEmpty()
            ? List.of(new FileSlice(scan, -1, bytes(), List.of(), columns))
            : slices;
      }
    };
  }

  private List<InputFile> files() {
    return Lists.map(scan.files(), scan.program().files()::get);
  }

  private record FileSlice(
      ItemScan scan, int file, long bytes, List<String> hosts, List<Integer> columns)
      implements Slice {
    @Override
    public BlockReader open(Configuration configuration) throws IOException {
      return read(Long.MAX_VALUE, configuration);
    }

    @Override
    public BlockReader peek(int rows, Configuration configuration) throws IOException {
      return file < 0 ? BlockReader.of(List.of()) : read(PEEKED_BATCHES, configuration);
    }

    private BlockReader read(long batches, Configuration configuration) throws IOException {
      ItemReader all = new ItemReader(scan, file, batches, configuration);
      return new BlockReader() {
        @Override
        public @Nullable Block next() throws IOException {
          Block block = all.next();
          return block == null ? null : block.select(columns);
        }

        @Override
        public void close() throws IOException {
          all.close();
        }
      };
    }
  }
}
