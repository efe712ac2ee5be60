package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * One of the joins whose union is a join on an OR. It keeps the pairs for which its branch is true
 * and no earlier branch is, so each pair is in exactly one, whatever is NULL and whichever rows are
 * alike.
 *
 * @param conditions all that its pairs pass, in the order in which the OR would try them
 * @param methods its ways to join, in which a row that fails the conditions on its own side has no
 *     key
 */
public record Alternative(List<Expr> conditions, EqualKeys equalKeys, List<JoinMethod> methods) {}
