package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.interval.Ends;
import io.dovetail.interval.multiway.Atom;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.Components;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.interval.multiway.Value;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.interval.sql.KeyHash;
import io.dovetail.interval.sql.SpanEnd;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.SummaryRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Inputs that interval conditions connect, as one multi-way query.
 *
 * @param members the inputs' positions; the query numbers them from 0
 * @param values the expressions of each member's values
 * @param settled the conditions that the query states exactly
 */
public record IntervalGroup(
    List<Integer> members, IntervalQuery query, List<List<Expr>> values, List<Expr> settled) {
  /** A cell has a bit for each dimension. */
  private static final int MAX_VALUES = 30;

  /** A comparison between values of two inputs. */
  private record Link(
      int lowerInput,
      Expr lower,
      Atom.Kind kind,
      int upperInput,
      Expr upper,
      boolean exact,
      Expr condition) {
    boolean isOfIntervals() {
      return kind != Atom.Kind.EQUAL || Inequality.equatesEnds(condition);
    }
  }

  /**
   * The groups among the inputs, each of which is given by its columns.
   *
   * @param byKeysToo whether an equality key alone attaches an input to a group
   */
  public static List<IntervalGroup> among(
      List<BitSet> inputs, List<Expr> conditions, boolean byKeysToo) {
    List<Link> links = links(inputs, conditions);
    List<List<Integer>> edges =
        links.stream()
            .filter(link -> byKeysToo || link.isOfIntervals())
            .map(link -> List.of(link.lowerInput(), link.upperInput()))
            .toList();
    return connected(edges).stream().flatMap(members -> of(members, links).stream()).toList();
  }

  /**
   * The first group that its colocation conditions, or else its other ones, connect by themselves.
   */
  public Optional<IntervalGroup> part(
      boolean colocated, List<BitSet> inputs, List<Expr> conditions) {
    List<Component> components = Components.of(query);
    List<List<Integer>> edges =
        query.atoms().stream()
            .filter(atom -> atom.kind() != Atom.Kind.EQUAL || colocated)
            .filter(
                atom ->
                    colocated
                        == components.stream()
                            .anyMatch(
                                component ->
                                    !component.ofKeys()
                                        && component.holds(atom.lower())
                                        && component.holds(atom.upper())))
            .map(
                atom ->
                    List.of(
                        members.get(atom.lower().relation()), members.get(atom.upper().relation())))
            .toList();
    return connected(edges).stream()
        .findFirst()
        .flatMap(part -> of(part, links(inputs, conditions)));
  }

  /** The summary that the join wants of a vertex. */
  public SummaryRequest<Ends, Stretches> request(Vertex vertex) {
    return new SummaryRequest<>(
        new JoinKey<>(
            vertex.columns().stream().map(values.get(vertex.relation())::get).toList(),
            Stretches.Reader.INSTANCE),
        new Stretches.Measure());
  }

  private static List<Link> links(List<BitSet> inputs, List<Expr> conditions) {
    List<Link> links = new ArrayList<>();
    ToIntFunction<Expr> inputOf =
        value ->
            IntStream.range(0, inputs.size())
                .filter(i -> Sides.readsOnly(value, inputs.get(i)))
                .findFirst()
                .orElse(-1);
    for (Inequality found : Inequality.among(conditions, inputOf)) {
      if (!Inequality.equatesEnds(found.condition())) {
        links.add(
            new Link(
                inputOf.applyAsInt(found.lower()),
                found.lower(),
                found.strict() ? Atom.Kind.BELOW : Atom.Kind.AT_MOST,
                inputOf.applyAsInt(found.upper()),
                found.upper(),
                found.exact(),
                found.condition()));
      }
    }
    for (Expr condition : conditions) {
      if (condition instanceof Call call && call.function() == Comparison.EQUAL) {
        boolean exact = EndsKeys.isExact(call.argument(0).type());
        List<Expr> keys =
            call.arguments().stream()
                .map(key -> exact || Inequality.equatesEnds(call) ? key : KeyHash.of(key))
                .toList();
        links.add(
            new Link(
                inputOf.applyAsInt(keys.get(0)),
                keys.get(0),
                Atom.Kind.EQUAL,
                inputOf.applyAsInt(keys.get(1)),
                keys.get(1),
                exact,
                condition));
      }
    }
    links.removeIf(
        link ->
            link.lowerInput() < 0
                || link.upperInput() < 0
                || link.lowerInput() == link.upperInput());
    return links;
  }

  private static List<List<Integer>> connected(List<List<Integer>> edges) {
    List<Set<Integer>> groups = new ArrayList<>();
    for (List<Integer> edge : edges) {
      Set<Integer> merged = new TreeSet<>(edge);
      groups.stream().filter(group -> !Collections.disjoint(group, edge)).forEach(merged::addAll);
      groups.removeIf(merged::containsAll);
      groups.add(merged);
    }
    return groups.stream().map(List::copyOf).toList();
  }

  private static Optional<IntervalGroup> of(List<Integer> members, List<Link> all) {
    List<Link> links =
        all.stream()
            .filter(
                link -> members.contains(link.lowerInput()) && members.contains(link.upperInput()))
            .toList();
    List<List<Expr>> values =
        members.stream()
            .map(
                member ->
                    links.stream()
                        .flatMap(
                            link ->
                                link.lowerInput() == member
                                    ? Stream.of(link.lower())
                                    : link.upperInput() == member
                                        ? Stream.of(link.upper())
                                        : Stream.empty())
                        .distinct()
                        .toList())
            .toList();
    if (links.stream().noneMatch(Link::isOfIntervals)
        || values.stream().mapToInt(List::size).sum() > MAX_VALUES) {
      return Optional.empty();
    }
    BiFunction<Integer, Expr, Value> valueOf =
        (input, expr) ->
            new Value(members.indexOf(input), values.get(members.indexOf(input)).indexOf(expr));
    List<Atom> spans = new ArrayList<>();
    for (int member : members) {
      for (Expr start : values.get(members.indexOf(member))) {
        values.get(members.indexOf(member)).stream()
            .filter(end -> SpanEnd.areOrdered(start, end))
            .forEach(
                end ->
                    spans.add(
                        new Atom(
                            valueOf.apply(member, start),
                            Atom.Kind.AT_MOST,
                            valueOf.apply(member, end))));
      }
    }
    List<Atom> atoms =
        links.stream()
            .map(
                link ->
                    new Atom(
                        valueOf.apply(link.lowerInput(), link.lower()),
                        link.kind(),
                        valueOf.apply(link.upperInput(), link.upper())))
            .toList();
    IntervalQuery query =
        new IntervalQuery(
            values.stream().map(own -> own.stream().map(Expr::type).toList()).toList(),
            atoms,
            spans);
    return Optional.of(
        new IntervalGroup(
            members,
            query,
            values,
            links.stream().filter(Link::exact).map(Link::condition).toList()));
  }
}
