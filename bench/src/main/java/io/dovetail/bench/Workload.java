package io.dovetail.bench;

import io.dovetail.bench.data.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A query for Dovetail, and the same question as each rival would ask it.
 *
 * @param readBack if the result is written as Parquet, the untimed query of it that gives the
 *     answer
 * @param indexes the untimed statements that build Dovetail's indexes; no rival has them
 * @param known the answer on the reference data
 */
record Workload(
    String name,
    Dataset dataset,
    String sql,
    Optional<Answer> known,
    List<Rival> rivals,
    Optional<String> readBack,
    Optional<String> indexes) {
  Workload(
      String name,
      Dataset dataset,
      String sql,
      Optional<Answer> known,
      List<Rival> rivals,
      Optional<String> readBack) {
    this(name, dataset, sql, known, rivals, readBack, Optional.empty());
  }

  Workload(String name, Dataset dataset, String sql, Optional<Answer> known, List<Rival> rivals) {
    this(name, dataset, sql, known, rivals, Optional.empty());
  }

  /**
   * Another engine and its query.
   *
   * @param target the most that Dovetail's time over the rival's should be, on the reference data
   * @param sameAnswer false if it is asked something else, as a yardstick
   */
  record Rival(String name, Engine engine, String sql, OptionalDouble target, boolean sameAnswer) {
    Rival(String name, Engine engine, String sql, OptionalDouble target) {
      this(name, engine, sql, target, true);
    }

    Rival(String name, Engine engine, String sql, double target) {
      this(name, engine, sql, OptionalDouble.of(target));
    }
  }
}
