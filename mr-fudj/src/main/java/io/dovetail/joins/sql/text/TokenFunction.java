package io.dovetail.joins.sql.text;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Literal;
import io.dovetail.joins.text.GramTokenizer;
import io.dovetail.joins.text.Tokenizer;
import io.dovetail.joins.text.WordTokenizer;

/** The functions from a text to its set of tokens. */
enum TokenFunction implements EnumFunction {
  WORD_TOKENS,
  /** Its second argument is a constant: the size of a gram. */
  NGRAM_TOKENS;

  @Override
  public Column evaluate(Call call, Block block) {
    BytesColumn texts = (BytesColumn) call.argument(0).evaluate(block);
    Tokenizer tokenizer =
        this == WORD_TOKENS
            ? new WordTokenizer()
            : new GramTokenizer(
                ((Long) requireNonNull(((Literal) call.argument(1)).value())).intValue());
    ColumnBuilder sets = new ColumnBuilder(Type.TOKENS, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      if (texts.isNull(row)) {
        sets.addNull();
      } else {
        int length = tokenizer.tokenize(texts.data(), texts.start(row), texts.end(row));
        sets.addBytes(tokenizer.output(), 0, length);
      }
    }
    return sets.build();
  }
}
