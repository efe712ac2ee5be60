package io.dovetail.xquery.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.ctc.wstx.exc.WstxLazyException;
import io.dovetail.formats.nested.XmlSyntax;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.str.StringTool;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Untyped;
import org.jspecify.annotations.Nullable;

/**
 * Elements of an XML file, or without a path its document. The elements of a batch share a tree, as
 * one tree each would cost more than parsing them.
 */
public final class XmlItems extends Items {
  /** Under this key a tree of a file has the number that tells it from all others of the query. */
  public static final String TREE = "dovetail tree";

  private static final int BATCH_BITS = 30;

  private final InputStream text;
  private final Configuration saxon;
  private final Map<String, FingerprintedQName> names = new HashMap<>();
  private final Deque<NamespaceMap> namespaces = new ArrayDeque<>(List.of(NamespaceMap.emptyMap()));
  private final List<@Nullable StructuredQName> steps = new ArrayList<>();
  private final Statistics sizes = new Statistics(1000, 100, 20, 4000);
  private final HeldElement held;
  private final List<Map.Entry<String, UnicodeString>> required = new ArrayList<>();
  private @Nullable XMLStreamReader opened;
  private int batches;

  XmlItems(Request request, InputStream text, Configuration saxon) {
    super(request, text);
    this.text = text;
    this.saxon = saxon;
    this.held = new HeldElement(saxon);
    request
        .required()
        .forEach(
            (name, value) ->
                required.add(
                    Map.entry(
                        name, StringTool.compress(value.toCharArray(), 0, value.length(), false))));
    request
        .path()
        .forEach(
            step ->
                steps.add(step.name() == null ? null : StructuredQName.fromEQName(step.name())));
  }

  @Override
  void fill(Batch batch) {
    try {
      if (opened == null) {
        // A file with an encoding of the user's has been turned into UTF-8, whatever it declares.
        opened =
            request.file().isUtf8()
                ? XmlSyntax.factory().createXMLStreamReader(text)
                : XmlSyntax.factory().createXMLStreamReader(text, UTF_8.name());
      }
      if (opened.hasNext() && appliesToXml()) {
        fill(opened, batch);
      }
    } catch (XMLStreamException e) {
      throw fault("FODC0002", XmlSyntax.line(e, opened), XmlSyntax.problem(e));
    } catch (WstxLazyException e) {
      XMLStreamException cause = (XMLStreamException) requireNonNull(e.getCause());
      throw fault("FODC0002", XmlSyntax.line(cause, opened), XmlSyntax.problem(cause));
    } catch (XPathException e) {
      throw fault("FODC0002", line(), String.valueOf(e.getMessage()));
    }
  }

  @Override
  int line() {
    return opened == null ? 1 : opened.getLocation().getLineNumber();
  }

  private boolean appliesToXml() {
    if (!request.path().isEmpty() && request.path().get(0).kind() == PathStep.Kind.LOOKUP) {
      throw fault(
          "XPTY0004", 1, request.path().get(0) + " needs a map or an array, but the file is XML");
    }
    return request.path().isEmpty() || request.path().get(0).kind() != PathStep.Kind.JSONIQ;
  }

  private void fill(XMLStreamReader reader, Batch batch) throws XMLStreamException, XPathException {
    TinyBuilder tree = new TinyBuilder(saxon.makePipelineConfiguration());
    tree.setStatistics(sizes);
    tree.setSystemId(request.file().path().toUri().toString());
    tree.open();
    tree.startDocument(ReceiverOption.NONE);
    if (steps.isEmpty()) {
      batch.lines().add(1);
      content(reader, tree, Projection.ALL);
    }
    while (!isFull() && advance(reader)) {
      int line = line();
      if (request.required().isEmpty()) {
        element(reader, tree, request.projection());
        batch.lines().add(line);
      } else if (buildIfWanted(reader, tree)) {
        batch.lines().add(line);
      }
    }
    tree.endDocument();
    tree.close();
    long number = (long) request.number() << BATCH_BITS | batches++;
    tree.getTree().setDocumentNumber(number);
    tree.getTree().setUserData(TREE, number);
    if (steps.isEmpty()) {
      batch.items().add(tree.getCurrentRoot());
    } else {
      tree.getCurrentRoot().children().forEach(batch.items()::add);
    }
  }

  /** Holding an element's events back costs far less than adding them to a tree. */
  private boolean buildIfWanted(XMLStreamReader reader, TinyBuilder tree)
      throws XMLStreamException, XPathException {
    held.clear();
    long before = spent;
    element(reader, held, request.projection());
    for (Map.Entry<String, UnicodeString> member : required) {
      if (!held.mayHave(member.getKey(), member.getValue())) {
        spent = before;
        return false;
      }
    }
    held.replay(tree);
    return true;
  }

  /** To the start of the next element that the path picks. */
  private boolean advance(XMLStreamReader reader) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        namespaces.pop();
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        int depth = Math.min(namespaces.size(), steps.size()) - 1;
        StructuredQName wanted = steps.get(depth);
        boolean matches =
            wanted == null
                || (wanted.getLocalPart().equals(reader.getLocalName())
                    && wanted.getURI().equals(Objects.toString(reader.getNamespaceURI(), "")));
        if (matches && depth == steps.size() - 1) {
          return true;
        }
        if (matches || request.path().get(depth).kind() == PathStep.Kind.DESCENDANT) {
          namespaces.push(inScope(reader));
        } else {
          ((org.codehaus.stax2.XMLStreamReader2) reader).skipElement();
        }
      }
    }
    return false;
  }

  private void element(XMLStreamReader reader, Receiver tree, Projection projection)
      throws XMLStreamException, XPathException {
    AttributeMap attributes = EmptyAttributeMap.getInstance();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String value = reader.getAttributeValue(i);
      spend(value.length());
      NodeName name =
          name(
              reader.getAttributePrefix(i),
              reader.getAttributeNamespace(i),
              reader.getAttributeLocalName(i));
      attributes =
          attributes.put(
              new AttributeInfo(
                  name,
                  BuiltInAtomicType.UNTYPED_ATOMIC,
                  value,
                  Loc.NONE,
                  reader.getAttributeType(i).equals("ID")
                      ? ReceiverOption.IS_ID
                      : ReceiverOption.NONE));
    }
    spend(0);
    namespaces.push(inScope(reader));
    tree.startElement(
        name(reader.getPrefix(), reader.getNamespaceURI(), reader.getLocalName()),
        Untyped.getInstance(),
        attributes,
        namespaces.element(),
        Loc.NONE,
        ReceiverOption.NONE);
    content(reader, tree, projection);
    tree.endElement();
    namespaces.pop();
  }

  private void content(XMLStreamReader reader, Receiver tree, Projection projection)
      throws XMLStreamException, XPathException {
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT && event != XMLStreamConstants.END_DOCUMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (projection.keeps(reader.getLocalName())) {
          element(reader, tree, Projection.ALL);
        } else {
          ((org.codehaus.stax2.XMLStreamReader2) reader).skipElement();
        }
      } else if (projection.isAll()) {
        leaf(event, reader, tree);
      }
    }
  }

  private void leaf(int event, XMLStreamReader reader, Receiver tree) throws XPathException {
    if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
      spend(reader.getTextLength());
      tree.characters(
          StringTool.compress(
              reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength(), false),
          Loc.NONE,
          ReceiverOption.NONE);
    } else if (event == XMLStreamConstants.COMMENT) {
      spend(reader.getTextLength());
      tree.comment(StringView.of(reader.getText()), Loc.NONE, ReceiverOption.NONE);
    } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
      tree.processingInstruction(
          reader.getPITarget(), StringView.of(reader.getPIData()), Loc.NONE, ReceiverOption.NONE);
    }
  }

  private NamespaceMap inScope(XMLStreamReader reader) {
    NamespaceMap all = namespaces.element();
    for (int i = 0; i < reader.getNamespaceCount(); i++) {
      all =
          all.bind(
              Objects.toString(reader.getNamespacePrefix(i), ""),
              NamespaceUri.of(Objects.toString(reader.getNamespaceURI(i), "")));
    }
    return all;
  }

  private NodeName name(@Nullable String prefix, @Nullable String uri, String local) {
    String key = uri == null || uri.isEmpty() ? local : prefix + " " + uri + " " + local;
    FingerprintedQName name = names.get(key);
    if (name == null) {
      name =
          new FingerprintedQName(
              new StructuredQName(Objects.toString(prefix, ""), Objects.toString(uri, ""), local),
              saxon.getNamePool());
      names.put(key, name);
    }
    return name;
  }
}
