package io.dovetail.core.function;

import static io.dovetail.core.data.Type.BIGINT;
import static io.dovetail.core.data.Type.BOOLEAN;
import static io.dovetail.core.data.Type.DOUBLE;
import static io.dovetail.core.data.Type.VARCHAR;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Resolves the functions of text. */
final class TextLibrary {
  private TextLibrary() {}

  static @Nullable Expr resolve(Signature call) {
    return switch (call.name()) {
      case "||" -> concatenate(Concatenation.OPERATOR, call, 2);
      case "concat" -> concatenate(Concatenation.CONCAT, call, 1);
      case "concat_ws" -> concatenate(Concatenation.CONCAT_WS, call, 2);
      case "like" -> call.bind(Like.LIKE, BOOLEAN, 2, VARCHAR, VARCHAR, VARCHAR);
      case "ilike" -> call.bind(Like.ILIKE, BOOLEAN, 2, VARCHAR, VARCHAR, VARCHAR);
      case "regexp_like" -> call.bind(Regexp.LIKE, BOOLEAN, 2, VARCHAR, VARCHAR, VARCHAR);
      case "regexp_replace" ->
          call.bind(Regexp.REPLACE, VARCHAR, 3, VARCHAR, VARCHAR, VARCHAR, VARCHAR);
      case "regexp_extract" -> call.bind(Regexp.EXTRACT, VARCHAR, 2, VARCHAR, VARCHAR, BIGINT);
      case "length", "char_length", "character_length" ->
          call.bind(CodePoints.LENGTH, BIGINT, 1, VARCHAR);
      case "substring", "substr" ->
          call.bind(CodePoints.SUBSTRING, VARCHAR, 2, VARCHAR, BIGINT, BIGINT);
      case "upper", "lower", "initcap", "reverse", "nfc_normalize", "strip_accents" ->
          call.bind(named(call), VARCHAR, 1, VARCHAR);
      case "trim", "ltrim", "rtrim" -> call.bind(named(call), VARCHAR, 1, VARCHAR, VARCHAR);
      case "position" -> {
        call.expect(2);
        yield new Call(
            TextFunction.STRPOS, BIGINT, List.of(call.get(1, VARCHAR), call.get(0, VARCHAR)));
      }
      case "strpos" -> call.bind(named(call), BIGINT, 2, VARCHAR, VARCHAR);
      case "replace" -> call.bind(named(call), VARCHAR, 3, VARCHAR, VARCHAR, VARCHAR);
      case "left", "right", "repeat" -> call.bind(named(call), VARCHAR, 2, VARCHAR, BIGINT);
      case "lpad", "rpad" -> call.bind(named(call), VARCHAR, 2, VARCHAR, BIGINT, VARCHAR);
      case "split_part" -> call.bind(named(call), VARCHAR, 3, VARCHAR, VARCHAR, BIGINT);
      case "starts_with", "ends_with", "contains" ->
          call.bind(named(call), BOOLEAN, 2, VARCHAR, VARCHAR);
      case "jaro_winkler_similarity" ->
          call.bind(JaroWinkler.INSTANCE, DOUBLE, 2, VARCHAR, VARCHAR, DOUBLE);
      case "ascii" -> call.bind(named(call), BIGINT, 1, VARCHAR);
      case "chr" -> call.bind(named(call), VARCHAR, 1, BIGINT);
      default -> null;
    };
  }

  private static TextFunction named(Signature call) {
    return TextFunction.valueOf(call.name().toUpperCase(Locale.ROOT));
  }

  private static Expr concatenate(Concatenation function, Signature call, int least) {
    call.expectAtLeast(least);
    List<Expr> texts = call.arguments().stream().map(arg -> Coercion.cast(arg, VARCHAR)).toList();
    return new Call(function, VARCHAR, texts);
  }
}
