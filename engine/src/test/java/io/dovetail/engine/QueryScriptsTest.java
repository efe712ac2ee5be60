package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the scripts in resources/queries. Blank lines part their entries. {@code table NAME} is
 * followed by CSV. A query is followed by its result on lines that start with {@code >}, or by
 * words of its error on lines that start with {@code !}. Each runs broadcast and shuffled.
 */
class QueryScriptsTest {
  @TempDir File folder;

  @TestFactory
  List<DynamicTest> scripts() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (File script : new File(getClass().getResource("/queries").toURI()).listFiles()) {
      TestDatabase database = new TestDatabase(new File(folder, script.getName()));
      for (String entry : Files.readString(script.toPath()).split("\n\n", -1)) {
        if (entry.startsWith("table ")) {
          String[] parts = entry.substring("table ".length()).split("\n", 2);
          database.add(parts[0], parts[1] + "\n", Map.of());
        } else {
          String sql =
              entry
                  .lines()
                  .filter(line -> !line.startsWith(">") && !line.startsWith("!"))
                  .collect(Collectors.joining("\n"));
          tests.add(
              DynamicTest.dynamicTest(
                  script.getName() + ": " + sql,
                  () -> check(database, sql, marked(entry, ">"), marked(entry, "!"))));
        }
      }
    }
    return tests;
  }

  private static List<String> marked(String entry, String mark) {
    return entry
        .lines()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(1).strip())
        .toList();
  }

  private static void check(
      TestDatabase database, String sql, List<String> result, List<String> errorWords)
      throws IOException {
    for (String partitions : List.of("auto", "3")) {
      String setting = "dovetail.join.partitions=" + partitions;
      if (!errorWords.isEmpty()) {
        assertThatThrownBy(() -> database.run(sql, setting))
            .as(sql)
            .isInstanceOfSatisfying(
                UserException.class,
                fault -> assertThat(fault.problem()).as(sql).contains(errorWords));
        continue;
      }
      TestDatabase.Answer answer = database.run(sql, setting);
      List<String> rows = result.subList(1, result.size());
      assertThat(answer.header()).as(sql).isEqualTo(result.get(0));
      assertThat(sql.contains("ORDER BY") ? answer.rows() : answer.sortedRows())
          .as(sql)
          .isEqualTo(sql.contains("ORDER BY") ? rows : rows.stream().sorted().toList());
      assertThat(database.explain(sql, setting))
          .allSatisfy(stage -> assertThat(stage.plan().estimatedRows()).isNotNaN());
    }
  }
}
