package io.dovetail.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The examples in a page of the manual.
 *
 * <p>An example is a block fenced as {@code console}: commands behind {@code $}, each followed by
 * what it prints. Any other block that looks as if it could be run gives, after its language, the
 * reason that it is not: {@code syntax}, {@code cluster} or {@code interactive}.
 */
record ManualPage(String text) {
  private static final Set<String> REASONS = Set.of("syntax", "cluster", "interactive");
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^ *(`{3,}|~{3,})([^\n]*)\n(.*?)^ *\\1$");
  private static final Pattern INDENTED = Pattern.compile("(?m)(?<=\n\n)(?: {4}.*\n)+");
  private static final Pattern RUNNABLE =
      Pattern.compile(
          "(?m)^ *\\$ |\\bdovetail +(sql|xquery|explain|describe|hqfilter|shell|submit)\\b|(?i:FROM) +'");

  /** A command ends at the first line end that is neither quoted nor behind a backslash. */
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "\\G\\$ ((?:'[^']*'|\"[^\"]*\"|\\\\\n|[^'\"\\\\\n])++)\n((?:(?!\\$ ).*\n)*+)");

  /** Only the words that a shell takes literally, but for an escaped dollar in double quotes. */
  private static final Pattern WORD =
      Pattern.compile(
          "\\G(?:\\s|\\\\\n)*+(?:'([^']*)'|\"((?:[^\"$`\\\\!]|\\\\\\$)*+)\"|([\\w./:=,%+-]+|\\|))(?=\\s|\\z)");

  /** A command, the output that the page shows for it, and where in the page that begins. */
  record Example(String command, String shown, int shownAt) {
    List<String> words() {
      List<String> words = new ArrayList<>();
      Matcher word = WORD.matcher(command);
      int end = 0;
      while (word.find()) {
        String doubleQuoted = word.group(2);
        words.add(
            doubleQuoted != null
                ? doubleQuoted.replace("\\$", "$")
                : word.group(word.group(1) != null ? 1 : 3));
        end = word.end();
      }
      if (end < command.length()) {
        throw new IllegalArgumentException("a shell would interpret " + command.substring(end));
      }
      return words;
    }
  }

  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      if (block.group(2).equals("console")) {
        Matcher example = EXAMPLE.matcher(text).region(block.start(3), block.end(3));
        int end = block.start(3);
        while (example.find()) {
          examples.add(new Example(example.group(1), example.group(2), example.start(2)));
          end = example.end();
        }
        if (end < block.end(3)) {
          throw new IllegalArgumentException("no command: " + text.substring(end, block.end(3)));
        }
      }
    }
    return examples;
  }

  /** The blocks that look runnable, but are no examples and give no reason. */
  List<String> escapes() {
    List<String> blocks = new ArrayList<>();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      String label = block.group(2);
      if (!label.equals("console") && !REASONS.contains(label.substring(label.indexOf(' ') + 1))) {
        blocks.add(block.group(3));
      }
    }
    INDENTED.matcher(block.replaceAll("")).results().forEach(found -> blocks.add(found.group()));
    return blocks.stream().filter(RUNNABLE.asPredicate()).toList();
  }
}
