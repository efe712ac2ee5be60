package io.dovetail.xquery.run;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An expression that is put together from pieces of the query, each of which remembers its place
 * for errors.
 */
public record Code(List<Piece> pieces) implements Serializable {
  /** No variable of a user's starts with this letter. */
  public static final String OWN = "\u01c2";

  /** A line of 0 is for text that is not the query's. */
  public record Piece(String text, int line, int column) implements Serializable {}

  /** Strings and codes, one after another. */
  public static Code of(Object... parts) {
    return new Code(
        Stream.of(parts)
            .flatMap(
                part ->
                    part instanceof Code code
                        ? code.pieces.stream()
                        : Stream.of(new Piece(part.toString(), 0, 1)))
            .toList());
  }

  public Optional<Piece> firstWritten() {
    return pieces.stream().filter(piece -> piece.line > 0).findFirst();
  }

  /** Each piece starts a line, at its own column. */
  String text() {
    return pieces.stream()
        .map(piece -> " ".repeat(piece.column - 1) + piece.text)
        .collect(Collectors.joining("\n"));
  }

  /** The query's line that a line of {@link #text()} is; 0 if none. */
  int writtenLine(int line) {
    int first = 1;
    for (Piece piece : pieces) {
      int lines = 1 + (int) piece.text.chars().filter(c -> c == '\n').count();
      if (line >= first && line < first + lines) {
        return piece.line == 0 ? 0 : piece.line + line - first;
      }
      first += lines;
    }
    return 0;
  }

  /** What the user wrote of it, on one line. */
  public String describe() {
    return describe(Map.of());
  }

  /** With the given texts for made-up variables. */
  String describe(Map<String, String> variables) {
    String written =
        pieces.stream()
            .map(
                piece ->
                    piece.line > 0
                        ? piece.text
                        : variables.getOrDefault(piece.text.replace("Q{}", ""), ""))
            .collect(Collectors.joining(" "));
    String shown =
        Pattern.compile("\\$" + OWN + "\\d+")
            .matcher(written)
            .replaceAll(
                name -> Matcher.quoteReplacement(variables.getOrDefault(name.group(), "...")))
            .replaceAll("\\s+", " ")
            .strip();
    return shown.length() <= 120 ? shown : shown.substring(0, 117) + "...";
  }
}
