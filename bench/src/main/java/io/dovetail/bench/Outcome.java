package io.dovetail.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What running one workload showed.
 *
 * @param known present if the data was the reference data
 */
record Outcome(
    String workload, long bytes, Optional<Answer> known, Series ours, List<Series> rivals) {
  boolean passed() {
    return !anyFailed() && answersAgree();
  }

  boolean anyFailed() {
    return all().anyMatch(Series::failed);
  }

  /** Every run of every engine gave the same answer, and that is the known one if there is one. */
  boolean answersAgree() {
    Stream<Answer> given = all().flatMap(series -> series.distinctAnswers().stream());
    List<Answer> answers = Stream.concat(known.stream(), given).toList();
    return answers.stream().allMatch(answer -> answer.agreesWith(answers.get(0)));
  }

  /** Who answered what, a line each. */
  List<String> answers() {
    return Stream.concat(
            known.stream().map(answer -> "known: " + answer),
            all()
                .flatMap(
                    series ->
                        series.distinctAnswers().stream()
                            .map(answer -> series.name() + ": " + answer)))
        .toList();
  }

  Stream<Series> all() {
    return Stream.concat(Stream.of(ours), rivals.stream());
  }
}
