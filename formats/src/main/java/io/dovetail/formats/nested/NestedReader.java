package io.dovetail.formats.nested;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.files.Rejects;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.Lessons;
import io.dovetail.formats.text.TextColumn;
import java.io.IOException;
import java.io.InputStream;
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
  private final List<ScalarParser> parsers;

  private String surprise = "";

  /** With {@code rejects}, it reports the records that it skips. */
  NestedReader(
      NestedSlice slice, int blockRows, @Nullable Rejects rejects, Configuration configuration)
      throws IOException {
    this(slice, slice.text(configuration), blockRows, rejects, configuration);
  }

  NestedReader(
      NestedSlice slice,
      InputStream text,
      int blockRows,
      @Nullable Rejects rejects,
      Configuration configuration)
      throws IOException {
    this.slice = slice;
    this.rejects = rejects;
    this.configuration = configuration;
    this.columns = slice.columns();
    this.width = slice.width();
    this.block =
        new PendingBlock(columns.stream().limit(width).map(TextColumn::type).toList(), blockRows);
    this.parsers =
        columns.stream().map(column -> new ScalarParser(column, slice.conventions())).toList();
    this.rows = new Rows(slice, text, rejects, configuration);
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
      if (value != null
          && !parsers.get(i).add(value, new ColumnBuilder(columns.get(i).type(), 1))) {
        if (rejects != null) {
          rejects.add(
              rows.line(),
              parsers.get(i).refusal(value),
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
      } else if ((column.awaitsValue() && !parsers.get(i).isMissing(value))
          || !parsers.get(i).add(value, block.column(i))) {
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
                parsers.get(i).refusal(value),
                configuration);
      }
    }
    return true;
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
