package io.dovetail.engine;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.MappedSlice;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/**
 * The result of CREATE TABLE AS. It lasts as long as the session's scratch folder. Under explain it
 * has no rows, only an estimate.
 */
record StoredTable(List<Field> fields, Set<Integer> untyped, Dataset rows, long estimatedRows)
    implements Table {
  static StoredTable of(Query query, Dataset rows, long estimatedRows) {
    List<Field> fields = query.fields();
    List<String> names = ColumnNames.unique(Lists.map(fields, Field::name));
    return new StoredTable(
        IntStream.range(0, fields.size())
            .mapToObj(i -> new Field(names.get(i), fields.get(i).type(), fields.get(i).system()))
            .toList(),
        query.untyped(),
        rows,
        estimatedRows);
  }

  @Override
  public String format() {
    return "stored by CREATE TABLE AS";
  }

  @Override
  public Source scan(List<Integer> columns) {
    return new Selected(rows, columns);
  }

  private record Selected(Dataset rows, List<Integer> columns) implements Source {
    @Override
    public List<Type> types() {
      return columns.stream().map(rows.types()::get).toList();
    }

    @Override
    public long bytes() {
      return rows.bytes();
    }

    @Override
    public List<Slice> slices(Configuration configuration, long targetBytes) throws IOException {
      return rows.slices(configuration, targetBytes).stream()
          .<Slice>map(
              slice ->
                  new MappedSlice(
                      slice,
                      new Project(columns.stream().map(ColumnRef.all(rows.types())::get).toList())))
          .toList();
    }
  }
}
