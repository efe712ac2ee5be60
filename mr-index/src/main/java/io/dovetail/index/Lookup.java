package io.dovetail.index;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of an index that some windows reach. The driver finds its sections, and tasks their
 * pages.
 */
public final class Lookup {
  /** The driver holds the windows, and each travels with every section that it meets. */
  public static final int MAX_WINDOWS = 200_000;

  private static final int MAX_MEETINGS = 1_000_000;
  private static final int SAMPLED_SECTIONS = 8;
  private static final Set<Envelope> EVERYWHERE =
      Set.of(
          new Envelope(Coordinates.LEAST, Coordinates.MOST, Coordinates.LEAST, Coordinates.MOST));

  private final Index index;
  private final List<Section> sections = new ArrayList<>();
  private final double pages;

  /** Where the windows are too many, or cannot be computed, it is the whole index. */
  public Lookup(Index index, List<Probe> probes, BlockReader rows, Configuration configuration)
      throws IOException {
    this.index = index;
    List<Extent> all = index.sections().toList();
    List<String> files =
        index.files().stream()
            .flatMap(file -> file.sections().stream().map(unused -> file.location()))
            .toList();
    Extent.meeting(all, windows(probes, rows), MAX_MEETINGS)
        .or(() -> Extent.meeting(all, EVERYWHERE, Long.MAX_VALUE))
        .orElseThrow()
        .forEach(
            (position, windows) ->
                sections.add(
                    new Section(
                        files.get(position), all.get(position), windows, index.ifDamaged())));
    this.pages = samplePages(configuration);
  }

  /** About what share of the index's pages it reads. */
  public double share() {
    return pages / Math.max(1, index.pages());
  }

  /** The given columns of the rows whose boxes meet a window. */
  public Source scan(List<Integer> columns) {
    List<Type> types = columns.stream().map(index.types()::get).toList();
    long bytes = (long) (share() * index.bytes() / Math.max(1, sections.size())) + 1;
    return new Found(
        types,
        sections.stream()
            .<Slice>map(section -> new Part(section, index.key(), columns, types, bytes))
            .toList());
  }

  private static Set<Envelope> windows(List<Probe> probes, BlockReader rows) throws IOException {
    Set<Envelope> windows = new LinkedHashSet<>();
    for (Block block = rows.next(); block != null; block = rows.next()) {
      for (Probe probe : probes) {
        try {
          probe.addWindows(block, windows);
        } catch (UserException perhapsGuarded) {
          return EVERYWHERE;
        }
        if (windows.size() > MAX_WINDOWS) {
          return EVERYWHERE;
        }
      }
    }
    return windows;
  }

  private double samplePages(Configuration configuration) throws IOException {
    int count = Math.min(SAMPLED_SECTIONS, sections.size());
    double met = 0;
    for (int i = 0; i < count; i++) {
      Section section = sections.get((int) ((2L * i + 1) * sections.size() / (2L * count)));
      try (FSDataInputStream in = section.open(configuration)) {
        met += section.pages(in).size();
      }
    }
    return met * sections.size() / Math.max(1, count);
  }

  private record Found(List<Type> types, List<Slice> parts) implements Source {
    @Override
    public long bytes() {
      return parts.stream().mapToLong(Slice::bytes).sum();
    }

    @Override
    public List<Slice> slices(Configuration configuration, long targetBytes) {
      return parts;
    }
  }

  private record Part(
      Section section, IndexKey key, List<Integer> columns, List<Type> types, long bytes)
      implements Slice {
    @Override
    public List<String> hosts() {
      return List.of();
    }

    @Override
    public BlockReader open(Configuration configuration) throws IOException {
      return new PageReader(section, key, columns, types, configuration);
    }
  }
}
