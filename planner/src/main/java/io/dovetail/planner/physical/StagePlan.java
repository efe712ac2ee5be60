package io.dovetail.planner.physical;

import java.util.List;

/**
 * A stage as {@code explain} and the report show it.
 *
 * @param description what it does, in the query's words
 * @param inputs the ids of the stages whose rows it reads
 * @param work the rows that it is expected to look at
 */
public record StagePlan(
    String description,
    Method method,
    List<Integer> inputs,
    double estimatedRows,
    double work,
    List<Candidate> weighed) {
  /**
   * How a stage runs.
   *
   * @param localAlgorithm what one task does with its part
   * @param shuffles whether its rows are made by reducers of its own
   * @param reason why it runs in this way
   */
  public record Method(String algorithm, String localAlgorithm, boolean shuffles, String reason) {}

  /**
   * A join that could have come next, and the modelled seconds of the whole rest of the query by
   * it.
   */
  public record Candidate(
      String description, String algorithm, double estimatedRows, double cost) {}

  public StagePlan(String description, Method method, List<Integer> inputs, double estimatedRows) {
    this(description, method, inputs, estimatedRows, estimatedRows, List.of());
  }

  /** The description without its conditions. */
  public String title() {
    return description.split(" (on|where|over) ", 2)[0];
  }

  public String algorithm() {
    return method.algorithm;
  }

  public String localAlgorithm() {
    return method.localAlgorithm;
  }

  public boolean shuffles() {
    return method.shuffles;
  }

  public String reason() {
    return method.reason;
  }
}
