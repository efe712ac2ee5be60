package io.dovetail.xquery.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.xquery.files.Projection;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.KeyValuePair;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.QualifiedNameValue;
import org.jspecify.annotations.Nullable;

/**
 * Writes sequences as they travel between tasks. The bytes are valid UTF-8, and two sequences end
 * to end are their concatenation, so {@code string_agg} can gather a group's. Each item is a letter
 * for its kind and then its parts; numbers take six bits a byte.
 */
public final class Encoder {
  static final int MORE = 64;

  private byte[] bytes = new byte[256];
  private int size;

  /** Where an item was read: the number of its file among the query's, and the line. */
  public record Origin(int file, int line) {}

  /** Adds the sequence to a VARCHAR column. */
  public void add(
      GroundedValue sequence, Projection projection, @Nullable Origin origin, ColumnBuilder column)
      throws XPathException {
    size = 0;
    if (origin != null) {
      letter('o').number(origin.file).number(origin.line);
    }
    items(sequence, projection);
    column.addBytes(bytes, 0, size);
  }

  private Encoder items(GroundedValue sequence, Projection projection) throws XPathException {
    for (int i = 0; i < sequence.getLength(); i++) {
      item(sequence.itemAt(i), projection);
    }
    return this;
  }

  private void item(Item item, Projection projection) throws XPathException {
    if (item instanceof AtomicValue atom) {
      atom(atom);
    } else if (item instanceof NodeInfo node) {
      NodeId id = NodeId.of(node);
      letter('n').number(id.tree()).number(id.place());
      node(node, projection);
    } else if (item instanceof MapItem map) {
      letter('m');
      for (KeyValuePair entry : map.keyValuePairs()) {
        if (projection.keeps(entry.key.getStringValue())) {
          atom(entry.key);
          items(entry.value, Projection.ALL).letter('.');
        }
      }
      letter('.');
    } else if (item instanceof ArrayItem array) {
      letter('r').number(array.arrayLength());
      for (GroundedValue member : array.members()) {
        items(member, Projection.ALL).letter('.');
      }
    } else {
      throw new XPathException(
          "a function cannot travel between tasks; declare it in the prolog", "XPDY0130");
    }
  }

  private void atom(AtomicValue atom) {
    int type = atom.getItemType().getFingerprint();
    if (type == StandardNames.XS_DOUBLE) {
      letter('d')
          .number(Long.reverse(Double.doubleToRawLongBits(((DoubleValue) atom).getDoubleValue())));
    } else if (atom instanceof QualifiedNameValue name) {
      letter('q')
          .text(name.getPrefix())
          .text(name.getNamespaceURI().toString())
          .text(name.getLocalName());
    } else {
      letter('a').number(type).text(atom.getStringValue());
    }
  }

  private void node(NodeInfo node, Projection projection) {
    int kind = node.getNodeKind();
    number(kind);
    if (kind != Type.DOCUMENT && kind != Type.TEXT && kind != Type.COMMENT) {
      text(node.getPrefix()).text(node.getURI()).text(node.getLocalPart());
    }
    if (kind != Type.DOCUMENT && kind != Type.ELEMENT) {
      text(node.getStringValue());
      return;
    }
    if (kind == Type.ELEMENT) {
      NamespaceMap namespaces = node.getAllNamespaces();
      number(namespaces.size());
      namespaces.forEach(
          binding -> text(binding.getPrefix()).text(binding.getNamespaceUri().toString()));
      number(node.attributes().size());
      node.attributes()
          .forEach(
              attribute ->
                  text(attribute.getNodeName().getPrefix())
                      .text(attribute.getNodeName().getURI())
                      .text(attribute.getNodeName().getLocalPart())
                      .text(attribute.getValue()));
    }
    for (NodeInfo child : node.children()) {
      if (projection.isAll()
          || (child.getNodeKind() == Type.ELEMENT && projection.keeps(child.getLocalPart()))) {
        node(child, Projection.ALL);
      }
    }
    letter('.');
  }

  private Encoder letter(int letter) {
    bytes = ByteArrays.grow(bytes, size + 1);
    bytes[size++] = (byte) letter;
    return this;
  }

  private Encoder number(long number) {
    long rest = number;
    for (; rest < 0 || rest >= MORE; rest >>>= 6) {
      letter((int) (rest & (MORE - 1)) | MORE);
    }
    return letter((int) rest);
  }

  private Encoder text(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    number(utf8.length);
    bytes = ByteArrays.grow(bytes, size + utf8.length);
    System.arraycopy(utf8, 0, bytes, size, utf8.length);
    size += utf8.length;
    return this;
  }
}
