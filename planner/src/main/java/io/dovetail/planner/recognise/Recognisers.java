package io.dovetail.planner.recognise;

import java.util.List;

/** The families of join predicates. */
public final class Recognisers {
  public static final List<Recogniser> ALL =
      List.of(
          new EquiRecogniser(),
          new SpatialRecogniser(),
          new IntervalRecogniser(),
          new TextRecogniser(),
          new EditRecogniser(), new PrefixRecogniser(),
          new AnyKeyRecogniser(),
          new UserJoinRecogniser());

  private Recognisers() {}
}
