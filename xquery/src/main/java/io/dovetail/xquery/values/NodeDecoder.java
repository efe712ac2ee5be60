package io.dovetail.xquery.values;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NoNamespaceName;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.str.EmptyUnicodeString;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;
import net.sf.saxon.value.TextFragmentValue;
import org.jspecify.annotations.Nullable;

/**
 * Builds nodes that have travelled. Those of all rows go into one tree, each under a holder of its
 * own. Within a row they keep the order and the identity that they had in their files.
 */
final class NodeDecoder {
  private static final NodeName HOLDER = new NoNamespaceName("holder");

  private final Configuration saxon;
  private final Cursor in;
  private final List<Shipped> inRow = new ArrayList<>();
  private final List<Shipped> held = new ArrayList<>();
  private final Statistics sizes = new Statistics(1000, 100, 20, 4000);
  private final Map<String, NodeName> names = new HashMap<>();
  private @Nullable TinyBuilder tree;

  /** A node. It can be had only once its tree is complete. */
  private static final class Shipped implements Supplier<GroundedValue> {
    NodeId id = new NodeId(0, 0);
    byte[] bytes = {};
    int start;
    Supplier<@Nullable NodeInfo> node = () -> null;

    @Override
    public NodeInfo get() {
      return requireNonNull(node.get());
    }
  }

  NodeDecoder(Configuration saxon, Cursor in) {
    this.saxon = saxon;
    this.in = in;
  }

  /** Moves past a node, which can be had after {@link #complete}. */
  Supplier<GroundedValue> read() throws XPathException {
    Shipped node = new Shipped();
    node.id = new NodeId(in.number(), in.number());
    node.bytes = in.bytes;
    node.start = in.at;
    node(null);
    inRow.add(node);
    return node;
  }

  /** Builds the nodes that were read since the last call. */
  void endRow() throws XPathException {
    inRow.sort(Comparator.comparing(node -> node.id));
    Shipped last = null;
    for (Shipped node : inRow) {
      if (last != null && node.id.tree() != 0 && node.id.equals(last.id) && isSame(last, node)) {
        node.node = last::get;
      } else {
        build(node);
        last = node;
      }
    }
    inRow.clear();
  }

  /** Two columns may carry different parts of one node. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Shipped one, Shipped other) {
    return one.bytes == other.bytes;
  }

  private void build(Shipped node) throws XPathException {
    in.bytes = node.bytes;
    in.at = node.start;
    if (in.bytes[in.at] == Type.DOCUMENT) {
      TinyBuilder own = newTree();
      node(own);
      own.endDocument();
      own.close();
      node.node = own::getCurrentRoot;
      return;
    }
    tree = tree == null ? newTree() : tree;
    AttributeMap attributes = EmptyAttributeMap.getInstance();
    boolean isAttribute = in.bytes[in.at] == Type.ATTRIBUTE;
    if (isAttribute) {
      in.at++;
      attributes = attributes.put(attribute());
    }
    tree.startElement(
        HOLDER,
        Untyped.getInstance(),
        attributes,
        NamespaceMap.emptyMap(),
        Loc.NONE,
        ReceiverOption.NONE);
    if (!isAttribute) {
      node(tree);
    }
    tree.endElement();
    held.add(node);
  }

  private TinyBuilder newTree() throws XPathException {
    TinyBuilder builder = new TinyBuilder(saxon.makePipelineConfiguration());
    builder.setStatistics(sizes);
    builder.open();
    builder.startDocument(ReceiverOption.NONE);
    return builder;
  }

  void complete() throws XPathException {
    if (tree == null) {
      return;
    }
    tree.endDocument();
    tree.close();
    Iterator<Shipped> nodes = held.iterator();
    NodeId.Former former =
        new NodeId.Former(new LongArrayList(), held.stream().map(node -> node.id).toList());
    tree.getTree().setUserData(NodeId.FORMER, former);
    for (NodeInfo holder : tree.getCurrentRoot().children()) {
      Shipped node = nodes.next();
      NodeInfo found =
          holder
              .iterateAxis(
                  node.bytes[node.start] == Type.ATTRIBUTE ? AxisInfo.ATTRIBUTE : AxisInfo.CHILD)
              .next();
      former.places().add(NodeId.placeOf(found == null ? holder : found));
      // A tree drops an empty text.
      NodeInfo built =
          found != null
              ? found
              : new TextFragmentValue(saxon, EmptyUnicodeString.getInstance(), null);
      node.node = () -> built;
    }
  }

  /** Without a tree, it only moves past the node. */
  private void node(@Nullable TinyBuilder out) throws XPathException {
    int kind = (int) in.number();
    if (kind == Type.ELEMENT) {
      NodeName name = name();
      NamespaceMap namespaces = NamespaceMap.emptyMap();
      for (long left = in.number(); left > 0; left--) {
        namespaces = namespaces.put(in.text(), NamespaceUri.of(in.text()));
      }
      AttributeMap attributes = EmptyAttributeMap.getInstance();
      for (long left = in.number(); left > 0; left--) {
        attributes = attributes.put(attribute());
      }
      if (out != null) {
        out.startElement(
            name, Untyped.getInstance(), attributes, namespaces, Loc.NONE, ReceiverOption.NONE);
      }
    }
    if (kind == Type.ELEMENT || kind == Type.DOCUMENT) {
      while (in.bytes[in.at] != '.') {
        node(out);
      }
      in.at++;
      if (out != null && kind == Type.ELEMENT) {
        out.endElement();
      }
      return;
    }
    String target = kind == Type.TEXT || kind == Type.COMMENT ? "" : name().getLocalPart();
    UnicodeString value = StringView.of(in.text());
    if (out != null && kind == Type.TEXT) {
      out.characters(value, Loc.NONE, ReceiverOption.NONE);
    } else if (out != null && kind == Type.COMMENT) {
      out.comment(value, Loc.NONE, ReceiverOption.NONE);
    } else if (out != null) {
      out.processingInstruction(target, value, Loc.NONE, ReceiverOption.NONE);
    }
  }

  private AttributeInfo attribute() {
    return new AttributeInfo(
        name(), BuiltInAtomicType.UNTYPED_ATOMIC, in.text(), Loc.NONE, ReceiverOption.NONE);
  }

  private NodeName name() {
    String prefix = in.text();
    String uri = in.text();
    String local = in.text();
    return names.computeIfAbsent(
        uri.isEmpty() ? local : prefix + " " + uri + " " + local,
        unused ->
            new FingerprintedQName(new StructuredQName(prefix, uri, local), saxon.getNamePool()));
  }
}
