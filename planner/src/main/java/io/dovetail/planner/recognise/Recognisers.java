package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.function.Function;

/** The families of join predicates. */
public final class Recognisers {
  public static final List<Recogniser> ALL =
      List.of(
          new EquiRecogniser(),
          new SpatialRecogniser(),
          new IntervalRecogniser(),
          new TextRecogniser(),
          new EditRecogniser(),
          new PrefixRecogniser(),
          new UserJoinRecogniser());

  private Recognisers() {}

  /** Whether the conditions spare a join from trying every pair, alone or as a union. */
  public static boolean canDrive(List<Expr> conditions, Sides sides) {
    Function<List<Expr>, List<JoinMethod>> methods =
        some -> ALL.stream().flatMap(family -> family.recognise(some, sides).stream()).toList();
    return !methods.apply(conditions).isEmpty()
        || new Alternatives(sides, methods)
            .among(conditions).stream()
                .anyMatch(union -> union.stream().noneMatch(branch -> branch.methods().isEmpty()));
  }
}
