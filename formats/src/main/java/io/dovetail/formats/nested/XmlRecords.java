package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.ctc.wstx.exc.WstxLazyException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The records of an XML document. Nothing outside the document is ever opened. */
final class XmlRecords implements RecordStream {

  private final InputStream text;
  private final boolean decoded;
  private final Selection selection;
  private final RecordPath path;
  private final Allowance allowance;
  private final long[] counts;
  private @Nullable XMLStreamReader opened;
  private int depth;
  private long line;

  /** With {@code decoded} the text is UTF-8, whatever it declares. */
  XmlRecords(InputStream text, boolean decoded, Selection selection) {
    this.text = text;
    this.decoded = decoded;
    this.selection = selection;
    this.path = selection.path();
    this.allowance = new Allowance(selection.enclosing());
    this.counts = new long[path.steps().size()];
  }

  @Override
  public @Nullable Map<String, @Nullable Node> next() throws IOException {
    try {
      if (opened == null) {
        opened =
            decoded
                ? XmlSyntax.factory()
                    .createXMLStreamReader(new InputStreamReader(text, UTF_8.newDecoder()))
                : XmlSyntax.factory().createXMLStreamReader(text);
      }
      if (!advance(opened)) {
        return null;
      }
      line = opened.getLocation().getLineNumber();
      allowance.renew();
      return members(opened, selection.members());
    } catch (XMLStreamException e) {
      throw malformed(e);
    } catch (WstxLazyException e) {
      throw malformed((XMLStreamException) requireNonNull(e.getCause()));
    } catch (Allowance.Exceeded e) {
      throw new Malformed(line, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public long enclosingCount(int levels) {
    return counts[counts.length - 1 - levels];
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public long position() {
    return opened == null ? 0 : opened.getLocation().getCharacterOffset();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private Malformed malformed(XMLStreamException fault) {
    return new Malformed(XmlSyntax.line(fault, opened), XmlSyntax.problem(fault));
  }

  private boolean advance(XMLStreamReader reader) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.END_ELEMENT && !path.anywhere()) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT
          && path.matches(depth, reader.getLocalName())) {
        counts[depth]++;
        if (depth == counts.length - 1) {
          return true;
        }
        depth++;
      } else if (event == XMLStreamConstants.START_ELEMENT && !path.anywhere()) {
        skip(reader);
      }
    }
    return false;
  }

  private static void skip(XMLStreamReader reader) throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      int event = reader.next();
      open +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    }
  }

  private Map<String, @Nullable Node> members(XMLStreamReader reader, Predicate<String> wanted)
      throws XMLStreamException, IOException {
    Map<String, @Nullable Node> members = new LinkedHashMap<>();
    allowance.spend(0);
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String name = Node.ATTRIBUTE + reader.getAttributeLocalName(i);
      if (wanted.test(name)
          && !javax.xml.XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(
              reader.getAttributeNamespace(i))) {
        allowance.spend(reader.getAttributeValue(i).length());
        members.put(name, new Node.Scalar(Node.Kind.UNMARKED, reader.getAttributeValue(i)));
      }
    }
    StringBuilder own = new StringBuilder();
    boolean wantsText = wanted.test(Node.TEXT);
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        String name = reader.getLocalName();
        if (wanted.test(name) && !(allowance.skipsBulk() && members.containsKey(name))) {
          add(members, name, value(members(reader, inner -> true)));
        } else {
          skip(reader);
        }
      } else if (wantsText
          && (reader.isCharacters() || event == XMLStreamConstants.CDATA)
          && !(own.isEmpty() && reader.isWhiteSpace())) {
        allowance.spend(reader.getTextLength());
        own.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
    }
    if (!own.isEmpty()) {
      members.put(Node.TEXT, new Node.Scalar(Node.Kind.UNMARKED, own.toString().strip()));
    }
    return members;
  }

  private static @Nullable Node value(Map<String, @Nullable Node> members) {
    return members.size() > 1 || (members.size() == 1 && !members.containsKey(Node.TEXT))
        ? new Node.Members(members)
        : members.get(Node.TEXT);
  }

  /** A repeated element becomes an array. */
  private static void add(Map<String, @Nullable Node> members, String name, @Nullable Node value) {
    if (!members.containsKey(name)) {
      members.put(name, value);
    } else if (members.get(name) instanceof Node.Items earlier) {
      earlier.items().add(value);
    } else {
      members.put(name, new Node.Items(new ArrayList<>(Arrays.asList(members.get(name), value))));
    }
  }
}
