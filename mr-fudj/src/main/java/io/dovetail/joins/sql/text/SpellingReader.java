package io.dovetail.joins.sql.text;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.joins.engine.KeyReader;
import io.dovetail.joins.text.EditJoin;
import io.dovetail.joins.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the keys of an {@link EditJoin} from one column of text. */
public record SpellingReader(EditJoin join) implements KeyReader<Spelling> {
  @Override
  public List<@Nullable Spelling> read(List<Column> parts, int rows) {
    BytesColumn texts = (BytesColumn) parts.get(0);
    List<@Nullable Spelling> keys = new ArrayList<>(rows);
    for (int row = 0; row < rows; row++) {
      keys.add(texts.isNull(row) ? null : new Spelling(codePoints(texts, row)));
    }
    return keys;
  }

  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    BytesColumn texts = (BytesColumn) parts.get(0);
    long bytes = 0;
    for (int row = 0; row < rows; row++) {
      bytes += texts.isNull(row) ? 0 : texts.length(row);
    }
    return join.memoryBytes(rows, bytes);
  }

  static int[] codePoints(BytesColumn texts, int row) {
    byte[] data = texts.data();
    int start = texts.start(row);
    int[] characters = new int[texts.length(row)];
    int beyondAscii = 0;
    for (int i = 0; i < characters.length; i++) {
      characters[i] = data[start + i];
      beyondAscii |= characters[i];
    }
    return beyondAscii >= 0 ? characters : texts.string(row).codePoints().toArray();
  }
}
