package io.dovetail.xquery;

import io.dovetail.core.Setting;
import io.dovetail.formats.files.InputFile;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.bind.Rule;
import io.dovetail.xquery.bind.XQueryBinder;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.run.Faults;
import io.dovetail.xquery.run.Program;
import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.EmptySequence;
import org.apache.hadoop.conf.Configuration;

/** A query in XQuery 3.1 with JSONiq's navigation, whose static errors have been checked. */
public final class XQuery {
  private final String text;
  private final URI base;
  private final Map<String, String> parameters;
  private final OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
  private final Dialect.Parsed parsed;

  /**
   * Parses a query.
   *
   * @param base what the paths of modules and texts are relative to
   * @param parameters the values of external variables
   */
  public XQuery(String query, URI base, Map<String, String> parameters) {
    this.text = query.replaceAll("\r\n?", "\n");
    this.base = base;
    this.parameters = new TreeMap<>(parameters);
    try {
      this.parsed = new Dialect(base, name -> EmptySequence.getInstance()).parse(text);
    } catch (XPathException e) {
      throw Faults.of(e, text);
    }
  }

  /** The same wherever the meaning is. */
  public String identity() {
    return text + parameters;
  }

  /**
   * The names that it gives to {@code collection}, {@code doc} and {@code json-doc} as literals.
   */
  public List<String> collections() {
    return parsed.places().collections();
  }

  /** Whether it also computes such a name, which may then be any table's. */
  public boolean computesCollections() {
    return parsed.places().computesCollections();
  }

  /** Plans it over the files of each collection. */
  public XQueryBinder.Bound bind(
      Map<String, List<InputFile>> collections, Configuration configuration) {
    Map<InputFile, Integer> files = new LinkedHashMap<>();
    Map<String, List<Integer>> numbers = new TreeMap<>();
    collections.forEach(
        (name, own) ->
            numbers.put(
                name, Lists.map(own, file -> files.computeIfAbsent(file, unused -> files.size()))));
    // A query that does not ask for the time is the same in every attempt.
    OffsetDateTime time =
        text.contains("current-") || text.contains("random-number")
            ? now
            : Instant.EPOCH.atOffset(ZoneOffset.UTC);
    String prolog = text.substring(0, parsed.places().bodyStart());
    return XQueryBinder.bind(
        text,
        parsed,
        new Program(prolog, base, parameters, time, List.copyOf(files.keySet()), numbers),
        Setting.XQUERY_WITHOUT.choice(configuration, Rule.class));
  }
}
