package io.dovetail.xquery.run;

import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.InputFiles;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.files.Items;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.values.Encoder;
import io.dovetail.xquery.values.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import net.sf.saxon.expr.MappingIterator;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.LazySequence;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.query.DynamicQueryContext;
import net.sf.saxon.s9api.XQueryExecutable;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.DateTimeValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.SequenceExtent;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.jspecify.annotations.Nullable;

/**
 * Saxon, set up for one query. The tasks of a JVM share it, as compiling takes longer than a small
 * task does.
 */
final class Evaluator {
  static final String INPUT = "$" + Code.OWN + "in";

  private static final int KEPT = 4;
  private static final Map<Program, Evaluator> LATEST = new LinkedHashMap<>();

  private final Program program;
  private final Dialect dialect;
  private final Map<Code, XQueryExecutable> compiled = new ConcurrentHashMap<>();

  /**
   * Whole files. As a node keeps its tree alive, a file is the same document for as long as that
   * could matter.
   */
  private final Map<String, SoftReference<Object>> documents = new HashMap<>();

  private volatile @Nullable Configuration hadoop;

  /** Takes the array that a query gives for a row. */
  interface Rows {
    void accept(ArrayItem values) throws XPathException;
  }

  private Evaluator(Program program) {
    this.program = program;
    this.dialect = new Dialect(program.base(), this::read);
  }

  static synchronized Evaluator of(Program program) {
    Evaluator evaluator =
        Objects.requireNonNullElseGet(LATEST.remove(program), () -> new Evaluator(program));
    LATEST.put(program, evaluator);
    if (LATEST.size() > KEPT) {
      LATEST.remove(LATEST.keySet().iterator().next());
    }
    return evaluator;
  }

  Dialect dialect() {
    return dialect;
  }

  /** Says how files are reached. */
  void use(Configuration configuration) {
    hadoop = configuration;
  }

  Form.Setting newSetting() {
    return new Form.Setting(dialect.processor(), program.now().getOffset().getTotalSeconds() / 60);
  }

  /** Starts to evaluate code that reads the items as {@link #INPUT}. */
  SequenceIterator start(Code code, List<Item> input) throws XPathException {
    XQueryExecutable executable = compiled.get(code);
    if (executable == null) {
      executable = dialect.compile(whole(code).text());
      compiled.put(code, executable);
    }
    DynamicQueryContext context = new DynamicQueryContext(dialect);
    context.setErrorReporter(error -> {});
    context.setCurrentDateTime(DateTimeValue.fromOffsetDateTime(program.now()));
    context.setParameter(
        new StructuredQName("", "", INPUT.substring(1)), SequenceExtent.makeSequenceExtent(input));
    program
        .parameters()
        .forEach(
            (name, value) ->
                context.setParameter(
                    new StructuredQName("", "", name),
                    net.sf.saxon.value.StringValue.makeUntypedAtomic(StringView.of(value))));
    return executable.getUnderlyingCompiledQuery().iterator(context);
  }

  void run(Code code, List<Item> input, Rows rows) throws XPathException {
    try {
      SequenceIterator results = start(code, input);
      for (Item row = results.next(); row != null; row = results.next()) {
        rows.accept((ArrayItem) row);
      }
    } catch (UncheckedXPathException e) {
      throw e.getXPathException();
    }
  }

  UserException fault(XPathException error, Code code, Optional<Encoder.Origin> origin) {
    return Faults.of(
        error,
        whole(code),
        code.firstWritten(),
        origin
            .map(place -> ", in " + program.files().get(place.file()) + ", line " + place.line())
            .orElse(""));
  }

  private Code whole(Code code) {
    return Code.of(
        new Code(List.of(new Code.Piece(program.prolog(), 1, 1))),
        "declare variable " + INPUT + " external;",
        code);
  }

  private Sequence read(String name) {
    List<Integer> numbers = program.collections().get(name);
    List<InputFile> files;
    try {
      files =
          numbers != null
              ? Lists.map(numbers, program.files()::get)
              : InputFiles.of(new TableDefinition(name, name, Map.of()), configuration());
    } catch (IOException | UserException e) {
      throw new UncheckedXPathException(new XPathException(e.getMessage(), "FODC0002"));
    }
    SequenceIterator positions =
        SequenceExtent.makeSequenceExtent(
                IntStream.range(0, files.size()).mapToObj(Int64Value::new).toList())
            .iterate();
    return new LazySequence(
        MappingIterator.map(
            positions,
            position -> {
              int at = (int) ((Int64Value) position).longValue();
              return document(files.get(at), numbers == null ? -1 : numbers.get(at)).iterate();
            }));
  }

  private synchronized GroundedValue document(InputFile file, int number) {
    SoftReference<Object> kept = documents.get(file.location());
    Object known = kept == null ? null : kept.get();
    if (known != null) {
      return known instanceof TreeInfo tree ? tree.getRootNode() : (GroundedValue) known;
    }
    List<Item> all = new ArrayList<>();
    Items.Request request =
        new Items.Request(
            file,
            number >= 0 ? number : program.files().size() + documents.size(),
            List.of(),
            Projection.ALL,
            Map.of());
    try (Items items = Items.open(request, dialect, configuration())) {
      for (Items.Batch batch = items.next(); !batch.items().isEmpty(); batch = items.next()) {
        all.addAll(batch.items());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    GroundedValue value = SequenceExtent.makeSequenceExtent(all).reduce();
    documents.put(
        file.location(),
        new SoftReference<>(value instanceof NodeInfo node ? node.getTreeInfo() : value));
    return value;
  }

  /**
   * An expression is evaluated without its task's configuration, but a container has that in a
   * file.
   */
  private Configuration configuration() {
    Configuration known = hadoop;
    if (known == null) {
      known = new Configuration();
      known.addResource(MRJobConfig.JOB_CONF_FILE);
      hadoop = known;
    }
    return known;
  }
}
