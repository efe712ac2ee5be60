package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.local.SpillMethod;
import io.dovetail.matrix.Multiway;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.recognise.IntervalGroup;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** What the settings say of how to plan. Where one is empty, the planner chooses. */
public record Hints(
    Planner planner,
    Optional<LocalJoin> local,
    Optional<SpillMethod> spill,
    Optional<Partitioning> partitioning,
    Optional<Multiway> multiway,
    Optional<Duplicates> duplicates) {
  /** What a join does about pairs that meet in several buckets. */
  public enum Duplicates {
    AVOID,
    ELIMINATE
  }

  /** When the joins are ordered, and from what. */
  public enum Planner {
    /** After each stage, from what it measured. */
    DYNAMIC,
    /** Once, from statistics of the tables. */
    STATIC,
    /** As FROM lists the tables. */
    WRITTEN
  }

  /** How a two-way interval join is spread over tasks. */
  public enum Partitioning {
    SPLIT,
    OIP
  }

  public static Hints of(Configuration configuration) {
    return new Hints(
        Setting.PLANNER.choice(configuration, Planner.class).orElse(Planner.DYNAMIC),
        Setting.INTERVAL_LOCAL.choice(configuration, LocalJoin.class),
        Setting.INTERVAL_SPILL.choice(configuration, SpillMethod.class),
        Setting.INTERVAL_PARTITIONING.choice(configuration, Partitioning.class),
        Setting.INTERVAL_MULTIWAY.choice(configuration, Multiway.class),
        Setting.JOIN_DUPLICATES.choice(configuration, Duplicates.class));
  }

  boolean forcesTwoWay() {
    return local.isPresent() || partitioning.isPresent();
  }

  /** Refuses a forced algorithm that the query gives nothing to do, or that cannot do it. */
  public void check(Query query) {
    if (multiway.isEmpty() && !forcesTwoWay()) {
      return;
    }
    List<IntervalGroup> groups =
        JoinGraph.allIn(query.result().rows(), query.columns().copy()).stream()
            .flatMap(
                graph ->
                    MultiwayPlanner.forcedGroups(
                        graph, graph.leaves().stream().map(Leaf::columns).toList())
                        .stream())
            .toList();
    if (groups.isEmpty()) {
      Setting setting =
          multiway.isPresent()
              ? Setting.INTERVAL_MULTIWAY
              : local.isPresent() ? Setting.INTERVAL_LOCAL : Setting.INTERVAL_PARTITIONING;
      throw new UserException(
          setting.key()
              + " forces an interval join, but no interval condition joins the query's tables; leave the setting out");
    }
    for (IntervalGroup group : groups) {
      multiway
          .flatMap(forced -> forced.objection(group.query()))
          .ifPresent(
              objection -> {
                throw new UserException(
                    Setting.INTERVAL_MULTIWAY.key()
                        + "="
                        + multiway.get().label()
                        + " cannot serve this query: "
                        + objection
                        + "; "
                        + Multiway.classify(group.query()).label()
                        + " can");
              });
    }
    if (forcesTwoWay() && multiway.filter(forced -> forced != Multiway.CASCADE).isPresent()) {
      throw new UserException(
          Setting.INTERVAL_MULTIWAY.key()
              + "="
              + multiway.get().label()
              + " has no two-way join for the other interval settings to apply to; use cascade, or leave them out");
    }
  }
}
