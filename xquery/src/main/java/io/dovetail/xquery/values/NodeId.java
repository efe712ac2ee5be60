package io.dovetail.xquery.values;

import io.dovetail.xquery.files.XmlItems;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.tree.tiny.TinyNodeImpl;

/**
 * What tells a node from all others of a query's files, and orders it among them.
 *
 * @param tree 0 for a node that the query has constructed
 */
record NodeId(long tree, long place) implements Comparable<NodeId> {
  /**
   * Under this key a tree of nodes that have travelled has their former ids, by their places in it.
   */
  static final String FORMER = "dovetail former ids";

  private static final NodeId CONSTRUCTED = new NodeId(0, 0);

  /** The ids, in the order of the places. */
  record Former(LongArrayList places, List<NodeId> ids) {}

  static NodeId of(NodeInfo node) {
    if (node.getTreeInfo().getUserData(XmlItems.TREE) instanceof Long tree) {
      return new NodeId(tree + 1, placeOf(node));
    }
    if (!(node.getTreeInfo().getUserData(FORMER) instanceof Former former)) {
      return CONSTRUCTED;
    }
    int found =
        Arrays.binarySearch(former.places.elements(), 0, former.places.size(), placeOf(node));
    int around = found < 0 ? ~found - 1 : found;
    NodeId id = former.ids.get(around);
    return id.tree == 0
        ? id
        : new NodeId(id.tree, id.place + placeOf(node) - former.places.getLong(around));
  }

  /** In its tree's document order. */
  static long placeOf(NodeInfo node) {
    if (node.getNodeKind() != net.sf.saxon.type.Type.ATTRIBUTE
        && node instanceof TinyNodeImpl tiny) {
      return (long) tiny.getNodeNumber() << Integer.SIZE;
    }
    // An attribute has a number in a list of its own. The text of an element that has nothing else
    // has none.
    return placeOf(node.getParent())
        + (node instanceof TinyNodeImpl tiny ? tiny.getNodeNumber() + 1L : 0xffffffffL);
  }

  @Override
  public int compareTo(NodeId other) {
    return tree != other.tree ? Long.compare(tree, other.tree) : Long.compare(place, other.place);
  }
}
