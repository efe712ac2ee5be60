package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeySpellingsTest {
  @TempDir File folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "chr1|1|the prefix chr",
        "Oslo|OSLO|case",
        "Oslo  |Oslo|padding",
        "Ab7 |ab7|padding and case",
        "007x|7x|leading zeros"
      })
  void theWarningsCureFindsThePair(String left, String right, String difference)
      throws IOException {
    TestDatabase database = tables(left, right);
    for (String[] settings : JoinPropertiesTest.SETTINGS) {
      for (String kind : List.of("INNER", "LEFT")) {
        String join = "SELECT count(b.n) FROM a " + kind + " JOIN b ON a.n <= b.n AND ";
        TestDatabase.Answer answer = database.run(join + "a.k = b.k", settings);

        assertThat(answer.rows()).containsExactly("0");
        assertThat(answer.warnings())
            .singleElement()
            .asString()
            .contains("only by " + difference + ",");
        String cure = answer.warnings().get(0).replaceFirst(".*; compare (.*) with ", "$1 = ");
        assertThat(database.run(join + cure, settings).rows()).containsExactly("1");
      }
    }
  }

  @Test
  void otherEmptyJoinsGetNoWarning() throws IOException {
    assertThat(tables("Oslo", "Lima").run("SELECT * FROM a JOIN b USING (k)").warnings()).isEmpty();
    assertThat(
            tables("Oslo,1\nLIMA", "Oslo,1\nLima")
                .run("SELECT * FROM a JOIN b ON a.k = b.k AND a.n > b.n")
                .warnings())
        .isEmpty();
  }

  private TestDatabase tables(String left, String right) throws IOException {
    TestDatabase database = new TestDatabase(new File(folder, "" + left.length()));
    database.add("a", "k,n\n" + left + ",1\n", Map.of());
    database.add("b", "k,n\n" + right + ",1\n", Map.of());
    return database;
  }
}
