package io.dovetail.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** One engine's runs of one workload. A series ends at its first failure. */
final class Series {
  private final String name;
  private final OptionalDouble target;
  private final boolean sameAnswer;
  private final List<Run> runs = new ArrayList<>();
  private boolean failed;

  Series(String name, OptionalDouble target) {
    this(name, target, true);
  }

  Series(String name, OptionalDouble target, boolean sameAnswer) {
    this.name = name;
    this.target = target;
    this.sameAnswer = sameAnswer;
  }

  /** Each run takes as long as that run of all the parts, and has no rows. */
  static Series total(List<Series> parts, OptionalDouble target) {
    Series total = new Series(parts.get(0).name, target);
    for (int run = 0; run < parts.get(0).runs.size(); run++) {
      double seconds = 0;
      for (Series part : parts) {
        seconds += part.runs.get(run).seconds();
      }
      total.add(new Run(seconds, ""));
    }
    return total;
  }

  void add(Run run) {
    runs.add(run);
  }

  void fail() {
    failed = true;
  }

  String name() {
    return name;
  }

  OptionalDouble target() {
    return target;
  }

  boolean failed() {
    return failed;
  }

  /** Those that must agree with the others'. */
  List<Answer> distinctAnswers() {
    return sameAnswer ? runs.stream().map(Run::answer).distinct().toList() : List.of();
  }

  double[] sortedSeconds() {
    return runs.stream().mapToDouble(Run::seconds).sorted().toArray();
  }

  double median() {
    double[] seconds = sortedSeconds();
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }
}
