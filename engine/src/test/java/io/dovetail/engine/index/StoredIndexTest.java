package io.dovetail.engine.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.store.SlicesReader;
import io.dovetail.index.Index;
import io.dovetail.index.IndexKey;
import io.dovetail.index.Lookup;
import io.dovetail.index.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

/**
 * The sample is an index of version 1 on (name) of the rows {@code n, 'name ' || n}, from 1 to 300.
 */
final class StoredIndexTest {
  @Test
  void theSampleOfVersionOneFindsItsRows() throws Exception {
    Configuration configuration = new Configuration();
    IndexFolder folder =
        IndexFolder.at(
                new Path(getClass().getResource("/index-v1/names.0.0.0000000000000-0").toURI()))
            .orElseThrow();
    Manifest manifest = Manifest.read(folder, configuration);
    Index index =
        new Index(
            "names",
            new IndexKey.Values(List.of(new ColumnRef(1, Type.VARCHAR))),
            List.of(Type.BIGINT, Type.VARCHAR),
            manifest.files(),
            new RereadException("t", Map.of(), "damaged"));
    Block names =
        Block.of(
            List.of(Type.VARCHAR),
            List.of(List.of("name 7"), List.of("name 299"), List.of("none")));
    Lookup lookup =
        new Lookup(
            index,
            List.of(new Probe.Equal(List.of(new ColumnRef(0, Type.VARCHAR)))),
            BlockReader.of(List.of(names)),
            configuration);

    List<Object> found = new ArrayList<>();
    try (BlockReader rows =
        new SlicesReader(lookup.scan(List.of(0)).slices(configuration, 1), configuration)) {
      rows.drainTo(
          block -> IntStream.range(0, block.rows()).forEach(row -> found.addAll(block.row(row))));
    }
    assertThat(manifest.expression().text()).isEqualTo("name");
    assertThat(index.rows()).isEqualTo(300);
    assertThat(found).containsExactlyInAnyOrder(7L, 299L);
  }
}
