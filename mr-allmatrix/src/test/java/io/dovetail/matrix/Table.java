package io.dovetail.matrix;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Rows in memory, each written as its name, its start and its end: {@code "a1 70 90"}. */
record Table(List<String> rows) implements Source, Slice {
  static final int NAME = 2;

  static Table of(String... rows) {
    return new Table(List.of(rows));
  }

  @Override
  public List<Type> types() {
    return List.of(Type.BIGINT, Type.BIGINT, Type.VARCHAR);
  }

  @Override
  public long bytes() {
    return rows.size();
  }

  @Override
  public List<Slice> slices(Configuration configuration, long targetBytes) {
    return List.of(this);
  }

  @Override
  public List<String> hosts() {
    return List.of();
  }

  @Override
  public BlockReader open(Configuration configuration) {
    List<Column> columns = List.of(times(1), times(2), Column.of(Type.VARCHAR, words(0).toList()));
    return BlockReader.of(List.of(new Block(rows.size(), columns)));
  }

  private Column times(int word) {
    return Column.of(
        Type.BIGINT,
        words(word).map(time -> time.equals("NULL") ? null : Long.valueOf(time)).toList());
  }

  private Stream<String> words(int position) {
    return rows.stream().map(row -> row.split(" ", -1)[position]);
  }
}
