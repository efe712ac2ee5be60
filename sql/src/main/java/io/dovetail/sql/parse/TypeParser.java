package io.dovetail.sql.parse;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.sql.syntax.TypeName;
import java.util.List;

/** Parses the name of a type. */
public final class TypeParser extends Grammar {
  TypeParser(Tokens tokens) {
    super(tokens);
  }

  /** The type of a name of one word. */
  public static Type type(String name) {
    return Type.named(name)
        .orElseThrow(
            () ->
                new UserException(
                    "the type "
                        + name
                        + " is not supported; the types are BOOLEAN, BIGINT, DOUBLE, DECIMAL, VARCHAR, DATE, TIME, TIMESTAMP, TIMESTAMP_NS, INTERVAL, GEOMETRY and GEOGRAPHY"));
  }

  TypeName typeName() {
    boolean abbreviated = skip("timestamptz");
    Type type = abbreviated ? Type.TIMESTAMP : here().marking(() -> type(words()));
    List<Integer> sizes = at("(") ? parenthesised(() -> list(this::size)) : List.of();
    boolean zoned =
        abbreviated || skip("with", "time", "zone") || skip("with", "local", "time", "zone");
    if (zoned && !type.isTimestamp()) {
      throw tokens
          .peek(-1)
          .error(
              "the type "
                  + type
                  + " WITH TIME ZONE is not supported; use TIMESTAMP and AT TIME ZONE");
    }
    skip("without", "time", "zone");
    return new TypeName(type, sizes, zoned, skip("[", "]"));
  }

  private String words() {
    if (skip("character", "varying") || skip("char", "varying") || skip("character")) {
      return "varchar";
    }
    return skip("double", "precision") || skip("float8") || skip("float4")
        ? "double"
        : skip("dec")
            ? "decimal"
            : skip("int8") || skip("int4") || skip("int2") ? "bigint" : name();
  }

  private int size() {
    boolean negative = skip("-");
    if (tokens.peek(0).kind() != Token.Kind.NUMBER
        || !tokens.peek(0).text().matches("[0-9]{1,9}")) {
      throw syntaxError("a whole number");
    }
    return Integer.parseInt(tokens.take().text()) * (negative ? -1 : 1);
  }
}
