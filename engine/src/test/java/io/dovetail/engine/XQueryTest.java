package io.dovetail.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.xquery.values.Plain;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.trans.XPathException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares answers with those of Saxon alone, on seeded documents. */
final class XQueryTest {
  private static final int FILES = 3;
  private static final List<String> SETTINGS =
      List.of(
          "dovetail.planner=dynamic",
          "dovetail.join.partitions=3",
          "dovetail.join.memory=8k",
          "dovetail.planner=static");

  @TempDir Path folder;

  /**
   * Each line is an algorithm that the plan must have, or -, and a query. {@code #} is a random
   * digit.
   */
  static Stream<String> queries() throws IOException {
    try (InputStream lines = XQueryTest.class.getResourceAsStream("/xqueries.txt")) {
      return new String(lines.readAllBytes(), UTF_8).lines().filter(line -> !line.isBlank());
    }
  }

  @ParameterizedTest
  @MethodSource("queries")
  void answersAsSaxonDoes(String line) throws Exception {
    for (int seed = 0; seed < Integer.getInteger("seeds", 1); seed++) {
      Random random = new Random(31L * line.hashCode() + seed);
      TestDatabase database = database(random);
      String query =
          Pattern.compile("#")
              .matcher(line.split(" ", 2)[1])
              .replaceAll(digit -> "" + random.nextInt(10));
      TestDatabase.Answer answer =
          database.runXQuery(query, SETTINGS.get(random.nextInt(SETTINGS.size())));
      // The language leaves the order of groups open.
      boolean isOrdered = !query.contains("group by") || query.contains("order by");
      List<String> expected = bySaxon(query);
      assertThat(isOrdered ? answer.rows() : answer.sortedRows())
          .as(query)
          .isEqualTo(isOrdered ? expected : expected.stream().sorted().toList());
      String algorithm = line.split(" ", 2)[0];
      if (!algorithm.equals("-")) {
        assertThat(answer.algorithms()).as(query).anyMatch(name -> name.startsWith(algorithm));
        assertThat(answer.stages())
            .as(query)
            .noneMatch(stage -> stage.reason().matches(".*(not parallel|read whole|gathered).*"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"path", "projection", "filter", "aggregate", "join", "all"})
  void eachRuleCanBeTurnedOff(String rule) throws Exception {
    TestDatabase database = database(new Random(1));
    String query =
        "sum(for $a in collection('x')/all/r, $b in collection('y')/all/r where $a/k eq $b/k and $a/v > 4 return $b/v)";
    assertThat(database.runXQuery(query, "dovetail.xquery.without=" + rule).rows())
        .isEqualTo(bySaxon(query));
  }

  @Test
  void runsJsoniqAndTheConstructorsOfVxquery() throws Exception {
    TestDatabase database = database(new Random(2));
    assertThat(
            database
                .runXQuery(
                    """
        for $r in collection ("/j")("root")("results")() let $time := dateTime(data($r("day")))
        where day-from-dateTime($time) ge 5 return <a n="{count($r("tags")())}">{decimal($r("v")), $r("nothing")("x")}</a>
        """)
                .rows())
        .isNotEmpty()
        .isEqualTo(
            bySaxon(
                """
        for $r in collection('j')?root?*?results?* where day-from-dateTime(xs:dateTime($r?day)) ge 5
        return <a n="{count($r?tags?*)}">{xs:decimal($r?v)}</a>
        """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "dt:interval-overlapping($a/v, $a/v + 2, $b/v, $b/v + 1) | interval",
        "dt:st-dwithin(dt:st-point($a/v, $a/k), dt:st-point($b/k, $b/v), 1.5) | pbsm",
        "dt:st-contains(concat('POLYGON ((0 0, 9 0, 0 ', $a/v + 1, ', 0 0))'), dt:st-point($b/k, $b/v)) | pbsm",
        "dt:jaccard(string-join($a/t, ' '), string-join($b/t, ' ')) ge 0.5 | ''",
        "dt:edit-distance($a/day, $b/day) le 0 | ''"
      })
  void dovetailsFunctionsDriveJoins(String condition, String algorithm) throws Exception {
    TestDatabase database = database(new Random(3));
    String query =
        "for $a in collection('x')/all/r[v], $b in collection('y')/all/r where "
            + condition
            + " return $a/@id || ' ' || $b/@id";
    TestDatabase.Answer answer = database.runXQuery(query);
    assertThat(answer.rows())
        .isNotEmpty()
        .isEqualTo(database.runXQuery(query, "dovetail.xquery.without=all").rows());
    assertThat(answer.algorithms())
        .anyMatch(name -> name.startsWith(algorithm.replace("'", "")))
        .noneMatch(name -> name.contains("loop"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1 +~ $nothing | <a/> | XPST0008 at line 2, column \\d.*",
        "for $x in collection('bad')/a/b~  return xs:integer($x) | <a>~<b>1</b>~<b>one</b></a> | FORG0001 at line 2, column \\d+ of the query, in .*bad.txt, line 3.*",
        "for $x in collection('bad')?*, $y in collection('bad')?*~where $x?k eq $y?k return $x?v + $y?k | [~{\"k\": 1, \"v\": \"a\"}] | XPTY0004 at line 2.*bad.txt, line 2.*",
        "sum(collection('bad')?*) | [1, \"a\"] | FORG0006 at line 1.*",
        "collection('bad')/a/b | <a>~<b></a> | FODC0002 in .*bad.txt, line 2.*",
        "collection('bad')?a | {~\"a\" 1} | FOJS0001 in .*bad.txt, line 2.*",
        "collection('bad')/a | <!DOCTYPE a [<!ENTITY e SYSTEM 'x/0.xml'>]><a>&e;</a> | FODC0002 .*external entity.*"
      })
  void errorsHaveTheirCodeAndPlaces(String query, String data, String message) throws IOException {
    TestDatabase database = database(new Random(4));
    database.declare(
        "bad", Files.writeString(folder.resolve("bad.txt"), data.replace('~', '\n')).toString());
    assertThatThrownBy(() -> database.runXQuery(query.replace('~', '\n')))
        .isInstanceOf(UserException.class)
        .hasMessageMatching(message);
  }

  @Test
  void parsingAStringReadsNoEntityAndNestingIsLimited() throws IOException {
    TestDatabase database = database(new Random(5));
    Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
    assertThat(
            database
                .runXQuery(
                    "string(parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \""
                        + secret.toUri()
                        + "\">]><a>[&amp;e;]</a>'))")
                .rows())
        .containsExactly("[]");
    database.declare(
        "deep",
        Files.writeString(folder.resolve("deep.json"), "[".repeat(600) + "]".repeat(600))
            .toString());
    assertThatThrownBy(() -> database.runXQuery("count(collection('deep'))"))
        .hasMessageContaining("nesting");
  }

  private List<String> bySaxon(String query) throws SaxonApiException, XPathException {
    String plain =
        Pattern.compile("collection\\('(.)'\\)")
            .matcher(query)
            .replaceAll(
                name ->
                    java.util.regex.Matcher.quoteReplacement(
                        IntStream.range(0, FILES)
                            .mapToObj(
                                file ->
                                    (name.group(1).equals("j") ? "json-doc('" : "doc('")
                                        + folder
                                            .resolve(name.group(1))
                                            .resolve(
                                                file
                                                    + (name.group(1).equals("j")
                                                        ? ".json"
                                                        : ".xml"))
                                            .toUri()
                                        + "')")
                            .collect(Collectors.joining(", ", "(", ")"))));
    Processor saxon = new Processor(false);
    saxon.setConfigurationProperty(net.sf.saxon.lib.Feature.OPTIMIZATION_LEVEL, "0");
    net.sf.saxon.s9api.XQueryEvaluator evaluator = saxon.newXQueryCompiler().compile(plain).load();
    evaluator.setExternalVariable(
        new net.sf.saxon.s9api.QName("limit"), new net.sf.saxon.s9api.XdmAtomicValue(3));
    List<String> lines = new ArrayList<>();
    for (XdmItem item : evaluator.evaluate()) {
      lines.add(Plain.printed(item.getUnderlyingValue(), saxon));
    }
    return lines;
  }

  private TestDatabase database(Random random) throws IOException {
    TestDatabase database = new TestDatabase(folder.toFile());
    for (String name : List.of("x", "y", "j")) {
      Path files = Files.createDirectories(folder.resolve(name));
      for (int file = 0; file < FILES; file++) {
        String prefix = name + file;
        String records =
            IntStream.range(0, 4 + random.nextInt(12))
                .mapToObj(
                    i -> name.equals("j") ? json(prefix + i, random) : xml(prefix + i, random))
                .collect(Collectors.joining(name.equals("j") ? ",\n" : "\n"));
        Files.writeString(
            files.resolve(file + (name.equals("j") ? ".json" : ".xml")),
            name.equals("j")
                ? "{\"root\": [{\"n\": 1, \"results\": [" + records + "]}, {\"results\": []}]}"
                : "<!-- c --><all xmlns:n='urn:n' file='"
                    + file
                    + "'><other><r id='deep'><k>1</k><r id='deeper'/></r></other>"
                    + records
                    + "</all>");
      }
      database.declare(name, files.toString());
    }
    return database;
  }

  private static String xml(String id, Random random) {
    return "<r id='%s'><k>%d</k>%s<day>2024-01-0%dT0%d:00:00%s</day>%s<n:e a='é'>x<![CDATA[<&]]>😀<?p i?><!--c--></n:e></r>"
        .formatted(
            id,
            random.nextInt(6),
            random.nextInt(8) == 0
                ? ""
                : "<v>" + random.nextInt(12) + (random.nextBoolean() ? ".0" : "") + "</v>",
            1 + random.nextInt(9),
            random.nextInt(2),
            List.of("", "Z", "+01:00").get(random.nextInt(3)),
            random
                .ints(random.nextInt(4), 0, 5)
                .mapToObj(tag -> "<t>t" + tag + "</t>")
                .collect(Collectors.joining()));
  }

  private static String json(String id, Random random) {
    return "{\"id\": \"%s\", \"k\": %d, \"v\": %s,  \"day\": \"2024-01-0%dT00:00:00\", \"tags\": [%s]}"
        .formatted(
            id,
            random.nextInt(6),
            random.nextInt(8) == 0 ? "null" : random.nextInt(24) / 2.0,
            1 + random.nextInt(9),
            random
                .ints(random.nextInt(4), 0, 5)
                .mapToObj(tag -> "\"t" + tag + "\"")
                .collect(Collectors.joining(", ")));
  }
}
