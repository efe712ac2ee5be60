package io.dovetail.xquery.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.ma.arrays.SimpleArrayItem;
import net.sf.saxon.ma.map.DictionaryMap;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NoNamespaceName;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.str.EmptyUnicodeString;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.QNameValue;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.TextFragmentValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. The nodes of all rows go into one tree, each under a holder
 * of its own. Within a row they keep the order and the identity that they had in their files.
 */
public final class Decoder {
  private static final NodeName HOLDER = new NoNamespaceName("holder");

  private final Configuration saxon;
  private final List<Shipped> inRow = new ArrayList<>();
  private final List<Shipped> held = new ArrayList<>();
  private final Statistics sizes = new Statistics(1000, 100, 20, 4000);
  private final Map<String, NodeName> names = new HashMap<>();
  private @Nullable TinyBuilder tree;
  private Encoder.@Nullable Origin origin;
  private byte[] bytes = {};
  private int at;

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

  public Decoder(Configuration saxon) {
    this.saxon = saxon;
  }

  /**
   * For each row, an array of its values. NULL is the empty sequence, and a column of numbers is
   * itself.
   */
  public List<Item> rows(List<Column> columns, int from, int to) throws XPathException {
    List<List<Supplier<GroundedValue>>> rows = new ArrayList<>();
    for (int row = from; row < to; row++) {
      List<Supplier<GroundedValue>> values = new ArrayList<>(columns.size());
      for (Column column : columns) {
        if (column.type() != io.dovetail.core.data.Type.VARCHAR) {
          GroundedValue number = number(column.get(row));
          values.add(() -> number);
          continue;
        }
        BytesColumn encoded = (BytesColumn) column;
        bytes = encoded.data();
        at = encoded.start(row);
        values.add(sequence(encoded.isNull(row) ? at : encoded.end(row)));
      }
      rows.add(values);
      buildNodes();
    }
    completeTree();
    List<Item> arrays = new ArrayList<>(rows.size());
    rows.forEach(values -> arrays.add(new SimpleArrayItem(get(values))));
    return arrays;
  }

  /** That of the first item that had one. */
  public Optional<Encoder.Origin> origin() {
    return Optional.ofNullable(origin);
  }

  private static GroundedValue number(@Nullable Object value) {
    return value instanceof Long whole
        ? new Int64Value(whole)
        : value instanceof Double real
            ? new DoubleValue(real)
            : value instanceof BigDecimal exact
                ? new BigDecimalValue(exact)
                : EmptySequence.getInstance();
  }

  private static List<GroundedValue> get(List<Supplier<GroundedValue>> values) {
    List<GroundedValue> all = new ArrayList<>(values.size());
    values.forEach(value -> all.add(value.get()));
    return all;
  }

  /** Up to the end, or past the next full stop. */
  private Supplier<GroundedValue> sequence(int end) throws XPathException {
    List<Supplier<GroundedValue>> items = new ArrayList<>(1);
    for (int letter; at < end && (letter = bytes[at++]) != '.'; ) {
      if (letter == 'o') {
        Encoder.Origin found = new Encoder.Origin((int) number(), (int) number());
        origin = origin == null ? found : origin;
      } else {
        items.add(item(letter));
      }
    }
    return items.size() == 1
        ? items.get(0)
        : () ->
            SequenceExtent.makeSequenceExtent(get(items).stream().map(Item.class::cast).toList());
  }

  private Supplier<GroundedValue> item(int letter) throws XPathException {
    List<Supplier<GroundedValue>> parts = new ArrayList<>(0);
    if (letter == 'n') {
      Shipped node = new Shipped();
      node.id = new NodeId(number(), number());
      node.bytes = bytes;
      node.start = at;
      node(null);
      inRow.add(node);
      return node;
    }
    if (letter == 'r') {
      for (long left = number(); left > 0; left--) {
        parts.add(sequence(Integer.MAX_VALUE));
      }
      return () -> new SimpleArrayItem(get(parts));
    }
    if (letter == 'm') {
      List<AtomicValue> keys = new ArrayList<>();
      for (int kind = bytes[at++]; kind != '.'; kind = bytes[at++]) {
        keys.add(atom(kind));
        parts.add(sequence(Integer.MAX_VALUE));
      }
      return () -> map(keys, get(parts));
    }
    AtomicValue atom = atom(letter);
    return () -> atom;
  }

  private static MapItem map(List<AtomicValue> keys, List<GroundedValue> values) {
    DictionaryMap texts = new DictionaryMap();
    MapItem map = texts;
    for (int i = 0; i < keys.size(); i++) {
      if (map instanceof DictionaryMap
          && keys.get(i).getItemType().getFingerprint() == StandardNames.XS_STRING) {
        texts.initialPut(keys.get(i).getStringValue(), values.get(i));
      } else {
        map = map.addEntry(keys.get(i), values.get(i));
      }
    }
    return map;
  }

  private AtomicValue atom(int letter) throws XPathException {
    if (letter == 'd') {
      return new DoubleValue(Double.longBitsToDouble(Long.reverse(number())));
    }
    if (letter == 'q') {
      return new QNameValue(text(), NamespaceUri.of(text()), text());
    }
    BuiltInAtomicType type = (BuiltInAtomicType) BuiltInType.getSchemaType((int) number());
    return type.getStringConverter(saxon.getConversionRules())
        .convertString(StringView.of(text()))
        .asAtomic();
  }

  private void buildNodes() throws XPathException {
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
    bytes = node.bytes;
    at = node.start;
    if (bytes[at] == Type.DOCUMENT) {
      TinyBuilder own = newTree();
      node(own);
      own.endDocument();
      own.close();
      node.node = own::getCurrentRoot;
      return;
    }
    tree = tree == null ? newTree() : tree;
    AttributeMap attributes = EmptyAttributeMap.getInstance();
    boolean isAttribute = bytes[at] == Type.ATTRIBUTE;
    if (isAttribute) {
      at++;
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

  private void completeTree() throws XPathException {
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
    int kind = (int) number();
    if (kind == Type.ELEMENT) {
      NodeName name = name();
      NamespaceMap namespaces = NamespaceMap.emptyMap();
      for (long left = number(); left > 0; left--) {
        namespaces = namespaces.put(text(), NamespaceUri.of(text()));
      }
      AttributeMap attributes = EmptyAttributeMap.getInstance();
      for (long left = number(); left > 0; left--) {
        attributes = attributes.put(attribute());
      }
      if (out != null) {
        out.startElement(
            name, Untyped.getInstance(), attributes, namespaces, Loc.NONE, ReceiverOption.NONE);
      }
    }
    if (kind == Type.ELEMENT || kind == Type.DOCUMENT) {
      while (bytes[at] != '.') {
        node(out);
      }
      at++;
      if (out != null && kind == Type.ELEMENT) {
        out.endElement();
      }
      return;
    }
    String target = kind == Type.TEXT || kind == Type.COMMENT ? "" : name().getLocalPart();
    UnicodeString value = StringView.of(text());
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
        name(), BuiltInAtomicType.UNTYPED_ATOMIC, text(), Loc.NONE, ReceiverOption.NONE);
  }

  private NodeName name() {
    String prefix = text();
    String uri = text();
    String local = text();
    return names.computeIfAbsent(
        uri.isEmpty() ? local : prefix + " " + uri + " " + local,
        unused ->
            new FingerprintedQName(new StructuredQName(prefix, uri, local), saxon.getNamePool()));
  }

  private long number() {
    long number = 0;
    for (int shift = 0; ; shift += 6) {
      int part = bytes[at++];
      number |= (long) (part & (Encoder.MORE - 1)) << shift;
      if (part < Encoder.MORE) {
        return number;
      }
    }
  }

  private String text() {
    int length = (int) number();
    at += length;
    return length == 0 ? "" : new String(bytes, at - length, length, UTF_8);
  }
}
