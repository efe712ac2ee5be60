package io.dovetail.xquery.values;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import java.util.Arrays;
import java.util.List;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** The forms that have no parameter. */
public enum Plain implements Form {
  TRUTH(Type.BOOLEAN),
  COUNT(Type.BIGINT),
  /** An argument of one of Dovetail's functions. */
  TEXT(Type.VARCHAR),
  /** The same; a date or a time is its seconds. */
  NUMBER(Type.DOUBLE),
  /** For {@code eq}, to which an untyped value is a string. */
  VALUE_HASH(Type.BIGINT),
  /** For {@code =}; NULL unless the values have just one hash. */
  HASH(Type.BIGINT),
  /** In a scan, the row is given once for each distinct hash. */
  HASHES(Type.BIGINT),
  /** Of an array of two sequences, the least hash that both have. */
  SHARED_HASH(Type.BIGINT),
  /** A JSON array of the items as they are printed. */
  LINES(Type.VARCHAR);

  private final Type type;

  Plain(Type type) {
    this.type = type;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
      throws XPathException {
    column.add(
        switch (this) {
          case TRUTH -> sequence.effectiveBooleanValue();
          case COUNT -> (long) sequence.getLength();
          case TEXT, NUMBER -> argument(Atoms.one(sequence, "an argument"), setting);
          case VALUE_HASH -> {
            AtomicValue atom = Atoms.one(sequence, "an operand of eq");
            yield atom == null ? null : Atoms.hash(atom, setting.timezone);
          }
          case HASH, HASHES -> {
            long[] hashes = hashes(sequence, setting);
            yield hashes.length == 1 ? hashes[0] : null;
          }
          case SHARED_HASH ->
              sequence.head() instanceof ArrayItem both
                  ? shared(hashes(both.get(0), setting), hashes(both.get(1), setting))
                  : null;
          case LINES -> lines(sequence, setting);
        });
  }

  /** Ascending, each once. */
  public static long[] hashes(GroundedValue sequence, Setting setting) throws XPathException {
    List<AtomicValue> atoms = Atoms.of(sequence);
    long[] hashes = new long[atoms.size()];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] =
          Atoms.hash(
              atoms.get(i) instanceof StringValue text ? Atoms.guessed(text) : atoms.get(i),
              setting.timezone);
    }
    return hashes.length < 2 ? hashes : Arrays.stream(hashes).distinct().sorted().toArray();
  }

  private static @Nullable Long shared(long[] some, long[] others) {
    for (long hash : some) {
      if (Arrays.binarySearch(others, hash) >= 0) {
        return hash;
      }
    }
    return null;
  }

  private @Nullable Object argument(@Nullable AtomicValue atom, Setting setting)
      throws XPathException {
    if (atom == null || this == TEXT) {
      return atom == null ? null : atom.getStringValue();
    }
    AtomicValue typed = atom instanceof StringValue text ? Atoms.guessed(text) : atom;
    if (typed instanceof StringValue) {
      throw new XPathException(
          Excerpt.of(atom.getStringValue()) + " is neither a number nor a date or time",
          "FORG0001");
    }
    return Atoms.place(typed, setting.timezone);
  }

  private static String lines(GroundedValue sequence, Setting setting) throws XPathException {
    StringBuilder lines = new StringBuilder("[");
    for (int i = 0; i < sequence.getLength(); i++) {
      lines.append(i == 0 ? "\"" : ",\"");
      com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance()
          .quoteAsString(printed(sequence.itemAt(i), setting.processor), lines);
      lines.append('"');
    }
    return lines.append(']').toString();
  }

  /** An atomic value or a text as it is, another node as XML, and a map or an array as JSON. */
  public static String printed(Item item, Processor processor) throws XPathException {
    if (item instanceof AtomicValue
        || (item instanceof NodeInfo node && node.getNodeKind() == net.sf.saxon.type.Type.TEXT)) {
      return item.getStringValue();
    }
    java.io.StringWriter text = new java.io.StringWriter();
    Serializer serializer = processor.newSerializer(text);
    serializer.setOutputProperty(
        Serializer.Property.METHOD,
        item instanceof MapItem || item instanceof ArrayItem ? "json" : "adaptive");
    serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
    try {
      serializer.serializeXdmValue(XdmValue.wrap(item));
    } catch (SaxonApiException e) {
      throw e.getCause() instanceof XPathException cause ? cause : new XPathException(e);
    }
    return text.toString();
  }
}
