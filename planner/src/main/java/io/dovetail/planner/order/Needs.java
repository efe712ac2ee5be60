package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.recognise.JoinMethod;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the joins that an operand may yet take part in will ask of it.
 *
 * @param keyParts expressions worth computing once and storing
 * @param equalKeys expressions whose distinct values matter
 */
public record Needs(Set<Expr> keyParts, Set<Expr> equalKeys, Set<SummaryRequest<?, ?>> summaries) {
  public static final Needs NONE = new Needs(Set.of(), Set.of(), Set.of());

  public static Needs of(int position, List<Operand> operands, JoinOrder order) {
    Needs needs = new Needs(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    for (Edge edge :
        edges(position, operands, order).stream().flatMap(Edge::withBranches).toList()) {
      Side side = edge.sideOf(operands.get(position));
      needs.equalKeys.addAll(edge.equalKeys().of(side));
      for (JoinMethod method : edge.methods()) {
        if (!method.driving().isEmpty()) {
          needs.keyParts.addAll(method.join().key(side).parts());
        }
        if (!method.join().summaryRequest(side).isTrivial()
            && (!edge.conditions().isEmpty() || operands.size() == 2)) {
          needs.summaries.add(method.join().summaryRequest(side));
        }
      }
    }
    needs.summaries.addAll(order.multiway().requests(position, operands));
    return needs;
  }

  /** The edges from one operand to each of the others. */
  public static List<Edge> edges(int position, List<Operand> operands, JoinOrder order) {
    return IntStream.range(0, operands.size())
        .filter(other -> other != position)
        .mapToObj(
            other ->
                order
                    .pairs()
                    .edge(
                        operands.get(Math.min(position, other)),
                        operands.get(Math.max(position, other))))
        .toList();
  }
}
