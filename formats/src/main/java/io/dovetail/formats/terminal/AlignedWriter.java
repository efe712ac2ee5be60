package io.dovetail.formats.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds back the first rows to find the widths. A wider value later on widens its column. */
final class AlignedWriter implements BlockSink {
  private static final int MEASURED_ROWS = 1000;
  private static final int NARROWEST_TEXT = 12;
  private static final int WIDEST_PLAN = 1000;
  private static final String BETWEEN = " | ";
  private static final Cell NULL = Cell.whole("NULL");

  private final List<Field> fields;
  private final Writer out;
  private final int[] widths;
  private final List<List<Cell>> held = new ArrayList<>();
  private final int lineWidth;
  private int widestText;
  private int shown;
  private long rows;

  /** With a line's width of 0, all columns are shown. */
  AlignedWriter(List<Field> fields, int lineWidth, OutputStream out) {
    this.lineWidth = lineWidth;
    this.widestText = isPlan(fields) ? WIDEST_PLAN : Math.max(Cell.MAX_WIDTH, lineWidth);
    this.shown = fields.size();
    this.fields = fields;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.widths = new int[fields.size()];
    held.add(
        measured(fields.stream().map(field -> Cell.cut(field.name(), Cell.MAX_WIDTH)).toList()));
  }

  @Override
  public void accept(Block block) throws IOException {
    for (int row = 0; row < block.rows(); row++) {
      List<Cell> cells = measured(cells(block, row));
      if (++rows <= MEASURED_ROWS) {
        held.add(cells);
      } else {
        release();
        print(cells);
      }
    }
    out.flush();
  }

  @Override
  public void finish() throws IOException {
    release();
    out.write(
        "("
            + rows
            + (rows == 1 ? " row" : " rows")
            + (shown < fields.size() ? "; " + shown + " of " + fields.size() + " columns fit" : "")
            + ")\n");
    out.flush();
  }

  private List<Cell> cells(Block block, int row) {
    List<Cell> cells = new ArrayList<>();
    for (Column column : block.columns()) {
      Object value = column.get(row);
      if (value == null) {
        cells.add(NULL);
      } else {
        // Part of a number would read as another number.
        cells.add(
            column.type() != Type.VARCHAR && !column.type().isSpatial()
                ? Cell.whole(ValueText.of(value))
                : Cell.cut(ValueText.of(value), widestText));
      }
    }
    return cells;
  }

  private List<Cell> measured(List<Cell> cells) {
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], cells.get(i).width());
    }
    return cells;
  }

  private void release() throws IOException {
    if (held.isEmpty()) {
      return;
    }
    fit();
    print(held.get(0));
    out.write(
        Arrays.stream(widths, 0, shown)
            .mapToObj(width -> "-".repeat(isPlan(fields) ? Math.min(width, Cell.MAX_WIDTH) : width))
            .collect(Collectors.joining("-+-", "", "\n")));
    for (List<Cell> cells : held.subList(1, held.size())) {
      print(cells);
    }
    held.clear();
  }

  /** Narrows the texts, and then leaves out the last columns. */
  private void fit() {
    if (lineWidth == 0 || isPlan(fields)) {
      return;
    }
    while (total() > lineWidth && widestText > NARROWEST_TEXT) {
      widestText--;
    }
    while (total() > lineWidth && shown > 1) {
      shown--;
    }
    Arrays.setAll(widths, this::fitted);
    held.replaceAll(
        cells ->
            IntStream.range(0, cells.size())
                .mapToObj(
                    i ->
                        cells.get(i).width() > widths[i]
                            ? Cell.cut(cells.get(i).text(), widths[i])
                            : cells.get(i))
                .toList());
  }

  /** The result of EXPLAIN is of use only whole. */
  private static boolean isPlan(List<Field> fields) {
    return fields.equals(List.of(new Field("plan", Type.VARCHAR)));
  }

  private int total() {
    return IntStream.range(0, shown).map(this::fitted).sum() + BETWEEN.length() * (shown - 1);
  }

  /** Part of a date would be as misleading as part of a number. */
  private int fitted(int column) {
    Type type = fields.get(column).type();
    return type == Type.VARCHAR || type.isSpatial()
        ? Math.min(widths[column], widestText)
        : widths[column];
  }

  private void print(List<Cell> cells) throws IOException {
    StringJoiner line = new StringJoiner(BETWEEN, "", "\n");
    for (int i = 0; i < shown; i++) {
      String text = cells.get(i).text();
      String padding = " ".repeat(widths[i] - cells.get(i).width());
      if (fields.get(i).type().isNumeric()) {
        line.add(padding + text);
      } else {
        line.add(i == shown - 1 ? text : text + padding);
      }
    }
    out.write(line.toString());
  }
}
