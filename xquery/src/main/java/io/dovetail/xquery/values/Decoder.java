package io.dovetail.xquery.values;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.ma.arrays.SimpleArrayItem;
import net.sf.saxon.ma.map.DictionaryMap;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.QNameValue;
import net.sf.saxon.value.SequenceExtent;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
  private final Configuration saxon;
  private final Cursor in = new Cursor();
  private final NodeDecoder nodes;
  private Encoder.@Nullable Origin origin;

  public Decoder(Configuration saxon) {
    this.saxon = saxon;
    this.nodes = new NodeDecoder(saxon, in);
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
        in.bytes = encoded.data();
        in.at = encoded.start(row);
        values.add(sequence(encoded.isNull(row) ? in.at : encoded.end(row)));
      }
      rows.add(values);
      nodes.endRow();
    }
    nodes.complete();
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
    for (int letter; in.at < end && (letter = in.bytes[in.at++]) != '.'; ) {
      if (letter == 'o') {
        Encoder.Origin found = new Encoder.Origin((int) in.number(), (int) in.number());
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
      return nodes.read();
    }
    if (letter == 'r') {
      for (long left = in.number(); left > 0; left--) {
        parts.add(sequence(Integer.MAX_VALUE));
      }
      return () -> new SimpleArrayItem(get(parts));
    }
    if (letter == 'm') {
      List<AtomicValue> keys = new ArrayList<>();
      for (int kind = in.bytes[in.at++]; kind != '.'; kind = in.bytes[in.at++]) {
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
      return new DoubleValue(Double.longBitsToDouble(Long.reverse(in.number())));
    }
    if (letter == 'q') {
      return new QNameValue(in.text(), NamespaceUri.of(in.text()), in.text());
    }
    BuiltInAtomicType type = (BuiltInAtomicType) BuiltInType.getSchemaType((int) in.number());
    return type.getStringConverter(saxon.getConversionRules())
        .convertString(StringView.of(in.text()))
        .asAtomic();
  }
}
