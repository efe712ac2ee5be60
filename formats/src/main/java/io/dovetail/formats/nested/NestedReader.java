package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.files.Rejects;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.Lessons;
import io.dovetail.formats.text.Style;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.ValueParser;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads one slice, and asks for a restart if it holds what the sample did not foresee. */
final class NestedReader implements BlockReader {
  private final NestedSlice slice;
  private final @Nullable Rejects rejects;
  private final Configuration configuration;
  private final List<TextColumn> columns;
  private final int width;
  private final Rows rows;
  private final PendingBlock block;
  private final List<ValueParser> parsers;
  private final ValueParser bare = new ValueParser(false);

  private String surprise = "";

  /** With {@code rejects}, it reports the records that it skips. */
  NestedReader(
      NestedSlice slice, int blockRows, @Nullable Rejects rejects, Configuration configuration)
      throws IOException {
    this.slice = slice;
    this.rejects = rejects;
    this.configuration = configuration;
    this.columns = slice.columns();
    this.width = slice.width();
    this.block =
        new PendingBlock(columns.stream().limit(width).map(TextColumn::type).toList(), blockRows);
    this.parsers = columns.stream().map(column -> column.parser(slice.conventions())).toList();
    this.rows = new Rows(slice, rejects, configuration);
  }

  @Override
  public @Nullable Block next() throws IOException {
    try {
      while (block.room() > 0 && rows.next()) {
        if (slice.documents().skipsBadRows() && isBad()) {
          if (rejects != null && rejects.isFull()) {
            return new Block(1, List.of());
          }
        } else if (fitsKnownMembers() && add()) {
          block.addedRows(1);
        } else {
          throw survey();
        }
      }
      return block.take();
    } catch (RecordStream.Malformed e) {
      throw slice
          .documents()
          .fault(slice.file(), slice.range(), e.line, ": " + e.getMessage(), configuration);
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private boolean fitsKnownMembers() {
    Set<String> known = slice.knownMembers();
    return known == null || known.containsAll(rows.record().keySet());
  }

  private boolean isBad() {
    for (int i = 0; i < columns.size(); i++) {
      Node.Scalar value = columns.get(i).widens() ? null : rows.value(slice.places().get(i));
      if (value != null && !parse(i, value, new ColumnBuilder(columns.get(i).type(), 1))) {
        if (rejects != null) {
          rejects.add(
              rows.line(),
              columns.get(i).refusal(value.text(), parsers.get(i)),
              JsonNodes.text(new Node.Members(rows.record())));
        }
        return true;
      }
    }
    return false;
  }

  private boolean add() throws IOException {
    for (int i = 0; i < width; i++) {
      TextColumn column = columns.get(i);
      Node.Scalar value = rows.value(slice.places().get(i));
      if (value == null) {
        block.column(i).addNull();
      } else if ((column.awaitsValue() && !isMissing(i, value))
          || !parse(i, value, block.column(i))) {
        if (column.widens()) {
          surprise = column.surprise(new Cell(value.text(), locator()));
          return false;
        }
        throw slice
            .documents()
            .fault(
                slice.file(),
                slice.range(),
                rows.line(),
                column.refusal(value.text(), parsers.get(i)),
                configuration);
      }
    }
    return true;
  }

  private boolean parse(int index, Node.Scalar value, ColumnBuilder values) {
    TextColumn column = columns.get(index);
    byte[] text =
        (column.type() == Type.VARCHAR ? value.text() : value.text().strip()).getBytes(UTF_8);
    ValueParser parser = parsers.get(index);
    if (column.type().isNumeric() || column.type() == Type.BOOLEAN) {
      if (value.kind() == Node.Kind.QUOTED
          && column.widens()
          && !parser.isMissing(text, 0, text.length)
          && !TypeGuess.isNotFinite(text, 0, text.length)) {
        return false;
      }
      // JSON's own numbers have a decimal point, whatever the strings beside them have.
      parser = value.kind() == Node.Kind.BARE && column.style() != Style.PLAIN ? bare : parser;
    }
    return parser.addOrNull(text, 0, text.length, values);
  }

  private boolean isMissing(int index, Node.Scalar value) {
    boolean onlyNull = columns.get(index).basis() == TextColumn.Basis.NO_VALUES;
    byte[] text = (onlyNull ? value.text() : value.text().strip()).getBytes(UTF_8);
    return onlyNull
        ? parsers.get(index).isNullText(text, 0, text.length)
        : parsers.get(index).isMissing(text, 0, text.length);
  }

  private Cell.Locator locator() {
    return Documents.locator(slice.file(), slice.range(), rows.line(), configuration);
  }

  /** Surveys the rest of the slice, so that one restart serves for all that it holds. */
  private RereadException survey() throws IOException {
    MemberSurvey survey =
        new MemberSurvey(slice.documents().table(), slice.conventions(), Map.of());
    survey.locateBy(this::locator);
    String reason =
        fitsKnownMembers()
            ? surprise
            : locator().find()
                + ": the record has members that the first ones lack: "
                + Excerpt.of(String.join(", ", unknownMembers().keySet()));
    List<Integer> open =
        IntStream.range(0, width).filter(i -> columns.get(i).widens()).boxed().toList();
    open.forEach(i -> survey.guess(slice.places().get(i)).expect(columns.get(i).type()));
    do {
      if (!fitsKnownMembers()) {
        survey.add(0, unknownMembers());
      }
      for (int i : open) {
        Node.Scalar value = rows.value(slice.places().get(i));
        if (value != null) {
          MemberSurvey.add(value, survey.guess(slice.places().get(i)));
        }
      }
    } while (rows.next());
    String table = slice.documents().table();
    Map<String, String> corrections = survey.corrections();
    for (int i : open) {
      corrections.putAll(
          Lessons.ofStray(table, columns.get(i), survey.guess(slice.places().get(i))));
    }
    return new RereadException(table, corrections, reason);
  }

  private Map<String, @Nullable Node> unknownMembers() {
    Map<String, @Nullable Node> unknown = new LinkedHashMap<>(rows.record());
    unknown.keySet().removeAll(requireNonNull(slice.knownMembers()));
    return unknown;
  }
}
