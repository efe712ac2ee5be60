package io.dovetail.xquery.bind;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Scan;
import io.dovetail.xquery.files.PathStep;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.run.ItemScan;
import io.dovetail.xquery.values.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scan while clauses and columns are still being added to it. */
final class ScanPlan {
  private final Context context;
  private final String name;
  private final String label;
  private final List<Integer> files;
  private final List<PathStep> path;
  private final Projection projection;
  private final List<Code> clauses = new ArrayList<>();
  private final List<String> filters = new ArrayList<>();
  private final Map<String, String> required = new TreeMap<>();
  private final List<Code> values = new ArrayList<>();
  private final Map<ItemScan.Output, ColumnRef> outputs = new LinkedHashMap<>();
  private final ColumnRef position;
  private boolean expands;

  ScanPlan(
      Context context,
      String label,
      List<Integer> files,
      List<PathStep> path,
      Projection projection) {
    this.context = context;
    this.name = Scan.DERIVED + context.nextNumber();
    this.label = label;
    this.files = files;
    this.path = path;
    this.projection = projection;
    this.position = context.columns().create("position of " + label, Type.BIGINT);
  }

  ColumnRef position() {
    return position;
  }

  boolean readsFiles() {
    return !files.isEmpty();
  }

  boolean hasOneTuplePerItem() {
    return !expands;
  }

  void addFor(String variable, Code items) {
    expands |= !clauses.isEmpty();
    clauses.add(Code.of("for " + variable + " in (", items, ")"));
  }

  void add(Code clause) {
    clauses.add(clause);
  }

  void filter(Code condition) {
    clauses.add(Code.of("where (", condition, ")"));
    filters.add(condition.describe());
  }

  /** Notes that a filter passes only items whose member has the text. */
  void require(String member, String text) {
    required.put(member, text);
  }

  ColumnRef output(Code value, Form form) {
    if (!values.contains(value)) {
      // Bound here, as a later clause may hide one of its variables.
      clauses.add(Code.of("let " + valueName(values.size()) + " := (", value, ")"));
      values.add(value);
    }
    String written = value.describe();
    return outputs.computeIfAbsent(
        new ItemScan.Output(values.indexOf(value), form),
        unused -> context.columns().create(written.isEmpty() ? label : written, form.type()));
  }

  /** Once it is complete. */
  Relation relation() {
    ItemScan scan =
        new ItemScan(
            context.program(),
            files,
            path,
            projection,
            required,
            Code.of(clauses.toArray()),
            IntStream.range(0, values.size()).mapToObj(ScanPlan::valueName).toList(),
            List.copyOf(outputs.keySet()));
    String how =
        files.isEmpty()
            ? "evaluated in one task"
            : files.size()
                + (files.size() == 1 ? " file" : " files")
                + (path.isEmpty()
                    ? ", each built whole"
                    : ", streamed along "
                        + path.stream().map(PathStep::toString).collect(Collectors.joining()))
                + (projection.isAll() ? "" : ", building only " + projection.names());
    context.register(
        name,
        scan,
        how
            + (filters.isEmpty()
                ? ""
                : "; filtered in the scan by " + String.join(" and ", filters)));
    return new Scan(name, label, Lists.concat(List.of(position), outputs.values()));
  }

  private static String valueName(int number) {
    return "$" + Code.OWN + "value" + number;
  }
}
