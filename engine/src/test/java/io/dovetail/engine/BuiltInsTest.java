package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.relational.window.WindowFunction;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuiltInsTest {
  /** The libraries know these by a word, but a query writes them as syntax. */
  private static final Set<String> OPERATORS =
      Set.of(
          "and", "or", "not", "case", "in", "like", "ilike", "interval", "overlaps", "timestamptz");

  private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9_]*");

  @TempDir File folder;

  /** A function's name is a word of the sources: a string, or a constant without its prefix. */
  @Test
  void everyFunctionIsListed() throws IOException {
    Set<String> words = new HashSet<>();
    for (String module :
        List.of("core", "formats", "mr-fudj", "mr-interval-rccis", "mr-relational")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          WORD.matcher(Files.readString(file).toLowerCase(Locale.ROOT))
              .results()
              .forEach(
                  word ->
                      words.addAll(
                          List.of(
                              word.group(),
                              "st_" + word.group(),
                              "st_" + word.group().replace("_", ""))));
        }
      }
    }
    words.removeAll(OPERATORS);
    List<String> functions =
        words.stream()
            .filter(
                word ->
                    BuiltIns.has(word)
                        || AggregateLibrary.has(word)
                        || WindowFunction.named(word).isPresent())
            .sorted()
            .toList();

    assertThat(functions).contains("upper", "st_intersects", "sum", "rank");
    assertThat(Lists.without(functions, BuiltIns.names())).as("not listed").isEmpty();
    assertThat(BuiltIns.names()).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void everyListedNameIsAFunction() {
    TestDatabase database = new TestDatabase(folder);

    assertThat(isUnknown(database, "no_such_function")).isTrue();
    assertThat(BuiltIns.names())
        .allMatch(WORD.asMatchPredicate())
        .noneMatch(name -> isUnknown(database, name));
  }

  private static boolean isUnknown(TestDatabase database, String name) {
    Throwable refusal = catchThrowable(() -> database.explain("SELECT " + name + "()"));
    return refusal != null
        && String.valueOf(refusal.getMessage())
            .contains("the function or operator " + name + " is not supported");
  }
}
