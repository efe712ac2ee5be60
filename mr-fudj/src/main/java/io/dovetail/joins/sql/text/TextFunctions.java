package io.dovetail.joins.sql.text;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Signature;
import io.dovetail.joins.text.Similarity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Resolves the functions that make and compare sets of tokens. */
public final class TextFunctions {
  public static final FunctionLibrary LIBRARY = TextFunctions::resolve;

  private TextFunctions() {}

  private static Optional<Expr> resolve(String name, List<Expr> arguments) {
    return switch (name) {
      case "word_tokens" -> Optional.of(tokens(TokenFunction.WORD_TOKENS, arguments));
      case "ngram_tokens", "gram_tokens" -> Optional.of(grams(new Signature(name, arguments)));
      case "jaccard", "cosine", "dice" ->
          Optional.of(
              similarity(
                  new SimilarityFunction(Similarity.valueOf(name.toUpperCase(Locale.ROOT))),
                  arguments));
      case "edit_distance", "levenshtein" ->
          Optional.of(
              new Signature(name, arguments)
                  .bind(EditDistance.INSTANCE, Type.BIGINT, 2, Type.VARCHAR, Type.VARCHAR));
      default -> Optional.empty();
    };
  }

  private static Expr tokens(TokenFunction function, List<Expr> arguments) {
    String name = function.sqlName();
    return new Signature(name, arguments).bind(function, Type.TOKENS, 1, Type.VARCHAR);
  }

  private static Expr grams(Signature call) {
    Call grams = call.bind(TokenFunction.NGRAM_TOKENS, Type.TOKENS, 2, Type.VARCHAR, Type.BIGINT);
    if (!(grams.argument(1) instanceof Literal size
        && size.value() instanceof Long points
        && points >= 1
        && points <= 100)) {
      throw new UserException(
          call.name() + " wants a constant from 1 to 100 as the size of a gram");
    }
    return grams;
  }

  private static Expr similarity(SimilarityFunction function, List<Expr> arguments) {
    String name = function.sqlName();
    String usage = name + "(word_tokens(a), word_tokens(b))";
    new Signature(name, arguments).expect(2);
    List<Expr> sets = new ArrayList<>();
    for (Expr argument : arguments) {
      boolean isNull = Constants.isNull(argument);
      if (argument.type() != Type.TOKENS && !isNull) {
        throw new UserException(
            "%s compares sets of tokens, not a %s; write %s"
                .formatted(name, argument.type(), usage));
      }
      sets.add(Coercion.implicit(argument, Type.TOKENS, name));
    }
    return new Call(function, Type.DOUBLE, sets);
  }
}
