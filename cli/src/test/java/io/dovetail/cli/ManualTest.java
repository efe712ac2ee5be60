package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.cli.ManualPage.Example;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the examples of the README and of docs/, which {@link ManualPage} defines. They read a copy
 * of {@code examples/}, and each page has a {@code /tmp/} of its own to write to. With {@code
 * -Dmanual.update=true}, what they print is also written into the pages.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  @TempDir static Path copy;

  static List<Path> pages() throws IOException {
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), list(ROOT.resolve("docs")).stream())
        .filter(page -> page.toString().endsWith(".md"))
        .toList();
  }

  @BeforeAll
  static void copyExamples() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      for (Path file : files.filter(path -> !path.toString().contains("/target")).toList()) {
        Files.copy(file, copy.resolve(ROOT.relativize(file)));
      }
    }
    Path project = copy.resolve("examples/cidr-join");
    Files.move(
        UserJar.of(copy, project.resolve("src/main/java/example/CidrJoin.java")),
        Files.createDirectory(project.resolve("target")).resolve("cidr-join.jar"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageShows(Path file, @TempDir Path tmp) throws IOException {
    ManualPage page = new ManualPage(Files.readString(file));
    List<Path> workingFolder = list(Path.of("."));
    StringBuilder updated = new StringBuilder(page.text());
    SoftAssertions softly = new SoftAssertions();
    softly.assertThat(page.escapes()).as("%s: blocks that are not run", file).isEmpty();
    for (Example example : page.examples()) {
      String printed =
          run(example.words().stream().map(word -> relocated(word, tmp)).toList(), tmp)
              .replace(copy + "/", "")
              .replace(tmp + "/", "/tmp/");
      softly.assertThat(printed).as("%s: %s", file, example.command()).isEqualTo(example.shown());
      int start = example.shownAt() + updated.length() - page.text().length();
      updated.replace(start, start + example.shown().length(), printed);
    }
    if (Boolean.getBoolean("manual.update")) {
      Files.writeString(file, updated);
    }
    softly.assertThat(list(Path.of("."))).as("the working folder").isEqualTo(workingFolder);
    softly.assertThat(tmp.resolve("home-catalog")).as("the default catalog").doesNotExist();
    softly.assertAll();
  }

  @Test
  void aCommandRunsOnOverQuotesAndBackslashes() {
    List<Example> examples =
        new ManualPage("```console\n$ a \\\n  \"b\n'c'\" '$d'\n1\n\n2\n$ e \"\\$f\"\n```\n")
            .examples();
    assertThat(examples)
        .extracting(Example::words)
        .containsExactly(List.of("a", "b\n'c'", "$d"), List.of("e", "$f"));
    assertThat(examples).extracting(Example::shown).containsExactly("1\n\n2\n", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bin/dovetail sql", "$ a \"b", "$ a \"$b\"", "$ a *.csv", "$ a > b"})
  void anExampleThatAShellWouldReadOtherwiseIsRefused(String line) {
    ManualPage page = new ManualPage("```console\n" + line + "\n```\n");
    assertThatThrownBy(() -> page.examples().forEach(Example::words))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```sh\nbin/dovetail sql -f a.sql\n```\n",
        "```\n$ cat a.csv\n```\n",
        "~~~sql\nSELECT * FROM 'a.csv'\n~~~\n",
        "1. Then:\n\n   ```sh\n   dovetail describe\n   ```\n",
        "Then:\n\n    bin/dovetail sql -f a.sql\n"
      })
  void aRunnableBlockThatIsNoExampleIsFound(String text) {
    assertThat(new ManualPage(text).escapes()).hasSize(1);
  }

  private static String relocated(String word, Path tmp) {
    return word.replace("/tmp/", tmp + "/").replace("examples/", copy + "/examples/");
  }

  private static String run(List<String> words, Path tmp) throws IOException {
    int pipe = words.indexOf("|");
    String input = pipe < 0 ? "" : run(words.subList(0, pipe), tmp);
    List<String> arguments = words.subList(pipe + 2, words.size());
    return switch (words.get(pipe + 1)) {
      case "bin/dovetail" -> dovetail(arguments, input, tmp);
      case "echo" -> String.join(" ", arguments) + "\n";
      case "cat" -> Files.readString(Path.of(arguments.get(0)));
      case "head" ->
          Files.readAllLines(Path.of(arguments.get(1))).stream()
              .limit(-Integer.parseInt(arguments.get(0)))
              .collect(joining("\n", "", "\n"));
      default -> throw new IllegalArgumentException("an example cannot run " + words);
    };
  }

  /** Results and messages in one text, as on a terminal. */
  private static String dovetail(List<String> arguments, String input, Path tmp) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Invocation invocation =
        new Invocation(
            new Console(printed, new PrintStream(printed, true, UTF_8), false, false),
            settings -> settings.set("dovetail.catalog", tmp.resolve("home-catalog").toString()));
    InputStream standardInput = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    try {
      int exit = Commands.run(invocation, arguments.toArray(String[]::new));
      assertThat(exit).as("%s printed %s", arguments, printed.toString(UTF_8)).isZero();
      return printed.toString(UTF_8);
    } finally {
      System.setIn(standardInput);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
