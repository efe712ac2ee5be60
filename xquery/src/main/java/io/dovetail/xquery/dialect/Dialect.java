package io.dovetail.xquery.dialect;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.expr.parser.OptimizerOptions;
import net.sf.saxon.expr.parser.XPathParser;
import net.sf.saxon.functions.IntegratedFunctionCall;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.XQueryExpression;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryExecutable;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Converter;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import org.jspecify.annotations.Nullable;

/**
 * Saxon's configuration for one query. It reaches no network, and no document makes it read
 * another.
 */
public final class Dialect extends Configuration {
  /** The functions that give the items of files. */
  public static final List<String> READERS = List.of("collection", "doc", "json-doc");

  /** VXQuery's queries call these constructors without {@code xs:}. */
  private static final Map<String, BuiltInAtomicType> CONSTRUCTORS =
      Map.of(
          "dateTime",
          BuiltInAtomicType.DATE_TIME,
          "date",
          BuiltInAtomicType.DATE,
          "time",
          BuiltInAtomicType.TIME,
          "decimal",
          BuiltInAtomicType.DECIMAL,
          "double",
          BuiltInAtomicType.DOUBLE,
          "integer",
          BuiltInAtomicType.INTEGER);

  private static final OptimizerOptions UNOPTIMIZED = new OptimizerOptions(0);

  private final Map<String, Extension> readers = new HashMap<>();
  private final Processor processor = new Processor(this);
  private final URI base;
  private @Nullable Places places;
  private @Nullable Expression body;

  /** Gives the items of a table or a path, one for each file. */
  public interface Documents {
    Sequence read(String name) throws XPathException;
  }

  /** A query's body, before Saxon has rewritten it. */
  public record Parsed(Expression body, Places places) {}

  public Dialect(URI base, Documents documents) {
    this.base = base;
    setProcessor(processor);
    setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "file");
    setParseOptions(
        getParseOptions()
            .withParserFeature("http://xml.org/sax/features/external-general-entities", false)
            .withParserFeature("http://xml.org/sax/features/external-parameter-entities", false)
            .withParserFeature(
                "http://apache.org/xml/features/nonvalidating/load-external-dtd", false));
    setErrorReporterFactory(configuration -> error -> {});
    DtFunction.ALL.forEach(function -> registerExtensionFunction(function.definition()));
    CONSTRUCTORS.forEach(
        (name, type) ->
            registerExtensionFunction(
                new Extension(
                    NamespaceUri.FN.qName(name),
                    1,
                    (context, arguments) -> construct(type, arguments[0].materialize()))));
    for (String name : READERS) {
      readers.put(
          name,
          new Extension(
              new StructuredQName("dt", DtFunction.NAMESPACE, name),
              1,
              (context, arguments) -> {
                Item given = arguments[0].head();
                return given == null
                    ? EmptySequence.getInstance()
                    : documents.read(given.getStringValue());
              }));
    }
  }

  /** The name that a call of one of the {@link #READERS} gives. */
  public static Optional<Expression> nameRead(Expression expression) {
    return expression instanceof IntegratedFunctionCall call
            && call.getFunctionName().getURI().equals(DtFunction.NAMESPACE)
            && READERS.contains(call.getFunctionName().getLocalPart())
        ? Optional.of(call.getArg(0))
        : Optional.empty();
  }

  public Processor processor() {
    return processor;
  }

  public synchronized XQueryExecutable compile(String text) throws XPathException {
    try {
      return compile(text, OptimizerOptions.FULL_HE_OPTIMIZATION);
    } catch (StackOverflowError optimizerLoops) {
      // Saxon 12.5 rewrites some nested FLWORs without end.
      return compile(text, UNOPTIMIZED);
    }
  }

  private XQueryExecutable compile(String text, OptimizerOptions optimization)
      throws XPathException {

    XQueryCompiler compiler = processor.newXQueryCompiler();
    compiler.getUnderlyingStaticContext().setOptimizerOptions(optimization);
    compiler.setBaseURI(base);
    compiler.declareNamespace("dt", DtFunction.NAMESPACE);
    List<XmlProcessingError> errors = new ArrayList<>();
    compiler.setErrorList(errors);
    try {
      return compiler.compile(text);
    } catch (SaxonApiException e) {
      // Of some errors the exception only says that they were reported.
      throw errors.stream()
          .filter(error -> !error.isWarning())
          .findFirst()
          .map(XPathException::fromXmlProcessingError)
          .orElseGet(() -> XPathException.makeXPathException(e));
    }
  }

  /** Checks the query, and parses it. */
  public synchronized Parsed parse(String text) throws XPathException {
    Places noted = new Places();
    places = noted;
    try {
      compile(text, UNOPTIMIZED);
    } catch (XPathException e) {
      String lastWord = String.valueOf(e.getMessage()).replaceFirst(".* ", "");
      if (e.hasErrorCode("XPST0008") && noted.globals.containsKey(lastWord)) {
        e.setLocation(noted.globals.get(lastWord));
      }
      throw e;
    } finally {
      places = null;
    }
    Parsed parsed = new Parsed(requireNonNull(body), noted);
    // This time Saxon also checks the body's types, which changes the tree.
    compile(text, UNOPTIMIZED);
    return parsed;
  }

  @Override
  public XPathParser newExpressionParser(
      String language, boolean updating, StaticContext environment) throws XPathException {
    return language.equals("XQ") && !updating
        ? new DialectParser(environment, places == null ? new Places() : places, readers)
        : super.newExpressionParser(language, updating, environment);
  }

  @Override
  public XQueryExpression makeXQueryExpression(
      Expression parsed, QueryModule module, boolean streaming) throws XPathException {
    body = parsed;
    return super.makeXQueryExpression(
        places == null ? parsed : net.sf.saxon.expr.Literal.makeEmptySequence(), module, streaming);
  }

  private Sequence construct(BuiltInAtomicType type, GroundedValue value) throws XPathException {
    if (value.getLength() > 1) {
      throw new XPathException("only one value can be cast", "XPTY0004");
    }
    AtomicValue atom = value.getLength() == 0 ? null : value.head().atomize().head();
    return atom == null
        ? EmptySequence.getInstance()
        : Converter.convert(atom, type, getConversionRules());
  }
}
