package io.dovetail.xquery.files;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.Event;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.Sink;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;
import org.jspecify.annotations.Nullable;

/** The events of one element, until it is known whether the element is wanted. */
final class HeldElement extends Sink {
  private final List<Event> events = new ArrayList<>();

  /** The element's children: each one's local name, and its text unless that came in parts. */
  private final List<String> names = new ArrayList<>();

  private final List<@Nullable UnicodeString> texts = new ArrayList<>();
  private int depth;
  private int childStart;

  HeldElement(Configuration saxon) {
    super(saxon.makePipelineConfiguration());
  }

  void clear() {
    events.clear();
    names.clear();
    texts.clear();
  }

  /** False only if no child of that name has the text. */
  boolean mayHave(String name, UnicodeString text) {
    for (int i = 0; i < names.size(); i++) {
      UnicodeString own = texts.get(i);
      if (names.get(i).equals(name) && (own == null || own.equals(text))) {
        return true;
      }
    }
    return false;
  }

  void replay(Receiver out) throws XPathException {
    for (Event event : events) {
      event.replay(out);
    }
  }

  @Override
  public void startElement(
      NodeName name,
      SchemaType type,
      AttributeMap attributes,
      NamespaceMap namespaces,
      Location location,
      int properties) {
    events.add(new Event.StartElement(name, type, attributes, namespaces, location, properties));
    if (++depth == 2) {
      names.add(name.getLocalPart());
      texts.add(null);
      childStart = events.size();
    }
  }

  @Override
  public void endElement() {
    if (depth-- == 2 && events.size() != childStart + 1) {
      texts.set(texts.size() - 1, null);
    }
    events.add(new Event.EndElement());
  }

  @Override
  public void characters(UnicodeString text, Location location, int properties) {
    events.add(new Event.Text(text, location, properties));
    if (depth == 2) {
      texts.set(texts.size() - 1, text);
    }
  }

  @Override
  public void comment(UnicodeString text, Location location, int properties) {
    events.add(new Event.Comment(text, location, properties));
  }

  @Override
  public void processingInstruction(
      String target, UnicodeString text, Location location, int properties) {
    events.add(new Event.ProcessingInstruction(target, text, location, properties));
  }
}
