package io.dovetail.formats.nested;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxEOFException;
import com.ctc.wstx.stax.WstxInputFactory;
import io.dovetail.formats.files.Excerpt;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The XML that is read, its limits, and the words for its faults. Nothing outside a document is
 * ever opened.
 */
public final class XmlSyntax {
  private static final int MAX_ENTITY_DEPTH = 8;
  private static final int MAX_ENTITIES = 1_000_000;

  private XmlSyntax() {}

  public static XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(
        WstxInputProperties.P_DTD_RESOLVER,
        (XMLResolver) (publicId, systemId, base, name) -> new java.io.StringReader(""));
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Allowance.MAX_DEPTH);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Allowance.MAX_TEXT);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Allowance.MAX_TEXT);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_DEPTH, MAX_ENTITY_DEPTH);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, MAX_ENTITIES);
    return factory;
  }

  /** The reader is null if the fault came before there was one. */
  public static int line(XMLStreamException fault, @Nullable XMLStreamReader reader) {
    Location place =
        fault.getLocation() != null
            ? fault.getLocation()
            : reader == null ? null : reader.getLocation();
    return place == null ? 1 : place.getLineNumber();
  }

  public static String problem(XMLStreamException fault) {
    String problem =
        fault instanceof WstxEOFException
            ? "the file ends in the middle of its XML"
            : String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    return "bad XML: "
        + (problem.contains("external entity")
            ? "it refers to an external entity, and those are never read"
            : Excerpt.visible(problem.replaceFirst(" \\(at char.*", " (see the option encoding)")))
        + "; correct the file or export it again";
  }
}
