package io.dovetail.index;

import java.io.Serializable;
import java.util.List;

/** One file of an index, and the extents of its sections. */
public record IndexFile(String location, List<Extent> sections) implements Serializable {
  public long length() {
    return sections.get(sections.size() - 1).end();
  }
}
